//! The status and message that tell the caller how a call ended.

use super::message;
use crate::capi::types::status::*;
use crate::{ErrorKind, Result, Warning};

const ERRORS: [(ErrorKind, sunder_status); 10] = [
    (ErrorKind::InvalidArgument, SUNDER_ERROR_INVALID_ARGUMENT),
    (ErrorKind::InvalidGraph, SUNDER_ERROR_INVALID_GRAPH),
    (ErrorKind::TooLarge, SUNDER_ERROR_TOO_LARGE),
    (ErrorKind::OutOfMemory, SUNDER_ERROR_OUT_OF_MEMORY),
    (ErrorKind::Cancelled, SUNDER_ERROR_CANCELLED),
    (ErrorKind::Callback, SUNDER_ERROR_CALLBACK),
    (ErrorKind::Unsupported, SUNDER_ERROR_UNSUPPORTED),
    (ErrorKind::Io, SUNDER_ERROR_IO),
    (ErrorKind::Parse, SUNDER_ERROR_PARSE),
    (ErrorKind::Internal, SUNDER_ERROR_INTERNAL),
];

/// The kind of error that a negative `status` stands for.
#[cfg(feature = "mpi")]
pub(crate) fn kind_of(status: sunder_status) -> ErrorKind {
    ERRORS.iter().find(|(_, known)| *known == status).map_or(ErrorKind::Internal, |&(kind, _)| kind)
}

pub(crate) fn report(outcome: Result<Option<Warning>>) -> sunder_status {
    match outcome {
        Ok(None) => {
            message::clear();
            SUNDER_OK
        }
        Ok(Some(warning)) => {
            message::set(&warning);
            match warning {
                Warning::Unbalanced => SUNDER_WARNING_UNBALANCED,
                Warning::EmptyParts => SUNDER_WARNING_EMPTY_PARTS,
                Warning::Disconnected => SUNDER_WARNING_DISCONNECTED,
                Warning::NotConverged => SUNDER_WARNING_NOT_CONVERGED,
            }
        }
        Err(error) => {
            message::set(&error);
            ERRORS.iter().find(|(kind, _)| *kind == error.kind()).map_or(SUNDER_ERROR_INTERNAL, |&(_, status)| status)
        }
    }
}
