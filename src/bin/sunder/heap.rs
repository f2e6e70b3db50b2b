//! The allocator's settings, which only a whole program may change.

/// From this many threads on, what their heaps keep is a large share of the peak.
const MANY_THREADS: usize = 8;

/// Has large blocks go back to the system when they are freed, if many of `threads` can run at once.
///
/// glibc gives each thread a heap, and learns to keep ever larger blocks there, where no other thread can reuse them.
#[allow(unsafe_code)]
pub fn suit(threads: usize) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if sunder::thread_count(threads).min(std::thread::available_parallelism().map_or(1, usize::from)) >= MANY_THREADS {
        // SAFETY: the call only sets a threshold, under the allocator's own lock.
        unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10) };
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    let _ = (threads, MANY_THREADS);
}
