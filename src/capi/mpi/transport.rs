//! The communicator over MPI, which mpi/src/transport.c reaches for it.

use std::ffi::{CStr, c_char, c_int, c_void};

use crate::distributed::{Communicator, Reduction};
use crate::{Error, ErrorKind, Result};

/// One call's duplicate of the caller's communicator. mpi/src/transport.h has the same fields, and says what each does.
#[repr(C)]
pub struct Transport {
    fault: *const c_char,
    has_room: c_int,
    rank: c_int,
    size: c_int,
    piece_bytes: c_int,
    link: *mut c_void,
    all_reduce: unsafe extern "C" fn(*mut c_void, *mut i64, c_int, c_int),
    exclusive_scan: unsafe extern "C" fn(*mut c_void, *mut i64, c_int),
    broadcast: unsafe extern "C" fn(*mut c_void, c_int, *mut u8, c_int),
    start_notice: unsafe extern "C" fn(*mut c_void, c_int, *const u64),
    next_notice: unsafe extern "C" fn(*mut c_void, *mut c_int, *mut u64) -> c_int,
    start_send: unsafe extern "C" fn(*mut c_void, c_int, *const u8, c_int),
    start_receive: unsafe extern "C" fn(*mut c_void, c_int, *mut u8, c_int),
    finish_messages: unsafe extern "C" fn(*mut c_void),
}

impl Transport {
    /// Refuses a communicator through which the other ranks cannot even be told.
    pub(super) unsafe fn check_usable(&self) -> Result<()> {
        if self.fault.is_null() {
            return Ok(());
        }
        Err(Error::argument(CStr::from_ptr(self.fault).to_string_lossy().into_owned()))
    }

    /// Refuses one that can reduce and broadcast, and so report a failure, but has no room for messages.
    pub(super) fn check_room(&self) -> Result<()> {
        if self.has_room != 0 { Ok(()) } else { Err(Error::new(ErrorKind::OutOfMemory, "out of memory")) }
    }

    /// `items` in pieces whose bytes MPI's `int` can count.
    fn pieces<'a, T>(&self, items: &'a mut [T]) -> impl Iterator<Item = &'a mut [T]> {
        items.chunks_mut(self.piece_bytes as usize / size_of::<T>())
    }
}

impl Communicator for Transport {
    fn rank(&self) -> usize {
        self.rank as usize
    }

    fn size(&self) -> usize {
        self.size as usize
    }

    fn all_reduce(&self, values: &mut [i64], reduction: Reduction) {
        let operation = match reduction {
            Reduction::Sum => 0,
            Reduction::Minimum => 1,
            Reduction::Maximum => 2,
        };
        for piece in self.pieces(values) {
            // SAFETY: the piece has that many values.
            unsafe { (self.all_reduce)(self.link, piece.as_mut_ptr(), piece.len() as c_int, operation) };
        }
    }

    fn exclusive_scan(&self, values: &mut [i64]) {
        for piece in self.pieces(values) {
            // SAFETY: the piece has that many values.
            unsafe { (self.exclusive_scan)(self.link, piece.as_mut_ptr(), piece.len() as c_int) };
        }
    }

    fn broadcast(&self, root: usize, bytes: &mut [u8]) {
        for piece in self.pieces(bytes) {
            // SAFETY: the piece has that many bytes.
            unsafe { (self.broadcast)(self.link, root as c_int, piece.as_mut_ptr(), piece.len() as c_int) };
        }
    }

    fn announce(&self, notices: &[(usize, u64)], receive: &mut dyn FnMut(usize, u64)) {
        assert!(notices.len() < self.size(), "more notices than other ranks");
        for (rank, number) in notices {
            // SAFETY: there is room for a message to each rank, and `number` outlives the loop below, which ends it.
            unsafe { (self.start_notice)(self.link, *rank as c_int, number) };
        }
        let (mut sender, mut number) = (0, 0);
        // SAFETY: it writes the two variables alone.
        while unsafe { (self.next_notice)(self.link, &mut sender, &mut number) } != 0 {
            receive(sender as usize, number);
        }
    }

    /// Each round carries one piece of every message that has any left. Both ends count the same pieces, and a round
    /// waits only on earlier ones, so no rank need know how many rounds the others make.
    fn transfer(&self, sends: &[(usize, &[u8])], receives: &mut [(usize, &mut [u8])]) {
        assert!(sends.len().max(receives.len()) < self.size(), "more messages than other ranks");
        let lengths = sends.iter().map(|(_, bytes)| bytes.len()).chain(receives.iter().map(|(_, room)| room.len()));
        let piece_bytes = self.piece_bytes as usize;
        for round in 0..lengths.max().unwrap_or(0).div_ceil(piece_bytes) {
            for (rank, room) in receives.iter_mut() {
                if let Some(piece) = room.chunks_mut(piece_bytes).nth(round) {
                    // SAFETY: there is room for a message from each rank, and the piece is left alone until the end.
                    unsafe {
                        (self.start_receive)(self.link, *rank as c_int, piece.as_mut_ptr(), piece.len() as c_int)
                    };
                }
            }
            for (rank, bytes) in sends {
                if let Some(piece) = bytes.chunks(piece_bytes).nth(round) {
                    // SAFETY: there is room for a message to each rank too, and the piece outlives the round.
                    unsafe { (self.start_send)(self.link, *rank as c_int, piece.as_ptr(), piece.len() as c_int) };
                }
            }
            // SAFETY: every buffer of the round is still there.
            unsafe { (self.finish_messages)(self.link) };
        }
    }
}
