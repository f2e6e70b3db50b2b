//! What a command prints: named results, as aligned text or as one JSON object.

use std::io::{self, Write};

use serde_json::{Map, Value};
use sunder::{Error, ErrorKind, Fill, Graph, Metrics, Profile, Result};

use crate::faults::complain;
use crate::profiling;

/// Whole numbers below this are exact in a double.
const LARGEST_WHOLE: f64 = (1u64 << 53) as f64;

/// Named results in the order given, perhaps a profile, and warnings.
#[derive(Default)]
pub struct Report {
    fields: Map<String, Value>,
    profile: Option<Profile>,
    warnings: Vec<String>,
}

impl Report {
    /// A report that opens with the size of `graph`.
    pub fn about(graph: &Graph) -> Self {
        let mut report = Self::default();
        report.add("vertices", graph.vertex_count()).add("edges", graph.edge_count());
        report
    }

    /// Counts among the vertices the `gaps` of an edge list, which were left out of the work but have their lines.
    pub fn add_gaps(&mut self, gaps: usize) -> &mut Self {
        match self.fields.get("vertices").and_then(Value::as_u64) {
            Some(vertices) if gaps > 0 => self.add("vertices", vertices + gaps as u64).add("gaps", gaps),
            _ => self,
        }
    }

    pub fn add(&mut self, name: &str, value: impl Into<Value>) -> &mut Self {
        self.fields.insert(name.to_owned(), value.into());
        self
    }

    pub fn add_partition(&mut self, parts: usize, metrics: &Metrics) -> &mut Self {
        self.add("parts", parts)
            .add("cut", amount(metrics.cut_weight))
            .add("cut_edges", metrics.cut_edges)
            .add("normalized_cut", metrics.normalized_cut)
            .add("ratio_cut", metrics.ratio_cut)
            .add("balance", metrics.balance)
            .add("min_balance", metrics.min_balance)
            .add("communication_volume", amount(metrics.communication_volume))
            .add("max_neighbors", metrics.max_neighbors)
            .add("empty_parts", metrics.empty_parts)
            .add("disconnected_parts", metrics.disconnected_parts)
    }

    pub fn add_ordering(&mut self, cost: &Fill) -> &mut Self {
        self.add("nonzeros", cost.nonzeros)
            .add("operations", amount(cost.operations))
            .add("tree_height", cost.tree_height)
            .add("critical_path", amount(cost.critical_path))
    }

    pub fn add_profile(&mut self, profile: Option<Profile>) -> &mut Self {
        self.profile = profile;
        self
    }

    /// Prints `warnings` on standard error at once, since they may explain a later failure, and keeps them.
    pub fn warn(&mut self, warnings: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        for warning in warnings.into_iter().map(|warning| warning.to_string()) {
            complain("warning", &warning);
            self.warnings.push(warning);
        }
        self
    }

    /// Keeps warnings that have been printed already.
    pub fn recall(&mut self, warnings: &[String]) -> &mut Self {
        self.warnings.extend_from_slice(warnings);
        self
    }

    pub fn render(&self, as_json: bool) -> String {
        if as_json {
            let mut object = self.fields.clone();
            object.extend(self.profile.iter().flat_map(profiling::fields));
            object.insert("warnings".to_owned(), self.warnings.clone().into());
            return format!("{}\n", Value::from(object));
        }
        let width = self.fields.keys().map(String::len).max().unwrap_or(0);
        let line = |(name, value): (&String, &Value)| format!("{:width$}  {}\n", name.replace('_', " "), text(value));
        let tree = self.profile.iter().map(|profile| format!("\n{}", profiling::tree(profile)));
        self.fields.iter().map(line).chain(tree).collect()
    }

    pub fn print(&self, as_json: bool) -> Result<()> {
        print(self.render(as_json).as_bytes())
    }
}

/// A sum of weights, without a decimal point when it is whole.
pub fn amount(value: f64) -> Value {
    if value.fract() == 0.0 && value < LARGEST_WHOLE { (value as u64).into() } else { value.into() }
}

/// `value` for people: fractions are rounded.
pub fn text(value: &Value) -> String {
    match (value, value.as_f64()) {
        (Value::String(text), _) => text.clone(),
        (Value::Null, _) => "-".to_owned(),
        (_, Some(number)) if value.is_f64() && (number == 0.0 || (5e-5..1e9).contains(&number)) => {
            format!("{number:.4}")
        }
        (_, Some(number)) if value.is_f64() => format!("{number:.3e}"),
        _ => value.to_string(),
    }
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no failure.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Io, format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
