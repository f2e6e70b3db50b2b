//! Starting and joining one thread of a team.
//!
//! On Linux this goes straight to the C library. In a Rust program, `std::thread` maps and unmaps a signal stack for each
//! thread, which interrupts every core of the team and makes a start half as long again.

use super::Placement;

/// What a helper does.
pub(crate) type Duty<'a> = Box<dyn FnOnce() + Send + 'a>;

/// A running thread, which is joined when this is dropped.
#[cfg(target_os = "linux")]
pub(crate) struct Helper(libc::pthread_t);

#[cfg(target_os = "linux")]
impl Helper {
    /// `None` if the system has no thread to give.
    ///
    /// # Safety
    /// The helper must be dropped before anything that `duty` borrows.
    pub unsafe fn start(stack_size: usize, placement: &Placement, duty: Duty) -> Option<Self> {
        extern "C" fn enter(duty: *mut libc::c_void) -> *mut libc::c_void {
            // SAFETY: `start` has given up this box to this thread alone.
            let duty = unsafe { Box::from_raw(duty.cast::<Duty>()) };
            drop(std::panic::catch_unwind(std::panic::AssertUnwindSafe(duty)));
            std::ptr::null_mut()
        }
        let duty = Box::into_raw(Box::new(duty));
        // SAFETY: the attributes are initialised while they are used. The box is taken back only if no thread has it.
        unsafe {
            let (mut attributes, mut thread) = (std::mem::zeroed(), std::mem::zeroed());
            libc::pthread_attr_init(&mut attributes);
            let has_started = libc::pthread_attr_setstacksize(&mut attributes, stack_size) == 0
                && libc::pthread_create(&mut thread, &attributes, enter, duty.cast()) == 0;
            libc::pthread_attr_destroy(&mut attributes);
            if !has_started {
                drop(Box::from_raw(duty));
                return None;
            }
            placement.0.confine(thread);
            Some(Self(thread))
        }
    }
}

#[cfg(target_os = "linux")]
impl Drop for Helper {
    /// The thread is about to end, so this waits awake: waking a virtual core can take a millisecond.
    fn drop(&mut self) {
        // SAFETY: the thread is ours to join, and the loop ends once it is joined.
        while unsafe { libc::pthread_tryjoin_np(self.0, std::ptr::null_mut()) } == libc::EBUSY {
            std::thread::yield_now();
        }
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) struct Helper(Option<std::thread::JoinHandle<()>>);

#[cfg(not(target_os = "linux"))]
impl Helper {
    /// # Safety
    /// As on Linux.
    pub unsafe fn start(stack_size: usize, _: &Placement, duty: Duty) -> Option<Self> {
        // SAFETY: the thread is joined when the helper is dropped, which the caller does in time.
        unsafe { std::thread::Builder::new().stack_size(stack_size).spawn_unchecked(duty) }.ok().map(Some).map(Self)
    }
}

#[cfg(not(target_os = "linux"))]
impl Drop for Helper {
    fn drop(&mut self) {
        drop(self.0.take().map(std::thread::JoinHandle::join));
    }
}
