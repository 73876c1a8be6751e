//! A token list that follows edits to its text.

mod list;
mod record;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use self::list::{Entry, List, count_passing};
use self::record::{Record, Recorder, State};
use crate::input::source::{Source, Span};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lexer::modes::Mode;
use crate::util::stack::shared::Shared;

type ModeOf<T> = <T as Lex<'static>>::Mode;
type ExtrasOf<T> = <T as Lex<'static>>::Extras;
type StateOf<T> = Shared<State<ModeOf<T>, ExtrasOf<T>>>;
type RecordOf<T> = Record<T, ModeOf<T>, ExtrasOf<T>>;

/// The tokens of a text that is being edited.
///
/// The caller keeps the text, so the tokens can't borrow from it. For the list to stay equal to
/// that of a fresh lexer:
///
/// - A callback's result may depend only on its match, the modes and the extras. It may
///   [`bump`](Lexer::bump), if it looks at no more than one character past the new end.
/// - Neither tokens nor extras may hold offsets, and callbacks change nothing outside the lexer.
/// - Extras that are equal must lead to the same tokens. Lexing stops once they are again what
///   they were before the edit, so a line counter among them makes a new line cost all the rest.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = lexgen::Incremental::<Token>::new("onetwo", ());
/// let change = tokens.edit("one two", 3..3, 1);
/// assert_eq!((change.removed, change.inserted), (0..1, 0..2));
/// ```
pub struct Incremental<T: Lex<'static>> {
    /// The items, and one more entry for the end.
    list: List<RecordOf<T>>,
    initial: StateOf<T>,
    text_len: usize,
}

/// Which tokens an [`edit`](Incremental::edit) replaced. The others are as they were, but that
/// those after the edit have moved with their text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices that the replaced tokens had.
    pub removed: Range<usize>,
    /// The indices of the tokens in their place. It starts where `removed` does.
    pub inserted: Range<usize>,
}

impl<T: Lex<'static>> Incremental<T> {
    /// The number of tokens, errors included.
    pub fn len(&self) -> usize {
        self.list.len() - 1
    }

    /// Whether the text holds only what is skipped.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token at `index` and its span. The token is `None` where there is an error.
    pub fn get(&self, index: usize) -> Option<(Option<&T>, Span)> {
        self.range(index..index.saturating_add(1)).next()
    }

    /// Each token with its span, as [`get`](Self::get) gives them.
    pub fn iter(&self) -> impl Iterator<Item = (Option<&T>, Span)> {
        self.range(0..self.len())
    }

    /// The tokens that have these indices, such as those of [`Change::inserted`].
    pub fn range(&self, indices: Range<usize>) -> impl Iterator<Item = (Option<&T>, Span)> {
        let entries = self
            .list
            .iter_from(indices.start)
            .take(indices.end.min(self.len()).saturating_sub(indices.start));
        entries.map(|entry| (entry.value.token.as_ref(), entry.start..entry.end))
    }

    /// The index of the first token that ends after `offset`, or else the number of tokens.
    pub fn index_at(&self, offset: usize) -> usize {
        count_passing(self.len(), |index| {
            self.get(index).is_some_and(|(_, span)| span.end <= offset)
        })
    }

    /// The last place at or before the token at `index` where lexing can start: the index of its
    /// first token, its offset and its state.
    fn restart(&self, index: usize) -> (usize, usize, &StateOf<T>) {
        let saved = (0..index).rev().find_map(|index| {
            let entry = self.list.get(index)?;
            Some((index + 1, entry.end, entry.value.state.as_ref()?))
        });
        saved.unwrap_or((0, 0, &self.initial))
    }
}

