//! Finds the places of a text that holds the opener's fence, in linear time and constant space.

use core::cmp::Ordering;

use super::find;
use crate::dfa::Cells;

/// `text`, with the `fence` put in at each of the offsets in `gaps`. It is spelled out without copying.
pub(super) struct Needle<'a> {
    pub text: &'a [u8],
    pub gaps: Cells<'a>,
    pub fence: &'a [u8],
    /// Whether letters of ASCII match in either case.
    pub folds: bool,
}

/// How Crochemore and Perrin's two-way search goes through one needle.
#[derive(Clone, Copy, Debug, Default)]
struct Plan {
    /// The part from here on is compared first.
    split: usize,
    /// The move when only that part matches, and how many bytes then still match.
    shift: usize,
    kept: usize,
}

#[derive(Clone)]
pub(super) struct NeedleSearch {
    at: usize,
    plan: Plan,
    /// How many of the needle's first bytes are known to match at `at`.
    matched: usize,
}

impl NeedleSearch {
    pub fn new(needle: &Needle, at: usize) -> Self {
        Self { at, plan: needle.plan(), matched: 0 }
    }

    /// The first place from `from` on, which mustn't fall between calls. The input may grow.
    pub fn next(&mut self, needle: &Needle, input: &[u8], from: usize) -> Option<usize> {
        let (len, Plan { split, shift, kept }) = (needle.len(), self.plan);
        loop {
            let window = input.get(self.at..self.at + len)?;
            let differs = |&index: &usize| needle.fold(window[index]) != needle.get(index);
            match (split.max(self.matched)..len).find(differs) {
                Some(index) if index == split && !needle.folds => {
                    self.at = find(input, self.at + split, [needle.get(split)]) - split;
                    self.matched = 0;
                }
                Some(index) => (self.at, self.matched) = (self.at + index - split + 1, 0),
                None if self.at >= from && (self.matched..split).rfind(differs).is_none() => {
                    return Some(self.at);
                }
                None => (self.at, self.matched) = (self.at + shift, kept),
            }
        }
    }
}

impl Needle<'_> {
    pub fn len(&self) -> usize {
        self.text.len() + self.gaps.len() * self.fence.len()
    }

    fn get(&self, mut index: usize) -> u8 {
        for gap in 0..self.gaps.len() {
            let Some(past) = index.checked_sub(self.gaps.get(gap) as usize) else { break };
            match self.fence.get(past) {
                Some(&byte) => return self.fold(byte),
                None => index -= self.fence.len(),
            }
        }
        self.fold(self.text[index])
    }

    #[inline]
    fn fold(&self, byte: u8) -> u8 {
        if self.folds { byte.to_ascii_lowercase() } else { byte }
    }

    fn plan(&self) -> Plan {
        let len = self.len();
        let (split, period) =
            self.greatest_suffix(Ordering::Less).max(self.greatest_suffix(Ordering::Greater));
        if (0..split).all(|index| self.get(index) == self.get(index + period)) {
            Plan { split, shift: period, kept: len.saturating_sub(period) }
        } else {
            Plan { split, shift: split.max(len - split) + 1, kept: 0 }
        }
    }

    /// The start and the period of the greatest suffix, where a byte that is `worse` loses.
    fn greatest_suffix(&self, worse: Ordering) -> (usize, usize) {
        let (mut best, mut period) = (0, 1);
        let mut at = 1;
        while at < self.len() {
            match self.get(at).cmp(&self.get(at - period)) {
                Ordering::Equal => at += 1,
                order if order == worse => (at, period) = (at + 1, at + 1 - best),
                _ => {
                    best = at - (at - best) % period;
                    (at, period) = (best + 1, 1);
                }
            }
        }
        (best, period)
    }
}

#[cfg(test)]
mod tests {
    use super::{Cells, Needle, NeedleSearch};

    #[test]
    fn finds_every_place_of_every_short_needle_in_every_short_text() {
        for (fence_len, fence) in (1..6).flat_map(|len| (0..1 << len).map(move |bits| (len, bits)))
        {
            for text in 0..1 << 10 {
                let bits: u32 = fence | text << fence_len;
                let input: [u8; 15] = core::array::from_fn(|index| (bits >> index & 1) as u8);
                let (fence, rest) = input.split_at(fence_len);
                let needle = Needle { text: &[], gaps: Cells::new(1, &[0]), fence, folds: false };
                let mut search = NeedleSearch::new(&needle, 0);
                for at in 0..=rest.len() - fence_len {
                    let found = search.next(&needle, &rest[..at + fence_len], at);
                    assert_eq!(
                        found.is_some(),
                        rest[at..].starts_with(fence),
                        "{fence:?} in {rest:?}"
                    );
                }
            }
        }
    }
}
