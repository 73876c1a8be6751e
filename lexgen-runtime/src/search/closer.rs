//! Finds the end of a nested or fenced token, whose opener the automaton has matched.
//!
//! Offsets here count from the start of the token. Each search is linear, needs no allocator, and
//! can wait for more input. A token without a closer takes all the input, so no byte is searched
//! twice.

use core::cmp::Ordering;
use core::ops::Range;

use super::{Engine, Input};
use crate::dfa::{ActionId, ByteTest, Cells, Hit, skip_until};

#[derive(Clone, Copy)]
pub struct Closer<'t> {
    /// What an error calls the token.
    pub name: &'t str,
    pub delimiters: Delimiters<'t>,
}

#[derive(Clone, Copy)]
pub enum Delimiters<'t> {
    /// Neither is empty, and neither starts with the other.
    Nested { open: &'t [u8], close: &'t [u8] },
    /// `text`, with the opener's fence put in at each of the offsets in `gaps`.
    Fenced { text: &'t [u8], gaps: Cells<'t> },
}

/// A search for a closer.
#[derive(Clone)]
pub struct Closing {
    action: ActionId,
    opener_len: usize,
    at: usize,
    depth: usize,
    fence: Range<usize>,
    plan: Plan,
    /// How many of the closer's first bytes are known to match at `at`.
    matched: usize,
}

/// How Crochemore and Perrin's two-way search goes through one closer.
#[derive(Clone, Copy, Debug, Default)]
struct Plan {
    /// The part from here on is compared first.
    split: usize,
    /// The move when only that part matches, and how many bytes then still match.
    shift: usize,
    kept: usize,
}

impl Closing {
    /// The search that follows a match of `action`, if that is only an opener.
    #[inline(always)]
    pub fn new(engine: &impl Engine, action: ActionId, opener: &[u8]) -> Option<Self> {
        let delimiters = engine.closer(action)?.delimiters;
        Some(Self::start(delimiters, action, opener, engine.fence(action, opener)))
    }

    #[inline]
    fn start(delimiters: Delimiters, action: ActionId, opener: &[u8], fence: Range<usize>) -> Self {
        let plan = match delimiters {
            Delimiters::Nested { .. } => Plan::default(),
            Delimiters::Fenced { text, gaps } => {
                Needle { text, gaps, fence: &opener[fence.clone()] }.plan()
            }
        };
        let opener_len = opener.len();
        Self { action, opener_len, at: opener_len, depth: 1, fence, plan, matched: 0 }
    }

    /// The opener's match, in a token at `start`.
    pub fn opener(&self, start: usize) -> Hit {
        Hit { action: self.action, start, end: start + self.opener_len }
    }

    /// The token's length. `None` if `input`, which starts with the opener, holds no closer yet.
    #[inline(always)]
    pub fn resume(&mut self, engine: &impl Engine, input: Input) -> Option<usize> {
        self.advance(engine.closer(self.action)?.delimiters, input)
    }

    #[inline]
    fn advance(&mut self, delimiters: Delimiters, input: Input) -> Option<usize> {
        let Input { bytes, is_complete } = input;
        debug_assert!(self.opener_len <= bytes.len(), "the input has shrunk");
        match delimiters {
            Delimiters::Nested { open, close } => self.balance(open, close, bytes, is_complete),
            Delimiters::Fenced { text, gaps } => {
                self.search(&Needle { text, gaps, fence: &bytes[self.fence.clone()] }, bytes)
            }
        }
    }

    #[inline]
    fn balance(
        &mut self,
        open: &[u8],
        close: &[u8],
        input: &[u8],
        is_complete: bool,
    ) -> Option<usize> {
        while self.depth > 0 {
            self.at = find(input, self.at, [open[0], close[0]]);
            let rest = &input[self.at..];
            if rest.starts_with(close) {
                (self.at, self.depth) = (self.at + close.len(), self.depth - 1);
            } else if rest.starts_with(open) {
                (self.at, self.depth) = (self.at + open.len(), self.depth + 1);
            } else if rest.is_empty()
                || !is_complete && (open.starts_with(rest) || close.starts_with(rest))
            {
                return None;
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }

    fn search(&mut self, needle: &Needle, input: &[u8]) -> Option<usize> {
        let (len, Plan { split, shift, kept }) = (needle.len(), self.plan);
        loop {
            let window = input.get(self.at..self.at + len)?;
            let differs = |&index: &usize| window[index] != needle.get(index);
            match (split.max(self.matched)..len).find(differs) {
                Some(index) if index == split => {
                    self.at = find(input, self.at + split, [needle.get(split)]) - split;
                    self.matched = 0;
                }
                Some(index) => (self.at, self.matched) = (self.at + index - split + 1, 0),
                None if (self.matched..split).rfind(differs).is_none() => {
                    return Some(self.at + len);
                }
                None => (self.at, self.matched) = (self.at + shift, kept),
            }
        }
    }
}

/// The place of the first of these bytes from `at` on, or else the end.
#[inline]
fn find<const N: usize>(input: &[u8], mut at: usize, bytes: [u8; N]) -> usize {
    if skip_until(input, &mut at, &bytes.map(|byte| ByteTest::range(byte, byte))) {
        return at;
    }
    at + input[at..].iter().take_while(|byte| !bytes.contains(byte)).count()
}

impl Closer<'_> {
    /// How many bytes past a token's end the search may have looked.
    pub fn overshoot(self) -> usize {
        match self.delimiters {
            Delimiters::Nested { open, .. } => open.len(),
            Delimiters::Fenced { .. } => 0,
        }
    }
}

/// A fenced closer, spelled out without copying.
struct Needle<'a> {
    text: &'a [u8],
    gaps: Cells<'a>,
    fence: &'a [u8],
}

impl Needle<'_> {
    fn len(&self) -> usize {
        self.text.len() + self.gaps.len() * self.fence.len()
    }

    fn get(&self, mut index: usize) -> u8 {
        for gap in 0..self.gaps.len() {
            let Some(past) = index.checked_sub(self.gaps.get(gap) as usize) else { break };
            match self.fence.get(past) {
                Some(&byte) => return byte,
                None => index -= self.fence.len(),
            }
        }
        self.text[index]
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
    use super::{ActionId, Cells, Closing, Delimiters, Input};

    #[test]
    fn finds_the_first_of_every_short_closer_in_every_short_text() {
        for (fence_len, fence) in (0..6).flat_map(|len| (0..1 << len).map(move |bits| (len, bits)))
        {
            for text in 0..1 << 10 {
                let bits: u32 = fence | text << fence_len;
                let input: [u8; 15] = core::array::from_fn(|index| (bits >> index & 1) as u8);
                let (opener, rest) = input.split_at(fence_len);
                let closer = Delimiters::Fenced { text: &[], gaps: Cells::new(1, &[0]) };
                let mut closing = Closing::start(closer, ActionId(1), opener, 0..fence_len);
                let found = (fence_len..=15).find_map(|len| {
                    closing.advance(closer, Input { bytes: &input[..len], is_complete: false })
                });
                let expected = (0..rest.len()).find(|&at| rest[at..].starts_with(opener));
                assert_eq!(found, expected.map(|at| at + 2 * fence_len), "{opener:?} in {rest:?}");
            }
        }
    }
}
