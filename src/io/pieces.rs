//! Parsing the lines of a long text side by side.
//!
//! A piece does not know which line it starts at, nor what came before. So this only ever succeeds: a text that any piece
//! has doubts about is parsed again from its start, by one thread, which names the first fault.

use super::ReadOptions;
use super::text::Lines;
use crate::Result;
use crate::runtime::{self, Array, parallel};

/// About how many bytes one task parses, and how many take as long as a unit of [`runtime::run`]'s work.
const PIECE: usize = 1 << 16;
const BYTES_PER_WORK: usize = 16;

/// Calls `parse` with pieces of whole `lines`, each with a `P` that an earlier one may have used, and `append` with
/// those, a wave at a time and in order.
///
/// Returns `false` if a piece failed, or there was no second thread to be had. What was appended is then of no use.
pub(super) fn parse_in_pieces<P: Default + Send>(
    lines: Lines,
    options: &ReadOptions,
    parse: impl Fn(Lines, &mut P) -> Result<()> + Sync,
    mut append: impl FnMut(&[P]),
) -> Result<bool> {
    runtime::run(&options.call_options(), lines.rest.len() / BYTES_PER_WORK, || {
        if !parallel::is_in_team() {
            return Ok(false);
        }
        let mut parsed: Array<P> = (0..parallel::wave_width()).map(|_| P::default()).collect();
        let mut rest = lines.rest;
        while !rest.is_empty() {
            let pieces = std::iter::from_fn(|| next_piece(&mut rest)).map(|rest| Lines { rest, ..lines });
            let outcomes =
                parallel::map_items(parsed.iter_mut().zip(pieces), |(into, piece)| parse(piece, into).is_ok());
            if outcomes.contains(&false) {
                return Ok(false);
            }
            append(&parsed[..outcomes.len()]);
        }
        Ok(true)
    })
}

/// Takes whole lines off `rest`, unless it is empty.
fn next_piece<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let line_end = rest.get(PIECE..).and_then(|later| memchr::memchr(b'\n', later));
    rest.split_off(..line_end.map_or(rest.len(), |end| PIECE + end + 1)).filter(|piece| !piece.is_empty())
}
