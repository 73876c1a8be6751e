//! The lanes: they find thousands of tokens at a time in a whole input, with no branch on any.
//!
//! Their automaton never stops. Where a token ends it takes the start state's edge instead, to a
//! *marked* state that says "a token starts here". With words, numbers, `=` and skipped blanks:
//!
//! ```text
//! input     a      b     =      1      2     ␣       c
//! state     Word*  Word  Eq*    Num*   Num   Blank*  Word*      * is a mark
//! tokens    Word 0..2    Eq     Num 3..5     skipped
//! ```
//!
//! A block of input is run through it and every state is stored ([`states`]); the marks then give
//! the boundaries ([`passes`]), and the state before each boundary gives the rule.
//!
//! One fact makes it exact: if the state before a mark has a rule, then that rule and that end are
//! what the driver finds from the mark before. Any other token (one that backs up, looks ahead or
//! fails) has no rule, and the caller lexes on by itself until it lands on a mark. The lanes don't
//! pay where tokens are long, which [`cost`] watches for.

/// Keeps the code only if the compiler has AVX-512. That needs no build script, which a standalone
/// file can't have: from Rust 1.94 on lifetimes are normalized as other names are, so the Kelvin
/// sign that callers write reads as the letter `K`.
#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
macro_rules! if_recent {
    ('K $($code:tt)*) => { $($code)* };
    ($($code:tt)*) => {};
}

#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
mod avx2;
// Only for rustfmt, which looks into no macro.
#[cfg(any())]
mod avx512;
mod batch;
mod cost;
mod folded;
mod passes;
mod select;
mod states;
mod table;
mod width;

#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
if_recent!('K mod avx512;);

use core::marker::PhantomData;

#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
use if_recent;

use self::batch::Batch;
use self::cost::{CostModel, Costs};
pub use self::folded::{Folded, MOST_COLUMNS, MOST_PAGES, PAGE};
use self::states::States;
use self::table::Expanded;
pub use self::table::{FIRST_MARKED, LaneAutomaton, SKIPPED, WithLanes};
pub use self::width::Width;
use crate::dfa::Hit;

/// Apart from [`Lanes`] and made from a constant, since a debug build keeps a copy for each move.
pub struct LaneBuffers(States, Batch);

impl LaneBuffers {
    pub const EMPTY: Self = Self(States::EMPTY, Batch::EMPTY);
}

/// Works through one input from front to back, in the first mode.
pub struct Lanes<'b, A> {
    width: Width,
    /// `None` to run wherever it can, as tests want.
    cost_model: Option<CostModel>,
    states: &'b mut States,
    /// Where the block starts in the input.
    base: usize,
    batch: &'b mut Batch,
    /// How many of the batch's matches lie before the last position sought.
    passed: usize,
    automaton: PhantomData<A>,
}

impl<'b, A: WithLanes> Lanes<'b, A> {
    /// The width to use on `len` bytes, if the lanes are to run: the widest, unless one is `chosen`.
    #[inline(always)]
    pub fn width_for(len: usize, chosen: Option<Width>) -> Option<Width> {
        if A::LANES.rows.is_empty() || chosen.is_none() && len < Costs::VECTOR.shortest_input {
            return None;
        }
        let width = chosen.unwrap_or_else(Width::widest);
        let Costs { shortest_input, win_mostly, .. } = width.costs::<A>();
        let pays = len >= shortest_input && (win_mostly || !A::LANES.is_predictable);
        (pays || width.is_forced).then_some(width)
    }

    #[inline(always)]
    pub fn new(width: Width, LaneBuffers(states, batch): &'b mut LaneBuffers) -> Self {
        Self {
            width,
            cost_model: (!width.is_forced).then(|| CostModel::new(width.costs::<A>())),
            states,
            base: 0,
            batch,
            passed: 0,
            automaton: PhantomData,
        }
    }

    /// Prepares the matches from `at`, where a token starts; positions must not go back. The error
    /// is the position up to which the lanes can't help. `lexed_alone` counts the caller's own
    /// tokens since it last asked.
    #[inline(never)]
    pub fn seek(&mut self, input: &[u8], at: usize, lexed_alone: usize) -> Result<(), usize> {
        self.cost_model.iter_mut().for_each(|cost_model| cost_model.lexed_alone(lexed_alone));
        debug_assert!(self.base <= at && at <= input.len());
        // Blocks never overlap, so time is linear however little of each is used.
        if at - self.base >= self.states.len {
            self.cost_model.as_mut().map_or(Ok(()), |cost_model| cost_model.start_block(at))?;
            let repeated = self
                .width
                .run::<A>(self.states, Expanded::<A>::get(), &input[at..])
                .ok_or(usize::MAX)?;
            self.cost_model.iter_mut().for_each(|cost_model| cost_model.repeated(repeated));
            (self.base, self.batch.end) = (at, 0);
        }
        let offset = at - self.base;
        if !self.states.is_marked(offset) {
            return Err(at + 1);
        }
        if offset < self.batch.end {
            self.passed +=
                self.batch.hits(0, self.passed).take_while(|hit| hit.start < offset).count();
            return Ok(());
        }
        self.width.fill::<A>(
            self.batch,
            Expanded::<A>::get(),
            self.states,
            &input[self.base..],
            offset,
        );
        self.cost_model.iter_mut().for_each(|cost_model| cost_model.found(self.batch.len));
        self.passed = 0;
        // With no mark ahead, the token runs out of the block.
        if offset < self.batch.end { Ok(()) } else { Err(self.base + self.states.len) }
    }

    /// The matches that `seek` prepared. The text between them, and up to `end`, is skipped.
    #[inline(always)]
    pub fn hits(&self) -> impl Iterator<Item = Hit> + '_ {
        self.batch.hits(self.base, self.passed)
    }

    #[inline]
    pub fn end(&self) -> usize {
        self.base + self.batch.end
    }
}
