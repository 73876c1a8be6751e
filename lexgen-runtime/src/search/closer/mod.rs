//! Finds the end of a nested or fenced token, whose opener the automaton has matched.
//!
//! Offsets here count from the start of the token. Each search is linear, and can wait for more
//! input. A token without a closer takes all the input, so no byte is searched twice.

mod needle;
#[cfg(not(lexgen_omit = "patterns"))]
mod pattern;

use core::ops::Range;

use self::needle::{Needle, NeedleSearch};
#[cfg(not(lexgen_omit = "patterns"))]
use self::pattern::PatternSearch;
use super::{Around, Engine, Input, Paths};
use crate::dfa::{ActionId, ByteTest, Cells, Hit, Run};

#[derive(Clone, Copy)]
pub struct Closer<'t> {
    /// What an error calls the token.
    pub name: &'t str,
    pub delimiters: Delimiters<'t>,
    /// Whether the place of the fence depends on the symbols around the opener.
    pub looks_around: bool,
}

#[derive(Clone, Copy)]
pub enum Delimiters<'t> {
    /// Neither is empty, and neither starts with the other.
    Nested { open: &'t [u8], close: &'t [u8] },
    /// `text`, with the opener's fence put in at each of the offsets in `gaps`.
    Fenced { text: &'t [u8], gaps: Cells<'t> },
    /// If it `folds`, the letters of ASCII in the fence match in either case.
    Pattern { paths: Paths<'t>, folds: bool },
}

/// A search for a closer.
#[derive(Clone)]
pub struct Closing {
    action: ActionId,
    opener_len: usize,
    fence: Range<usize>,
    progress: Progress,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
enum Progress {
    Nested {
        at: usize,
        depth: usize,
    },
    Fenced(NeedleSearch),
    #[cfg(not(lexgen_omit = "patterns"))]
    Pattern(PatternSearch),
}

impl Closing {
    /// The search that follows a match of `action` on a part of `input`, if that is only an opener.
    #[inline(always)]
    pub fn new(
        engine: &impl Engine,
        action: ActionId,
        input: &[u8],
        Range { start, end }: Range<usize>,
    ) -> Option<Self> {
        let (closer, opener) = (engine.closer(action)?, &input[start..end]);
        let around = match closer.looks_around {
            true => Around::new(engine.tables(), &input[..start], &input[end..]),
            false => Around::EDGES,
        };
        let (fence, at) = (engine.fence(action, opener, around), opener.len());
        let needle = closer.needle(&opener[fence.clone()]);
        let progress = match closer.delimiters {
            Delimiters::Nested { .. } => Progress::Nested { at, depth: 1 },
            #[cfg(not(lexgen_omit = "patterns"))]
            Delimiters::Pattern { .. } => Progress::Pattern(PatternSearch::new(&needle, at)),
            _ => Progress::Fenced(NeedleSearch::new(&needle, at)),
        };
        Some(Self { action, opener_len: at, fence, progress })
    }

    /// The opener's match, in a token at `start`.
    pub fn opener(&self, start: usize) -> Hit {
        Hit { action: self.action, start, end: start + self.opener_len }
    }

    /// The token's length. `None` if `input`, which starts with the opener, holds no closer yet.
    #[inline(always)]
    pub fn resume(&mut self, engine: &impl Engine, input: Input) -> Option<usize> {
        debug_assert!(self.opener_len <= input.bytes.len(), "the input has shrunk");
        let closer = engine.closer(self.action)?;
        let needle = closer.needle(&input.bytes[self.fence.clone()]);
        match (&mut self.progress, closer.delimiters) {
            (Progress::Nested { at, depth }, Delimiters::Nested { open, close }) => {
                balance(at, depth, [open, close], input)
            }
            #[cfg(not(lexgen_omit = "patterns"))]
            (Progress::Pattern(search), Delimiters::Pattern { paths, .. }) => {
                search.resume(&paths, &needle, input)
            }
            (Progress::Fenced(search), _) => {
                Some(search.next(&needle, input.bytes, 0)? + needle.len())
            }
            _ => None,
        }
    }

    /// Nothing from here on could have changed the end of a token of length `len`.
    #[inline]
    pub fn reach(&self, len: usize) -> usize {
        match &self.progress {
            // A nested opener may have been tried just before the end.
            Progress::Nested { .. } => len + self.opener_len,
            Progress::Fenced(_) => len,
            #[cfg(not(lexgen_omit = "patterns"))]
            Progress::Pattern(search) => len.max(search.at) + self.fence.len() + 1,
        }
    }
}

impl<'t> Closer<'t> {
    #[inline(always)]
    fn needle(&self, fence: &'t [u8]) -> Needle<'t> {
        let whole = Needle { text: &[], gaps: Cells::new(1, &[0]), fence, folds: false };
        match self.delimiters {
            Delimiters::Fenced { text, gaps } => Needle { text, gaps, ..whole },
            Delimiters::Pattern { folds, .. } => Needle { folds, ..whole },
            Delimiters::Nested { .. } => whole,
        }
    }
}

#[inline]
fn balance(
    at: &mut usize,
    depth: &mut usize,
    [open, close]: [&[u8]; 2],
    input: Input,
) -> Option<usize> {
    while *depth > 0 {
        *at = find(input.bytes, *at, [open[0], close[0]]);
        let rest = &input.bytes[*at..];
        if rest.starts_with(close) {
            (*at, *depth) = (*at + close.len(), *depth - 1);
        } else if rest.starts_with(open) {
            (*at, *depth) = (*at + open.len(), *depth + 1);
        } else if rest.is_empty()
            || !input.is_complete && (open.starts_with(rest) || close.starts_with(rest))
        {
            return None;
        } else {
            *at += 1;
        }
    }
    Some(*at)
}

/// The place of the first of these bytes from `at` on, or else the end.
#[inline]
fn find<const N: usize>(input: &[u8], mut at: usize, bytes: [u8; N]) -> usize {
    let tests = bytes.map(|byte| ByteTest::range(byte, byte));
    if (Run { tests, ends_at_test: true }).skip(input, &mut at) {
        return at;
    }
    at + input[at..].iter().take_while(|byte| !bytes.contains(byte)).count()
}
