//! Fractions of counts.

/// `whole` × `part` ÷ `parts`, rounded down, for a `part` of at most `parts`. The product need not fit a `usize`.
#[inline]
pub(crate) fn fraction_of(whole: usize, part: usize, parts: usize) -> usize {
    debug_assert!(part <= parts);
    (whole as u128 * part as u128 / parts as u128) as usize
}

#[cfg(test)]
mod tests {
    use super::fraction_of;

    #[test]
    fn the_product_may_exceed_a_word() {
        assert_eq!([0, 1, 2, 3].map(|part| fraction_of(10, part, 3)), [0, 3, 6, 10]);
        // 2³² − 1 and 2⁶⁴ − 1 are multiples of three.
        assert_eq!(fraction_of(usize::MAX, 2, 3), usize::MAX / 3 * 2);
        assert_eq!(fraction_of(usize::MAX, usize::MAX - 1, usize::MAX), usize::MAX - 1);
    }
}
