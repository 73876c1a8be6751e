use std::ops::Range;

/// The kind of an error token. Other kinds are enum discriminants.
const ERROR: u8 = 255;

/// What every lexer feeds its tokens to; consumer.h is the same in C.
///
/// The checksum's dependency chain is one addition a token. With `BRANCHING`, each token also takes one of eight
/// branches by its kind, as in a parser. Their work differs, so that the compiler can't merge them.
#[derive(Default)]
pub struct Consumer<const BRANCHING: bool> {
    sum: u64,
    state: u64,
}

impl<const BRANCHING: bool> Consumer<BRANCHING> {
    #[inline(always)]
    pub fn take<E>(&mut self, kind: Result<u8, E>, span: Range<usize>) {
        let (kind, start, end) =
            (u64::from(kind.unwrap_or(ERROR)), span.start as u64, span.end as u64);
        self.sum = self.sum.wrapping_add(((start << 8) + kind + 1).wrapping_mul(end));
        if BRANCHING {
            let state = self.state;
            self.state = match kind % 8 {
                0 => state.wrapping_add(start),
                1 => state ^ end,
                2 => state.wrapping_sub(end),
                3 => state.rotate_left(1),
                4 => state.wrapping_mul(3),
                5 => !state,
                6 => state ^ (state >> 7),
                _ => start.wrapping_sub(state),
            };
        }
    }

    #[inline(always)]
    pub fn finish(self) -> u64 {
        self.sum ^ self.state
    }
}

/// Feeds a consumer from a lexer that has `next` and `span`, in the same loop for lexgen and logos.
#[macro_export]
macro_rules! drain {
    ($lexer:expr, $branching:expr) => {{
        let mut consumer = $crate::Consumer::<$branching>::default();
        let mut lexer = $lexer;
        while let Some(token) = lexer.next() {
            consumer.take(token.map(|token| token as u8), lexer.span());
        }
        consumer.finish()
    }};
}
