//! Hints to the processor and the kernel. They change no result, only how long memory takes to arrive.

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

/// Asks for huge pages behind a large allocation, which saves most of its page faults and TLB misses.
#[allow(unsafe_code)]
pub(super) fn prefer_huge_pages<T>(values: &Vec<T>) {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let address = values.as_ptr() as usize;
        let start = address.next_multiple_of(HUGE_PAGE);
        let end = (address + values.capacity() * size_of::<T>()) / HUGE_PAGE * HUGE_PAGE;
        if start < end && crate::knob!("HUGE", 1) == 1 {
            // SAFETY: the range lies within the vector's allocation, and this advice leaves its content as it is.
            unsafe { libc::madvise(start as *mut libc::c_void, end - start, libc::MADV_HUGEPAGE) };
        }
    }
    #[cfg(not(target_os = "linux"))]
    let _ = values;
}
