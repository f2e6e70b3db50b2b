//! The frame around every C call: it stops panics, keeps them quiet, and turns the outcome into a status and message.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char};
use std::fmt::Display;
use std::io::Write;
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::status::*;
use crate::{ErrorKind, Result, Warning, runtime};

const MESSAGE_CAPACITY: usize = 2048;

thread_local! {
    // A plain buffer can report that memory ran out, and leaves no destructor to run after `dlclose`.
    static MESSAGE: RefCell<[u8; MESSAGE_CAPACITY]> = const { RefCell::new([0; MESSAGE_CAPACITY]) };
    static IS_IN_CALL: Cell<bool> = const { Cell::new(false) };
}

static RUNNING_CALLS: AtomicUsize = AtomicUsize::new(0);

/// Runs the `body` of a C function, which writes its outputs only once nothing can fail.
pub(super) fn guard(body: impl FnOnce() -> Result<Option<Warning>>) -> sunder_status {
    RUNNING_CALLS.fetch_add(1, Relaxed);
    let was_in_call = IS_IN_CALL.replace(true);
    let outcome = runtime::catch(|| {
        silence_panics();
        body()
    });
    IS_IN_CALL.set(was_in_call);
    RUNNING_CALLS.fetch_sub(1, Relaxed);
    report(outcome)
}

/// Guards `$body`, a `Result<()>`, in a build with `$feature`, and refuses the call in any other.
macro_rules! needs {
    ($feature:literal, $body:expr) => {
        super::guard::guard(|| {
            #[cfg(feature = $feature)]
            return $body.map(|()| None);
            #[cfg(not(feature = $feature))]
            Err(crate::Error::new(
                crate::ErrorKind::Unsupported,
                concat!("this build of Sunder leaves out the ", $feature, " feature"),
            ))
        })
    };
}
pub(super) use needs;

/// Mutes the panics of threads that work for a C call. A Rust host that shares this hook still sees its own.
fn silence_panics() {
    static INSTALL: Once = Once::new();
    if std::thread::panicking() {
        return;
    }
    INSTALL.call_once(|| {
        let previous = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            let is_worker = RUNNING_CALLS.load(Relaxed) > 0 && runtime::parallel::is_in_team();
            if !IS_IN_CALL.get() && !is_worker {
                previous(panic);
            }
        }));
    });
}

fn report(outcome: Result<Option<Warning>>) -> sunder_status {
    match outcome {
        Ok(None) => {
            clear_message();
            SUNDER_OK
        }
        Ok(Some(warning)) => {
            set_message(&warning);
            match warning {
                Warning::Unbalanced => SUNDER_WARNING_UNBALANCED,
                Warning::EmptyParts => SUNDER_WARNING_EMPTY_PARTS,
                Warning::Disconnected => SUNDER_WARNING_DISCONNECTED,
                Warning::NotConverged => SUNDER_WARNING_NOT_CONVERGED,
            }
        }
        Err(error) => {
            set_message(&error);
            match error.kind() {
                ErrorKind::InvalidArgument => SUNDER_ERROR_INVALID_ARGUMENT,
                ErrorKind::InvalidGraph => SUNDER_ERROR_INVALID_GRAPH,
                ErrorKind::TooLarge => SUNDER_ERROR_TOO_LARGE,
                ErrorKind::OutOfMemory => SUNDER_ERROR_OUT_OF_MEMORY,
                ErrorKind::Cancelled => SUNDER_ERROR_CANCELLED,
                ErrorKind::Callback => SUNDER_ERROR_CALLBACK,
                ErrorKind::Unsupported => SUNDER_ERROR_UNSUPPORTED,
                ErrorKind::Io => SUNDER_ERROR_IO,
                ErrorKind::Parse => SUNDER_ERROR_PARSE,
                ErrorKind::Internal => SUNDER_ERROR_INTERNAL,
            }
        }
    }
}

/// Keeps as many whole characters of `text` as fit.
fn set_message(text: &dyn Display) {
    MESSAGE.with_borrow_mut(|buffer| {
        buffer.fill(0);
        if write!(&mut buffer[..MESSAGE_CAPACITY - 1], "{text}").is_err()
            && let Err(cut) = str::from_utf8(buffer)
        {
            buffer[cut.valid_up_to()] = 0;
        }
    });
}

pub(super) fn clear_message() {
    MESSAGE.with_borrow_mut(|buffer| buffer[0] = 0);
}

pub(super) fn message() -> *const c_char {
    MESSAGE.with(|buffer| buffer.as_ptr().cast_const().cast())
}

pub(super) fn copy_message() -> String {
    MESSAGE.with_borrow(|buffer| CStr::from_bytes_until_nul(buffer).unwrap_or_default().to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::{Error, Options};

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(guard(|| Err(Error::argument("é".repeat(MESSAGE_CAPACITY)))), SUNDER_ERROR_INVALID_ARGUMENT);
        assert_eq!(copy_message(), "é".repeat(MESSAGE_CAPACITY / 2 - 1));
    }

    #[test]
    fn a_panic_becomes_a_status() {
        for threads in [1, 2] {
            let options = Options { threads, ..Options::default() };
            let status = guard(|| crate::with_threads(&options, 1 << 20, || panic!("on purpose")));
            assert_eq!((status, copy_message().as_str()), (SUNDER_ERROR_INTERNAL, "internal error: on purpose"));
        }
    }

    #[test]
    fn a_panic_prints_nothing() {
        let arguments = ["--exact", "capi::guard::tests::a_panic_becomes_a_status", "--nocapture"];
        let output = Command::new(std::env::current_exe().unwrap()).args(arguments).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
}
