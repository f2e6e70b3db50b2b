//! The Hilbert curve's rule in one to three dimensions, and tables that apply it several levels at a time.
//!
//! Hamilton, *Compact Hilbert Indices* (2006): the curve enters a cell at one corner and leaves it at the next
//! corner along one axis, and those two facts settle its course through the cell's children.

/// How the curve runs through a cell.
#[derive(Clone, Copy, Default)]
pub(super) struct Course {
    /// The corner at which it enters: a bit for each axis, set at the upper end.
    pub entry: usize,
    /// The axis along which its exit lies from its entry.
    pub axis: usize,
}

const fn gray_code(rank: usize) -> usize {
    rank ^ (rank >> 1)
}

/// The course through the `rank`-th child of a cell that is entered at corner zero and left along its last axis.
pub(super) const fn child_course(rank: usize, axes: usize) -> Course {
    if rank == 0 {
        return Course { entry: 0, axis: 0 };
    }
    Course { entry: gray_code((rank - 1) & !1), axis: ((rank - 1) | 1).trailing_ones() as usize % axes }
}

impl Course {
    /// The `rank`-th child's corner, and the course through it.
    const fn child(self, rank: usize, axes: usize) -> (usize, Self) {
        let child = child_course(rank, axes);
        let axis = (self.axis + 1 + child.axis) % axes;
        (self.place(gray_code(rank), axes), Self { entry: self.place(child.entry, axes), axis })
    }

    /// Turns a corner of the cell of [`child_course`] into a corner of this one.
    const fn place(self, corner: usize, axes: usize) -> usize {
        let turned = corner << (self.axis + 1);
        self.entry ^ ((turned | turned >> axes) & ((1 << axes) - 1))
    }

    const fn of_state(state: usize) -> Self {
        Self { entry: state / 3, axis: state % 3 }
    }

    const fn state(self) -> usize {
        3 * self.entry + self.axis
    }
}

/// A table entry holds the next state above this many bits of rank.
const RANK_BITS: u32 = 9;

/// For each state and each cell some levels down, at `[state * cells + Morton rank]`: the cell's state and rank.
const fn table<const LENGTH: usize>(axes: usize) -> [u16; LENGTH] {
    let cells = LENGTH / (3 << axes);
    let levels = cells.ilog2() as usize / axes;
    let mut entries = [0; LENGTH];
    let mut at = 0;
    while at < LENGTH {
        let (mut course, rank) = (Course::of_state(at / cells), at % cells);
        let (mut cell, mut level) = (0, levels);
        course.axis %= axes;
        while level > 0 {
            level -= 1;
            let (corner, child) = course.child(rank >> (level * axes) & ((1 << axes) - 1), axes);
            // A Morton digit has the first axis in its highest bit.
            cell = cell << axes | corner.reverse_bits() >> (usize::BITS as usize - axes);
            course = child;
        }
        entries[at - rank + cell] = (course.state() << RANK_BITS | rank) as u16;
        at += 1;
    }
    entries
}

static SQUARE_STEP: [u16; 12 << 2] = table(2);
static SQUARE_STRIDE: [u16; 12 << 8] = table(2);
static CUBE_STEP: [u16; 24 << 3] = table(3);
static CUBE_STRIDE: [u16; 24 << 9] = table(3);

/// A [`Course`] as the tables number it. The default is the whole box's: in at corner zero, and out along axis zero.
#[derive(Clone, Copy, Default)]
pub(super) struct State(u8);

impl State {
    pub fn course(self) -> Course {
        Course::of_state(self.0.into())
    }
}

/// Goes down `levels` levels that halve `AXES` axes, rewriting their digits in `ranks` from Morton's to Hilbert's.
/// Those digits lie above `lower_bits` others.
#[inline(always)]
pub(super) fn descend<const AXES: u32>(ranks: &mut [u32], states: &mut [State], mut levels: u32, lower_bits: u32) {
    let tables: [(u32, &[u16]); 2] =
        if AXES == 2 { [(4, &SQUARE_STRIDE), (1, &SQUARE_STEP)] } else { [(3, &CUBE_STRIDE), (1, &CUBE_STEP)] };
    for (stride, table) in tables {
        let (width, mask) = (stride * AXES, (1 << (stride * AXES)) - 1);
        while levels >= stride {
            levels -= stride;
            let shift = lower_bits + levels * AXES;
            for (rank, state) in ranks.iter_mut().zip(&mut *states) {
                let digits = *rank >> shift & mask;
                let entry = u32::from(table[usize::from(state.0) << width | digits as usize]);
                *rank ^= (digits ^ entry & mask) << shift;
                *state = State((entry >> RANK_BITS) as u8);
            }
        }
    }
}
