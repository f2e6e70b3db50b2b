//! The arguments of one call, drawn from the fuzzer's bytes: mostly legal, and always as long as the header asks.

use std::ptr::null;

use sunder::capi::options::sunder_options;

/// Legal as weights, but at the edges of the range, where sums overflow and quotients vanish.
const EXTREMES: [f64; 9] = [0.0, 5e-324, 1e-300, 1e-17, 1e-6, 4294967296.0, 1e17, 1e300, f64::MAX];
const ILLEGAL: [f64; 5] = [-1.0, f64::MIN, f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

/// The fuzzer's bytes, then zeros, which always draw the plainest choice.
pub struct Dice<'a> {
    bytes: std::slice::Iter<'a, u8>,
    /// Without this switch, nearly every large case would have an illegal entry somewhere.
    may_break_rules: bool,
}

impl<'a> Dice<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut dice = Self { bytes: bytes.iter(), may_break_rules: false };
        dice.may_break_rules = dice.below(4) == 3;
        dice
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.bytes.next().map_or(0, |&byte| usize::from(byte) % limit.max(1))
    }

    fn breaks_rule(&mut self) -> bool {
        self.may_break_rules && self.below(256) >= 248
    }

    /// One of the `count` numbers from `first`, or rarely one just outside them.
    pub fn near(&mut self, first: i32, count: usize) -> i32 {
        if self.breaks_rule() {
            return [first - 1, first + count as i32, i32::MIN][self.below(3)];
        }
        first + self.below(count) as i32
    }

    pub fn index(&mut self, base: i32, count: usize) -> i32 {
        if self.breaks_rule() { i32::MAX } else { self.near(base, count) }
    }

    fn real(&mut self) -> f64 {
        if self.breaks_rule() {
            return ILLEGAL[self.below(ILLEGAL.len())];
        }
        match self.below(256) {
            whole @ ..160 => (whole % 16 + 1) as f64,
            fraction @ ..220 => (fraction - 159) as f64 / 37.0,
            extreme => EXTREMES[extreme % EXTREMES.len()],
        }
    }

    /// A short pattern, repeated, so that a few bytes can fill a long array.
    pub fn repeat<T: Copy>(&mut self, length: usize, mut draw: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let pattern: Vec<T> = (0..=self.below(64)).map(|_| draw(self)).collect();
        pattern.into_iter().cycle().take(length).collect()
    }

    fn optional_reals(&mut self, length: usize) -> Option<Vec<f64>> {
        (self.below(3) == 2).then(|| self.repeat(length, Self::real))
    }
}

pub struct Case {
    pub n: usize,
    pub base: i32,
    pub k: i32,
    pub row_ptr: Vec<i32>,
    pub col_idx: Vec<i32>,
    pub values: Option<Vec<f64>>,
    pub dim: i32,
    pub coords: Vec<f64>,
    /// Points into the two fields below.
    pub options: sunder_options,
    _reals: [Option<Vec<f64>>; 4],
    _fixed: Option<Vec<i32>>,
}

pub fn pointer<T>(array: &Option<Vec<T>>) -> *const T {
    array.as_ref().map_or(null(), |array| array.as_ptr())
}

impl Case {
    pub fn draw(dice: &mut Dice) -> Self {
        // A few graphs are large enough to be coarsened, and one size to be worth threads.
        let n = match dice.below(256) {
            small @ ..249 => small % 32,
            255 => 4500,
            large => (large - 248) * 60,
        };
        let (base, mut k, dim) = (dice.below(2) as i32, dice.near(1, 12), dice.near(1, 4));
        let mut options = scalar_options(dice);
        let (parts, constraints) = (k.max(0) as usize, options.constraints.max(0) as usize);
        let reals = [n * constraints, constraints, parts * constraints, n].map(|length| dice.optional_reals(length));
        [options.vertex_weights, options.constraint_imbalances, options.target_fractions, options.vertex_sizes] =
            reals.each_ref().map(pointer);
        let fix = |dice: &mut Dice| if dice.below(3) == 2 { dice.index(base, parts) } else { -1 };
        let fixed = (dice.below(6) == 5).then(|| dice.repeat(n, fix));
        options.fixed = pointer(&fixed);

        // No array is as long as these counts, so they can be as large as their type.
        if reals[2].is_none() && options.seed >= 248 {
            let counts = [&mut k, &mut options.eigenvectors, &mut options.min_points, &mut options.leaf_size];
            *counts[options.seed as usize % 4] = i32::MAX;
        }

        let (row_ptr, col_idx) = pattern(dice, n, base);
        let signed = |dice: &mut Dice| dice.real() * [1.0, -1.0][dice.below(2)];
        let values = (dice.below(2) == 1).then(|| dice.repeat(col_idx.len(), signed));
        let coords = dice.repeat(n * dim.max(0) as usize, signed);
        Self { n, base, k, row_ptr, col_idx, values, dim, coords, options, _reals: reals, _fixed: fixed }
    }
}

/// Some bands, which give paths and grids, and some entries anywhere.
fn pattern(dice: &mut Dice, n: usize, base: i32) -> (Vec<i32>, Vec<i32>) {
    let mut rows = vec![Vec::new(); n];
    for _ in 0..dice.below(4) {
        let distance = 1 + dice.below(n);
        (distance..n).for_each(|column| rows[column - distance].push(base + column as i32));
    }
    for _ in 0..dice.below(4 * n) {
        rows[dice.below(n)].push(dice.index(base, n));
    }
    let mut row_ptr = vec![base];
    rows.iter().for_each(|row| row_ptr.push(row_ptr[row_ptr.len() - 1] + row.len() as i32));
    let mut col_idx = rows.concat();
    if dice.breaks_rule() {
        row_ptr[1.min(n) + dice.below(n)] = dice.near(base, col_idx.len() + 1);
        // The last row pointer is the caller's promise of a length.
        col_idx.resize(col_idx.len() + 1, base);
    }
    (row_ptr, col_idx)
}

fn scalar_options(dice: &mut Dice) -> sunder_options {
    sunder_options {
        preset: dice.near(0, 3),
        imbalance: [0.03, 0.0, 0.5, dice.real()][dice.below(4)],
        seed: dice.below(256) as u64,
        threads: dice.near(1, 2),
        layout: dice.near(0, 2),
        tolerance: [0.0, 0.0, 1e-8, dice.real()][dice.below(4)],
        constraints: if dice.below(4) == 3 { dice.near(1, 3) } else { 1 },
        objective: i32::from(dice.below(4) == 3),
        connected: i32::from(dice.below(4) == 3),
        minimize_neighbors: i32::from(dice.below(4) == 3),
        attempts: dice.near(1, 2),
        split: dice.near(0, 3),
        polish: dice.near(0, 2),
        trials: dice.near(1, 12),
        eigenvectors: dice.near(1, 4),
        max_iterations: dice.near(0, 20),
        min_points: dice.near(0, 4),
        leaf_size: dice.near(0, 8),
        arity: if dice.below(2) == 1 { dice.near(2, 6) } else { 0 },
        ..sunder_options::default()
    }
}
