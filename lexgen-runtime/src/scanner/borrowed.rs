//! The scanner of `%option borrow`, whose tokens may borrow from the input.

use super::{Feed, Matched, Rules, Scanner};
use crate::input::buffer::Buffer;
use crate::search::Automaton;

/// Text in memory: a `str` or a `[u8]`.
#[doc(hidden)]
pub struct Borrowed<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> Feed<'a> for Borrowed<'a, T> {
    type Storage = &'a [u8];
    #[cfg(feature = "std")]
    type Writer = dyn std::io::Write + Send + 'a;
}

impl<'a, T, R> Scanner<'a, R, Borrowed<'a, T>>
where
    T: AsRef<[u8]> + ?Sized,
    R: Rules<'a, Feed = Borrowed<'a, T>>,
{
    /// Scans `input` where it is.
    pub fn new(input: &'a T) -> Self
    where
        R::Extra: Default,
    {
        Self::with_extra(input, R::Extra::default())
    }

    /// Like [`new`](Self::new), with a starting value for [`extra`](Self::extra).
    pub fn with_extra(input: &'a T, extra: R::Extra) -> Self {
        let tables = R::Automaton::TABLES;
        let buffer = Buffer::whole(input.as_ref(), tables.is_text);
        Self::on(Matched::new(Borrowed(input), buffer, tables), extra)
    }

    /// The bytes of the current match: flex's `yytext`.
    #[inline]
    pub fn text(&self) -> &'a [u8] {
        self.matched.text()
    }

    /// Sends what is echoed from now on to `output`. At first it goes to standard output.
    #[cfg(feature = "std")]
    pub fn set_output(&mut self, output: impl std::io::Write + Send + 'a) {
        self.flush();
        self.output.writer = Some(alloc::boxed::Box::new(output));
    }
}

impl<'a, R: Rules<'a, Feed = Borrowed<'a, str>>> Scanner<'a, R, Borrowed<'a, str>> {
    /// The current match as a string.
    #[inline]
    pub fn str(&self) -> &'a str {
        self.matched.str()
    }
}

impl<'a, R: Rules<'a, Feed = Borrowed<'a, [u8]>>> Scanner<'a, R, Borrowed<'a, [u8]>> {
    /// The current match as a string. If it isn't UTF-8 the action ends in an error.
    #[inline]
    pub fn str(&self) -> &'a str {
        self.matched.str()
    }
}

impl<'a, T: ?Sized> Matched<'a, Borrowed<'a, T>> {
    /// The same as `Scanner::text`.
    #[inline]
    pub fn text(&self) -> &'a [u8] {
        &self.buffer.storage[self.start..self.end]
    }

    /// What an action's own `yy.str()` becomes, which leaves the action rather than make a stand-in.
    #[doc(hidden)]
    #[inline]
    pub fn valid_str(&self) -> Option<&'a str> {
        core::str::from_utf8(self.text()).map_err(|_| self.refuse_text()).ok()
    }

    /// The stand-in must live as long as the input, so it is never freed.
    fn str_or_stand_in(&self) -> &'a str {
        self.valid_str().unwrap_or_else(|| self.stand_in().leak())
    }
}

impl<'a> Matched<'a, Borrowed<'a, str>> {
    /// The same as `Scanner::str`.
    #[inline]
    pub fn str(&self) -> &'a str {
        self.feed.0.get(self.start..self.end).unwrap_or_else(|| self.str_or_stand_in())
    }
}

impl<'a> Matched<'a, Borrowed<'a, [u8]>> {
    /// The same as `Scanner::str`.
    #[inline]
    pub fn str(&self) -> &'a str {
        self.str_or_stand_in()
    }
}
