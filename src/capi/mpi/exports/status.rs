//! Statuses

use std::ffi::{CStr, c_char};

use crate::Error;
use crate::capi::exports::status::sunder_status_text;
use crate::capi::mpi::call::{collective, together};
use crate::capi::mpi::transport::Transport;
use crate::capi::support::message;
use crate::capi::support::outcome::kind_of;
use crate::capi::types::status::sunder_status;

/// The message that goes with the last status that a function of this header returned on this thread, or "" after
/// success. Never NULL. `sunder_last_error` knows only of the functions in sunder.h.
#[unsafe(no_mangle)]
pub extern "C" fn rust_sunder_mpi_last_error() -> *const c_char {
    message::pointer()
}

/// Lets a caller's own checks fail as the library's do. Returns the `status` of the lowest rank on which that is an
/// error, and makes its `message`, which is optional, the last error everywhere. Without any error, returns zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rust_sunder_mpi_agree(
    comm: *const Transport,
    status: sunder_status,
    message: *const c_char,
) -> sunder_status {
    collective(comm, |comm| {
        together(comm, || {
            if status >= 0 {
                return Ok(None);
            }
            let text = CStr::from_ptr(if message.is_null() { sunder_status_text(status) } else { message });
            Err(Error::new(kind_of(status), text.to_string_lossy().into_owned()))
        })
    })
}
