//! The floating-point environment: traps, rounding, flushing to zero, and the exception flags.
//!
//! Our code, like all that a compiler optimises, assumes the default one. It computes infinities and NaNs that it
//! then discards, which a host's traps would make fatal, and any other rounding would change its results.

use std::cell::Cell;
use std::ffi::c_int;

/// Room for any platform's `fenv_t`.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
struct Environment([u8; 128]);

unsafe extern "C" {
    fn feholdexcept(saved: *mut Environment) -> c_int;
    fn fesetenv(saved: *const Environment) -> c_int;
    safe fn fesetround(mode: c_int) -> c_int;
}

const TO_NEAREST: c_int = 0;

thread_local! {
    /// The host's environment, while this thread runs in the default one.
    static HOST: Cell<Option<Environment>> = const { Cell::new(None) };
}

/// Runs `body` in the default environment, and then gives this thread's own back as it was, flags and all.
pub(crate) fn with_default_floats<T>(body: impl FnOnce() -> T) -> T {
    // Miri has no other environment, nor the calls that would change it.
    let _leave = (!cfg!(miri) && HOST.get().is_none()).then(|| {
        HOST.set(Some(enter_default()));
        OnExit(|| HOST.take().iter().for_each(install))
    });
    apart(body)
}

/// Runs a `callback` in the host's environment. What it does to that lasts until it returns.
pub(crate) fn with_host_floats<T>(callback: impl FnOnce() -> T) -> T {
    let _return = HOST.take().map(|host| {
        install(&host);
        OnExit(move || {
            enter_default();
            HOST.set(Some(host));
        })
    });
    apart(callback)
}

/// A call that the optimiser cannot see into, and so cannot move arithmetic out of.
#[inline(never)]
fn apart<T>(body: impl FnOnce() -> T) -> T {
    std::hint::black_box(std::hint::black_box(body)())
}

struct OnExit<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// Switches to the default environment, and returns the one before.
fn enter_default() -> Environment {
    let mut before = Environment([0; 128]);
    // SAFETY: there is room for a `fenv_t`, and masking the traps is what compiled code expects.
    unsafe { feholdexcept(&mut before) };
    fesetround(TO_NEAREST);
    keep_subnormals();
    before
}

fn install(environment: &Environment) {
    // SAFETY: `feholdexcept` wrote it, and no arithmetic of ours runs until the default is back.
    unsafe { fesetenv(environment) };
}

/// Standard C has no name for flushing to zero, though `fesetenv` restores it.
fn keep_subnormals() {
    #[cfg(any(target_arch = "x86_64", all(target_arch = "x86", target_feature = "sse")))]
    {
        const DEFAULT_MXCSR: u32 = 0x1f80;
        // SAFETY: this is the value that compiled code expects the register to have.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &DEFAULT_MXCSR, options(nostack, readonly)) };
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: zero is the value that compiled code expects the register to have.
    unsafe {
        std::arch::asm!("msr fpcr, xzr", options(nostack, nomem));
    }
}
