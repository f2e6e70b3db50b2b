//! The distinct ones among many global numbers, and the place of each among them.

use super::distribution::GlobalId;
use crate::runtime::Array;

/// A set of global numbers. Its memory is in proportion to how many were given, however far apart they lie.
pub(crate) struct NumberSet {
    /// Rising.
    members: Array<GlobalId>,
    least: GlobalId,
    /// Where members are dense, for each 32 numbers from the least: a bit for each, and how many members come before.
    words: Array<[u32; 2]>,
}

impl NumberSet {
    /// The set of `numbers`, which are read twice.
    pub fn of(numbers: impl Iterator<Item = GlobalId> + Clone) -> Self {
        let (count, least, greatest) = (numbers.clone()).fold((0, GlobalId::MAX, 0), |(count, least, most), number| {
            (count + 1, number.min(least), number.max(most))
        });
        if count == 0 || (greatest - least) / 64 >= count {
            let mut members = Array::with_capacity(count as usize);
            numbers.for_each(|number| members.push(number));
            members.sort_unstable();
            members.dedup();
            members.shrink_to_fit();
            return Self { members, least, words: Array::new() };
        }
        let mut words = Array::<[u32; 2]>::zeroed(((greatest - least) / 32) as usize + 1);
        numbers.for_each(|number| words[((number - least) / 32) as usize][0] |= 1 << ((number - least) % 32));
        let mut members = Array::with_capacity(words.iter().map(|[bits, _]| bits.count_ones() as usize).sum());
        for ([bits, before], first) in words.iter_mut().zip((least..).step_by(32)) {
            *before = members.len() as u32;
            let mut rest = *bits;
            while rest != 0 {
                members.push(first + GlobalId::from(rest.trailing_zeros()));
                rest &= rest - 1;
            }
        }
        Self { members, least, words }
    }

    /// How many members are below `member`.
    #[inline]
    pub fn place(&self, member: GlobalId) -> usize {
        let offset = member - self.least;
        match self.words.get((offset / 32) as usize) {
            Some([bits, before]) => (before + (bits & ((1 << (offset % 32)) - 1)).count_ones()) as usize,
            None => self.members.partition_point(|&other| other < member),
        }
    }

    pub fn members(&self) -> &[GlobalId] {
        &self.members
    }

    pub fn into_members(self) -> Array<GlobalId> {
        self.members
    }
}
