//! The entries of an array that one task may change: those of one block, or of two.

/// Slices of an array, each with the index at which it starts. Invariant: the starts rise.
pub(super) struct View<'a, T, const N: usize> {
    starts: [usize; N],
    slices: [&'a mut [T]; N],
}

impl<'a, T, const N: usize> View<'a, T, N> {
    #[inline(always)]
    pub fn new(starts: [usize; N], slices: [&'a mut [T]; N]) -> Self {
        Self { starts, slices }
    }

    /// A copy that a hot loop can keep in registers.
    #[inline(always)]
    pub fn borrow(&mut self) -> View<'_, T, N> {
        View { starts: self.starts, slices: self.slices.each_mut().map(|slice| &mut **slice) }
    }

    /// The entry at `index` of the whole array, or `None` if it is another task's.
    #[inline(always)]
    pub fn get(&mut self, index: usize) -> Option<&mut T> {
        let (slice, at) = place(self.starts, index);
        self.slices[slice].get_mut(at)
    }

    /// The same for an entry that is this task's.
    #[inline(always)]
    pub fn at(&mut self, index: usize) -> &mut T {
        let (slice, at) = place(self.starts, index);
        &mut self.slices[slice][at]
    }
}

/// Which of one or two slices with these `starts` could hold `index`, and where.
#[inline(always)]
pub(super) fn place<const N: usize>(starts: [usize; N], index: usize) -> (usize, usize) {
    let slice = usize::from(N > 1 && index >= starts[N - 1]);
    (slice, index.wrapping_sub(starts[slice]))
}
