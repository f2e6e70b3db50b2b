//! The caller's `sunder_options`, checked and turned into the library's [`Options`].

use std::borrow::Cow;

use super::arguments::{Base, check_reserved, choice, count, within};
use super::callback::User;
use super::pointers;
use crate::capi::types::options::*;
use crate::graph::MAX_CONSTRAINTS;
use crate::runtime::{Array, with_host_floats};
use crate::{Eigensolver, Error, Layout, Objective, Options, Preset, Progress, Result, Split};

impl sunder_options {
    /// A copy of the caller's options, which a callback then cannot change under the call.
    unsafe fn read(options: *const Self) -> Result<Self> {
        let Some(&options) = pointers::optional_reference("options", options)? else { return Ok(Self::default()) };
        if options.signature != SIGNATURE {
            return Err(Error::argument("options is not initialised: call sunder_options_init on it first"));
        }
        check_reserved("options", WORDS_TAKEN, &options.reserved)?;
        Ok(options)
    }

    /// The settings that are not behind a pointer.
    fn scalars(&self) -> Result<Options<'static>> {
        let presets = [
            (SUNDER_PRESET_DEFAULT, Preset::Default),
            (SUNDER_PRESET_FAST, Preset::Fast),
            (SUNDER_PRESET_STRONG, Preset::Strong),
        ];
        let objectives = [(SUNDER_OBJECTIVE_CUT, Objective::Cut), (SUNDER_OBJECTIVE_VOLUME, Objective::Volume)];
        let splits = [
            (SUNDER_SPLIT_EXACT, Split::Exact),
            (SUNDER_SPLIT_MEDIAN, Split::Median),
            (SUNDER_SPLIT_ZERO, Split::Zero),
        ];
        let eigensolvers = [
            (SUNDER_EIGENSOLVER_MULTILEVEL, Eigensolver::Multilevel),
            (SUNDER_EIGENSOLVER_ARPACK, Eigensolver::Arpack),
        ];
        // No `..`: an option added to the library must be given its place here.
        Ok(Options {
            preset: choice("preset", self.preset, "SUNDER_PRESET_", &presets)?,
            imbalance: self.imbalance,
            seed: self.seed,
            threads: count("threads", self.threads)?,
            progress: None,
            vertex_weights: None,
            constraints: within("constraints", self.constraints, 1..=MAX_CONSTRAINTS)?,
            min_fraction: self.min_fraction,
            constraint_min_fractions: None,
            constraint_imbalances: None,
            target_fractions: None,
            objective: choice("objective", self.objective, "SUNDER_OBJECTIVE_", &objectives)?,
            vertex_sizes: None,
            fixed: None,
            groups: None,
            connected: self.connected != 0,
            minimize_neighbors: self.minimize_neighbors != 0,
            attempts: count("attempts", self.attempts)?,
            split: choice("split", self.split, "SUNDER_SPLIT_", &splits)?,
            polish: self.polish != 0,
            trials: count("trials", self.trials)?,
            eigenvectors: count("eigenvectors", self.eigenvectors)?,
            eigensolver: choice("eigensolver", self.eigensolver, "SUNDER_EIGENSOLVER_", &eigensolvers)?,
            tolerance: self.tolerance,
            max_iterations: count("max_iterations", self.max_iterations)?,
            min_points: count("min_points", self.min_points)?,
            leaf_size: count("leaf_size", self.leaf_size)?,
            arity: count("arity", self.arity)?,
            shallow: self.shallow != 0,
            exact_common_nodes: self.exact_common_nodes != 0,
        })
    }
}

/// Checked options, with the owners of what `Options` only borrows.
pub(crate) struct Settings<'a> {
    pub layout: Layout,
    options: Options<'a>,
    progress: Option<Progress>,
    fixed: Option<Cow<'a, [i32]>>,
}

impl Settings<'_> {
    /// For a function that reads none of the arrays in `options`.
    pub unsafe fn new(options: *const sunder_options) -> Result<Self> {
        let given = sunder_options::read(options)?;
        let layouts = [(SUNDER_LAYOUT_BY_VERTEX, Layout::ByVertex), (SUNDER_LAYOUT_BY_AXIS, Layout::ByAxis)];
        let user = User(given.progress_user);
        Ok(Self {
            layout: choice("layout", given.layout, "SUNDER_LAYOUT_", &layouts)?,
            options: given.scalars()?,
            progress: given
                .progress
                .map(|hear| Progress::new(move |fraction| with_host_floats(|| hear(fraction, user.pointer())) == 0)),
            fixed: None,
        })
    }

    /// For a function on `vertices` vertices. The target fractions are read only when it has `parts`.
    pub unsafe fn with_arrays(
        options: *const sunder_options,
        vertices: usize,
        parts: Option<usize>,
        base: Base,
    ) -> Result<Self> {
        let (mut settings, given) = (Self::new(options)?, sunder_options::read(options)?);
        let constraints = settings.options.constraints;
        let per_constraint =
            |name, array, count: usize| pointers::optional_slice(name, array, count.saturating_mul(constraints));
        let options = &mut settings.options;
        options.vertex_weights = per_constraint("vertex_weights", given.vertex_weights, vertices)?;
        options.constraint_imbalances = per_constraint("constraint_imbalances", given.constraint_imbalances, 1)?;
        options.constraint_min_fractions =
            per_constraint("constraint_min_fractions", given.constraint_min_fractions, 1)?;
        options.groups = pointers::optional_slice("groups", given.groups, vertices)?;
        options.vertex_sizes = pointers::optional_slice("vertex_sizes", given.vertex_sizes, vertices)?;
        if let Some(parts) = parts {
            options.target_fractions = per_constraint("target_fractions", given.target_fractions, parts)?;
        }
        if let Some(fixed) = pointers::optional_slice("fixed", given.fixed, vertices)? {
            settings.fixed = Some(import_fixed(fixed, parts, base)?);
        }
        Ok(settings)
    }

    pub fn options(&self) -> Options<'_> {
        Options { progress: self.progress.as_ref(), fixed: self.fixed.as_deref(), ..self.options }
    }
}

fn import_fixed(fixed: &[i32], parts: Option<usize>, base: Base) -> Result<Cow<'_, [i32]>> {
    let last = parts.map_or(i64::MAX, |parts| parts as i64 - 1 + base.first());
    if let Some(at) = fixed.iter().position(|&part| i64::from(part) > last) {
        return Err(Error::argument(format!("fixed[{at}] is {}, but the last part is {last}", fixed[at])));
    }
    Ok(match base.first() {
        0 => Cow::Borrowed(fixed),
        _ => fixed.iter().map(|part| part.saturating_sub(1)).collect::<Array<i32>>().into(),
    })
}
