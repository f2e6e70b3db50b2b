//! Answers to arguments that are spelled as for gpmetis, ndmetis or mpmetis.
//!
//! They are looked for before the command line is parsed, since `-objtype=vol` is also `-o` with a file's name.

use std::path::Path;

use clap::Command;

const METIS_SWITCHES: [&str; 8] =
    ["contig", "minconn", "nooutput", "no2hop", "nocompress", "ccorder", "ondisk", "dropedges"];
const METIS_SETTINGS: [&str; 17] = [
    "ptype", "objtype", "gtype", "ctype", "iptype", "rtype", "tpwgts", "ufactor", "ubvec", "pfactor", "ncommon",
    "ncuts", "nseps", "niter", "niparts", "seed", "dbglvl",
];

/// What to write in place of each of `words`, the arguments of `program`, that is not spelled as it takes them.
pub fn corrections(program: &Command, words: &[String]) -> Vec<String> {
    let command = words.first().and_then(|name| program.find_subcommand(name));
    let command_name = command.map(Command::get_name);
    let own_flags = long_flags(command.unwrap_or(program));
    let mut words = words.iter().skip(command.iter().count()).map(String::as_str).peekable();
    let (mut corrections, mut positionals, mut has_parts) = (Vec::new(), Vec::new(), false);
    while let Some(word) = words.next().filter(|&word| word != "--") {
        let Some(mut flag) = Flag::parse(word) else {
            positionals.push(word);
            continue;
        };
        has_parts |= word.starts_with("-k") || flag.name == "parts";
        let own = own_flags.iter().find(|(name, _)| *name == flag.name);
        let metis = flag.metis_name(&own_flags, words.peek().copied());
        let takes_value = match (metis, own) {
            (Some(name), _) => METIS_SETTINGS.contains(&name),
            (_, Some(&(_, takes_value))) => takes_value,
            _ => word == "-k" || word == "-o",
        };
        let mut typed = word.to_owned();
        if takes_value && flag.value.is_none() {
            flag.value = words.next_if(|next| Flag::parse(next).is_none());
            typed.extend(flag.value.map(|value| format!(" {value}")));
        }
        match (metis, own) {
            (Some(name), _) => {
                corrections.push(format!("{typed} is METIS's: {}", advice(name, flag.value, command_name)))
            }
            (_, Some(_)) if !flag.is_long => corrections.push(format!("{typed} needs two dashes: write -{typed}")),
            _ => {}
        }
    }
    if let [file, parts] = positionals[..]
        && !has_parts
        && parts.parse::<usize>().is_ok()
        && command_name.map_or_else(|| Path::new(file).is_file(), |name| name == "partition")
    {
        corrections.push(format!("the number of parts takes a flag: write sunder partition {file} -k {parts}"));
    }
    corrections
}

/// The long flags of `command` and of those under it, and whether each takes a value.
fn long_flags(command: &Command) -> Vec<(&str, bool)> {
    let own = command.get_arguments().filter_map(|flag| Some((flag.get_long()?, flag.get_action().takes_values())));
    own.chain(command.get_subcommands().flat_map(long_flags)).collect()
}

struct Flag<'a> {
    /// Whether it has two dashes.
    is_long: bool,
    name: &'a str,
    value: Option<&'a str>,
}

impl<'a> Flag<'a> {
    fn parse(word: &'a str) -> Option<Self> {
        let is_long = word.starts_with("--");
        let text = word.strip_prefix(if is_long { "--" } else { "-" })?;
        let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
        name.starts_with(char::is_alphabetic).then_some(Self { is_long, name, value })
    }

    /// The option of METIS that this names or abbreviates, unless it may well be meant for Sunder.
    fn metis_name(&self, own_flags: &[(&str, bool)], next: Option<&str>) -> Option<&'static str> {
        let mut matches = METIS_SWITCHES.iter().chain(&METIS_SETTINGS).filter(|name| name.starts_with(self.name));
        let name = *matches.next().filter(|_| matches.next().is_none())?;
        let is_own = if self.is_long {
            own_flags.iter().any(|(own, _)| own.starts_with(self.name))
        } else {
            // `-obj` writes the file `bj`, but `-obj vol` and `-obj=vol` cannot be meant so.
            let has_value = self.value.is_some() || matches!(next, Some("cut" | "vol"));
            self.name.starts_with('o') && self.name != name && !has_value
        };
        (!is_own).then_some(name)
    }
}

/// How to say METIS's option `name` to `command`.
fn advice(name: &str, value: Option<&str>, command: Option<&str>) -> String {
    let count = value.and_then(|value| value.parse::<u64>().ok());
    let number = count.map_or("N".to_owned(), |count| count.to_string());
    let spelling = match (name, value.map(str::to_ascii_lowercase).as_deref()) {
        ("objtype", Some("cut")) => "--objective cut".to_owned(),
        ("objtype", _) => "--objective volume".to_owned(),
        ("ptype", Some("kway")) => "--method kway".to_owned(),
        ("ptype", _) => "--method recursive".to_owned(),
        ("gtype", Some("nodal")) => return "leave it out, since nodes are the vertices unless --dual is given".into(),
        ("gtype", _) => "--dual".to_owned(),
        ("ncommon", _) => format!("--dual --common-nodes {number}"),
        ("contig", _) => "--connected".to_owned(),
        ("minconn", _) => "--minimize-neighbors".to_owned(),
        ("tpwgts", _) => format!("--target-fractions {}", value.unwrap_or("FILE")),
        ("ufactor", _) if command == Some("order") => {
            return "leave it out, since separators balance themselves".into();
        }
        ("ufactor", _) => format!("--imbalance {}", count.map_or("X".into(), |count| (count as f64 / 1e3).to_string())),
        ("ubvec", _) => format!("--imbalance {}", value.and_then(imbalances).unwrap_or("X,Y,...".into())),
        ("ncuts" | "nseps", _) => format!("--attempts {number}"),
        ("seed", _) => format!("--seed {number}"),
        ("nooutput", _) => return "leave it out, since nothing is written without -o".into(),
        ("dbglvl", _) => return "leave it out, or write --profile for the time of each phase".into(),
        _ => return "leave it out, since it tunes METIS's algorithms; --preset trades time for quality".into(),
    };
    format!("write {spelling}")
}

/// Tolerances such as `1.02 1.2` as the fractions `0.02,0.2`.
fn imbalances(tolerances: &str) -> Option<String> {
    let fraction = |word: &str| {
        let tolerance = word.parse::<f64>().ok().filter(|tolerance| (1.0..1e9).contains(tolerance))?;
        Some((((tolerance - 1.0) * 1e6).round() / 1e6).to_string())
    };
    let fractions: Vec<_> = tolerances.split_whitespace().map(fraction).collect::<Option<_>>()?;
    (!fractions.is_empty()).then(|| fractions.join(","))
}
