//! One pass over a matrix that tells whether it is broken, needs repair, or is a graph as it stands.
//!
//! Every call pays for this pass, so it has no loop over a row, whose end the processor would mispredict. It lists the
//! row of each entry instead, and looks at the entries in vector registers.

use std::ops::Range;

use super::Graph;
use crate::runtime::{parallel, vectorized};

/// How many entries one task looks at, and how many of them at a time.
const TASK: usize = 1 << 13;
const WINDOW: usize = 1 << 10;
/// A row's number is written this many times at once.
const STRIDE: usize = 16;

/// What is known of some entries of a matrix.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey {
    /// A column is out of range, or a value off the diagonal is not finite.
    pub has_fault: bool,
    /// A row is unsorted, or holds a duplicate, the diagonal or a negative value.
    pub is_untidy: bool,
    /// The hashes of the entries above the diagonal less those below, modulo 2⁶⁴.
    asymmetry: u64,
}

impl Survey {
    pub fn of(matrix: &Graph) -> Self {
        let tasks = parallel::map_blocks(matrix.adjacency().len(), TASK, |entries| {
            vectorized(
                #[inline(always)]
                || Self::of_entries(matrix, entries),
            )
        });
        tasks.into_iter().fold(Self::default(), Self::merge)
    }

    /// Whether the hashes of aᵢⱼ and aⱼᵢ all cancel. In a matrix that is unsymmetric or has a diagonal, the odds of that
    /// are about 2⁻⁶⁰. Unlike a transpose, this reads memory in order.
    pub fn is_symmetric(&self) -> bool {
        self.asymmetry == 0
    }

    #[inline(always)]
    fn of_entries(matrix: &Graph, entries: Range<usize>) -> Self {
        let (offsets, n) = (matrix.offsets(), matrix.vertex_count() as u32);
        let mut row = offsets.partition_point(|&offset| offset as usize <= entries.start) - 1;
        let (mut survey, mut rows) = (Self::default(), [0; WINDOW + STRIDE]);
        for start in entries.clone().step_by(WINDOW) {
            let end = entries.end.min(start + WINDOW);
            for (number, ends) in (row..).zip(offsets[row..].windows(2)) {
                let (mut at, row_end) = (start.max(ends[0] as usize), end.min(ends[1] as usize));
                loop {
                    rows[at - start..][..STRIDE].fill(number as u32);
                    at += STRIDE;
                    if at >= row_end {
                        break;
                    }
                }
                if row_end == end {
                    row = number;
                    break;
                }
            }
            let (rows, columns) = (&rows[..end - start], &matrix.adjacency()[start..end]);
            let places = || rows.iter().copied().zip(columns.iter().copied());
            let mut window = match matrix.edge_weights() {
                Some(values) => Self::of_window(places().zip(values[start..end].iter().copied()), n),
                None => Self::of_window(places().map(|place| (place, 1.0)), n),
            };
            let steps = rows.iter().zip(&rows[1..]).zip(columns.iter().zip(&columns[1..]));
            window.is_untidy |=
                steps.fold(false, |any, (rows, columns)| any | (rows.0 == rows.1) & (columns.0 >= columns.1));
            window.is_untidy |= offsets[rows[0] as usize] < start as u32 && matrix.adjacency()[start - 1] >= columns[0];
            survey = survey.merge(window);
        }
        survey
    }

    #[inline(always)]
    fn of_window(entries: impl Iterator<Item = ((u32, u32), f64)>, n: u32) -> Self {
        entries.fold(Self::default(), |survey, ((row, column), value)| {
            let hash = hash(row.min(column), row.max(column), value);
            survey.merge(Self {
                has_fault: (column >= n) | !value.is_finite() & (column != row),
                is_untidy: (column == row) | value.is_sign_negative(),
                asymmetry: if row < column { hash } else { hash.wrapping_neg() },
            })
        })
    }

    #[inline(always)]
    fn merge(self, other: Self) -> Self {
        Self {
            has_fault: self.has_fault | other.has_fault,
            is_untidy: self.is_untidy | other.is_untidy,
            asymmetry: self.asymmetry.wrapping_add(other.asymmetry),
        }
    }
}

/// Multiplies only 32 bits by 32, which every vector unit can.
#[inline(always)]
fn hash(low: u32, high: u32, value: f64) -> u64 {
    let stir = |bits: u64| ((bits & 0xffff_ffff) * (bits >> 32)).wrapping_add(bits);
    let place = (u64::from(low ^ 0xa076_1d64) * 0xe703_7ed1) ^ (u64::from(high ^ 0x78bd_642f) * 0x8ebc_6af1);
    stir(stir(place ^ value.to_bits()))
}