impl<T, S, M, X> Incremental<T>
where
    T: for<'s> Lex<'s, Source = S, Mode = M, Extras = X> + PartialEq,
    S: Source + ?Sized + 'static,
    M: Mode,
    X: Clone + PartialEq,
{
    /// Lexes all of `text`, with a starting value for the extras.
    pub fn new(text: &S, extras: X) -> Self {
        let initial =
            Shared::new(State { modes: Default::default(), previous: Default::default(), extras });
        let list = List::new(Recorder::<T>::new(text, 0, &initial));
        Self { list, initial, text_len: text.bytes().len() }
    }

    /// Follows an edit: the bytes `replaced` of the old text have become `new_len` bytes of `text`,
    /// which is the whole new text.
    ///
    /// # Panics
    ///
    /// If the edit doesn't fit the lengths of the two texts, or cuts a character.
    #[track_caller]
    pub fn edit(&mut self, text: &S, replaced: Span, new_len: usize) -> Change {
        let new_end = replaced.start.saturating_add(new_len);
        let fits = replaced.start <= replaced.end
            && text.is_boundary(replaced.start)
            && text.is_boundary(new_end)
            && self.text_len.checked_sub(replaced.end) == Some(text.bytes().len() - new_end);
        assert!(
            fits,
            "replacing {replaced:?} of {} bytes by {new_len} doesn't give this text",
            self.text_len
        );
        self.text_len = text.bytes().len();
        let shift = new_end.wrapping_sub(replaced.end);

        let (first, at, state) = self.restart(self.list.first_reaching(replaced.start));
        let mut recorder = Recorder::<T>::new(text, at, state);
        let mut old = (first..).zip(self.list.iter_from(first)).peekable();
        let (mut entries, mut last) = (Vec::new(), self.list.len());
        while let Some(entry) = recorder.next() {
            let end = entry.end;
            entries.push(entry);
            // Anchors look one character back, so that must lie after the edit too.
            if end > new_end {
                let old_end = end.wrapping_sub(shift);
                while old
                    .next_if(|(_, entry)| entry.value.state.is_none() || entry.end < old_end)
                    .is_some()
                {}
                let meeting = old.peek().filter(|(_, entry)| entry.end == old_end);
                let meeting =
                    meeting.and_then(|(index, entry)| Some((index, entry.value.state.as_ref()?)));
                if let Some((index, state)) = meeting.filter(|(_, state)| recorder.is_in(state)) {
                    last = index + 1;
                    entries
                        .last_mut()
                        .into_iter()
                        .for_each(|entry| entry.value.state = Some(state.clone()));
                    break;
                }
            }
        }
        drop(old);
        let change = self.narrow(first..last, &entries, &replaced, shift);
        self.list.splice(first..last, entries, shift);
        change
    }

    /// Each error with its index. They hold offsets, so they are lexed from `text` when asked for.
    ///
    /// # Panics
    ///
    /// If `text` hasn't the length of the text that was last given.
    #[track_caller]
    pub fn errors<'a>(
        &'a self,
        text: &'a S,
    ) -> impl Iterator<Item = (usize, <T as Lex<'a>>::Error)> + 'a {
        assert!(
            text.bytes().len() == self.text_len,
            "`errors` was given another text than the last"
        );
        let mut lexer = Lexer::<'a, T>::new(text, self.initial.extras.clone());
        let mut next = 0;
        let indices = self.iter().enumerate().filter(|(_, (token, _))| token.is_none());
        indices.filter_map(move |(index, _)| {
            if self.is_saved_in(next..index) {
                let (first, at, state) = self.restart(index);
                state.put(&mut lexer, at);
                next = first;
            }
            let item = lexer.nth(index - next);
            next = index + 1;
            Some((index, item?.err()?))
        })
    }

    fn is_saved_in(&self, indices: Range<usize>) -> bool {
        self.list
            .iter_from(indices.start)
            .take(indices.len())
            .any(|entry| entry.value.state.is_some())
    }

    /// Leaves out the tokens at either end that came out as they were. Errors always count.
    fn narrow(
        &self,
        old: Range<usize>,
        new: &[Entry<Record<T, M, X>>],
        replaced: &Span,
        shift: usize,
    ) -> Change {
        let has_end = usize::from(old.end == self.list.len());
        let (old, new) = (old.start..old.end - has_end, &new[..new.len() - has_end]);
        let is_same = |&(index, new): &(usize, &Entry<Record<T, M, X>>), is_after: bool| {
            self.get(index).is_some_and(|(token, span)| {
                let (is_outside, shift) = match is_after {
                    true => (span.start >= replaced.end, shift),
                    false => (span.end <= replaced.start, 0),
                };
                let has_moved_along =
                    [span.start, span.end].map(|at| at.wrapping_add(shift)) == [new.start, new.end];
                is_outside
                    && has_moved_along
                    && token.is_some()
                    && token == new.value.token.as_ref()
            })
        };
        let before = old.clone().zip(new).take_while(|pair| is_same(pair, false)).count();
        let pairs = (old.start + before..old.end).rev().zip(new[before..].iter().rev());
        let after = pairs.take_while(|pair| is_same(pair, true)).count();
        let start = old.start + before;
        Change { removed: start..old.end - after, inserted: start..old.start + new.len() - after }
    }
}

impl<T: Lex<'static> + Clone> Clone for Incremental<T> {
    fn clone(&self) -> Self {
        Self { list: self.list.clone(), initial: self.initial.clone(), text_len: self.text_len }
    }
}

impl<T: Lex<'static> + fmt::Debug> fmt::Debug for Incremental<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
