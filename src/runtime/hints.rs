//! Hints to the processor and the kernel. They change no result, only how soon it comes.

/// The usual size of a huge page.
pub(crate) const HUGE_PAGE: usize = 2 << 20;
/// How many items ahead a loop should fetch, if it does little with each.
pub(crate) const FETCHED_AHEAD: usize = 12;

/// Asks for `values[index]` to be brought into cache. Any index will do.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(values: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it neither reads nor faults, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(values.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (values, index);
}

/// The same for a value that will be written, so that other cores give up their copies meanwhile. Between chiplets
/// that takes longer than a read from memory, and an atomic update would wait for each in turn.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch_to_write<T>(values: &[T], index: usize) {
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    // SAFETY: the instruction neither reads nor faults, whatever the address. Every processor since 2006 has it or
    // passes over it. The intrinsic would emit it only in a build for newer ones.
    unsafe {
        let address = values.as_ptr().wrapping_add(index).addr();
        std::arch::asm!("prefetchw [{}]", in(reg) address, options(nomem, nostack, preserves_flags));
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri))))]
    prefetch(values, index);
}

/// Runs `body` compiled for the best instruction set at hand. Only what is inlined into it gains.
#[inline(always)]
pub(crate) fn vectorized<R>(body: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(body)
}

/// Asks for huge pages behind a large allocation, which saves most of its page faults and TLB misses.
#[allow(unsafe_code)]
pub(super) fn prefer_huge_pages<T>(values: &Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        let address = values.as_ptr() as usize;
        let start = address.next_multiple_of(HUGE_PAGE);
        let end = (address + values.capacity() * size_of::<T>()) / HUGE_PAGE * HUGE_PAGE;
        if start < end {
            // SAFETY: the range lies within the vector's allocation, and this advice leaves its content as it is.
            unsafe { libc::madvise(start as *mut libc::c_void, end - start, libc::MADV_HUGEPAGE) };
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = values;
}
