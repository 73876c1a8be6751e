//! Tokenizing on several threads.
//!
//! Each thread guesses that a token starts where its piece does. Afterwards the true lexer goes on
//! from the end of one piece, beside a copy of the next piece's lexer, until both stand at one place
//! with no mode open and no token queued. From there on that piece's tokens are the true ones.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::behind::Previous;
use super::tokens::Part;
use super::{Lex, Lexer, Tokens};
use crate::dfa::EntryId;
use crate::input::source::sealed::Sealed;
use crate::search::Automaton;

/// A shorter piece doesn't repay waking a thread.
const SHORTEST_PIECE: usize = 64 * 1024;

struct Piece<T, E> {
    start: usize,
    tokens: Part<T, E>,
    /// Where its lexer came to rest, or `None` if that ran out of tokens.
    end: Option<(usize, Previous)>,
}

pub(crate) fn tokenize<'s, T>(source: &'s T::Source) -> Tokens<'s, T>
where
    T: Lex<'s, Source: Sync, Error: Send, Extras: Default> + Send,
{
    let len = source.bytes().len();
    let count = rayon::current_num_threads().min(len / SHORTEST_PIECE);
    // A piece can't know the extras that those before it leave.
    if count < 2 || size_of::<T::Extras>() > 0 {
        return T::tokenize(source);
    }
    let start_of = |index: usize| match index {
        0 => 0,
        _ if index == count => usize::MAX,
        _ => likely_start::<T>(source, len / count * index),
    };
    let pieces: Vec<_> = (0..count)
        .into_par_iter()
        .map(|index| Piece::lex(source, start_of(index), start_of(index + 1)))
        .collect();

    let mut tokens = Tokens::new(source);
    let mut lexer = T::lexer(source);
    for piece in pieces {
        let mut seam = Part::new();
        let meeting = piece.meet(source, &mut lexer, &mut seam);
        tokens.append(seam, 0);
        if let Some(dropped) = meeting {
            tokens.append(piece.tokens, dropped);
            let Some((end, previous)) = piece.end else { return tokens };
            lexer = lexer_at(source, end);
            lexer.behind.current = previous;
        }
    }
    tokens.append(lexer.tokenize_until(usize::MAX).0, 0);
    tokens
}

impl<'s, T: Lex<'s, Error = E, Extras: Default>, E> Piece<T, E> {
    fn lex(source: &'s T::Source, start: usize, limit: usize) -> Self {
        let mut lexer = lexer_at::<T>(source, start);
        let (mut tokens, mut has_more) = lexer.tokenize_until(limit);
        while has_more && !lexer.is_at_rest(source) {
            has_more = lexer.next().map(|item| tokens.push(item, lexer.span())).is_some();
        }
        Self { start, tokens, end: has_more.then_some((lexer.end, lexer.behind.current)) }
    }

    /// Moves the true lexer on, into `seam`, until it joins this piece. Returns how many of the
    /// piece's tokens lie before that, or `None` if it never does.
    fn meet(
        &self,
        source: &'s T::Source,
        lexer: &mut Lexer<'s, T>,
        seam: &mut Part<T, E>,
    ) -> Option<usize> {
        let mut copy = lexer_at::<T>(source, self.start);
        let mut passed = 0;
        let place = |lexer: &Lexer<'s, T>| (lexer.end, lexer.behind.current);
        while !(place(lexer) == place(&copy) && lexer.is_at_rest(source) && copy.is_at_rest(source))
        {
            if lexer.cursor() <= copy.cursor() {
                let item = lexer.next()?;
                seam.push(item, lexer.span());
            } else if passed < self.tokens.len() && copy.next().is_some() {
                passed += 1;
            } else {
                return None;
            }
        }
        Some(passed)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether a new lexer at `end` would go on as this one will.
    fn is_at_rest(&self, source: &T::Source) -> bool {
        self.reads(source)
            && self.is_plain()
            && self.open_modes().next().is_none()
            && self.queue().is_none_or(|it| !it.has_ended)
    }
}

fn lexer_at<'s, T: Lex<'s, Extras: Default>>(source: &'s T::Source, at: usize) -> Lexer<'s, T> {
    let mut lexer = T::lexer(source);
    lexer.move_to(at);
    lexer
}

/// A line start a little after `near`, or else a place from which the text lexes without fault:
/// within a string it seldom does.
fn likely_start<'s, T: Lex<'s>>(source: &T::Source, near: usize) -> usize {
    const SEARCHED: usize = 1024;
    let input = &source.bytes()[..near + 4 * SEARCHED];
    if let Some(newline) = input[near..].iter().position(|&byte| byte == b'\n') {
        return near + newline + 1;
    }
    let lexes_cleanly = |&start: &usize| {
        let mut at = start;
        while at < start + SEARCHED {
            let hit = T::Automaton::fast(input, at, EntryId(0));
            if hit.action.is_none() {
                return false;
            }
            at = hit.end;
        }
        true
    };
    let mut boundaries = (near..near + SEARCHED).filter(|&at| source.is_boundary(at));
    boundaries.clone().find(lexes_cleanly).or(boundaries.next()).unwrap_or(0)
}
