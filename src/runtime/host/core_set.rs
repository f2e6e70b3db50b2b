//! Linux's sets of cores that a thread may run on.

/// The first 1,024 cores, a bit for each, laid out as a `cpu_set_t`.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub(super) struct CoreSet([libc::c_ulong; WORDS]);

const BITS: usize = libc::c_ulong::BITS as usize;
const WORDS: usize = size_of::<libc::cpu_set_t>() * 8 / BITS;

impl CoreSet {
    pub fn of_this_thread() -> Option<Self> {
        Self::of_process(0)
    }

    /// `None` if there is no such process, or the machine has more cores than fit.
    pub fn of_process(process: libc::pid_t) -> Option<Self> {
        let mut set = Self::default();
        // SAFETY: the call gets the set's true size.
        (unsafe { libc::sched_getaffinity(process, size_of::<Self>(), (&raw mut set).cast()) } == 0).then_some(set)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The same set with or without `core`. One that does not fit is ignored.
    pub fn with(mut self, core: libc::c_int, is_member: bool) -> Self {
        if let Some(word) = self.0.get_mut(core as usize / BITS) {
            let bit = 1 << (core as usize % BITS);
            *word = if is_member { *word | bit } else { *word & !bit };
        }
        self
    }

    pub fn without_this_core(self) -> Self {
        // SAFETY: the call takes no argument.
        self.with(unsafe { libc::sched_getcpu() }, false)
    }

    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    /// Confines `thread` to this set. A call that fails, as for an empty set, changes nothing.
    ///
    /// # Safety
    /// The thread must not have been joined.
    pub unsafe fn confine(&self, thread: libc::pthread_t) {
        // SAFETY: the call gets the set's true size.
        unsafe { libc::pthread_setaffinity_np(thread, size_of::<Self>(), std::ptr::from_ref(self).cast()) };
    }

    pub fn confine_this_thread(&self) {
        // SAFETY: the call gets the set's true size.
        unsafe { libc::sched_setaffinity(0, size_of::<Self>(), std::ptr::from_ref(self).cast()) };
    }
}
