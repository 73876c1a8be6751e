//! The scanner that reads its input through a buffer.

use alloc::boxed::Box;
use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read, Write};

use super::{Feed, Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::Tables;
use crate::input::buffer::Buffer;
use crate::search::Automaton;

/// Reads start small, so that a short input costs little, and grow while they are filled.
const FIRST_READ: usize = 1 << 10;
const LARGEST_READ: usize = 1 << 16;

#[doc(hidden)]
#[allow(missing_docs)]
pub struct Reading<'a> {
    /// `None` once it has ended, so that a file is closed as early as can be.
    reader: Option<Box<dyn Read + 'a>>,
    read_len: usize,
}

impl<'a> Feed<'a> for Reading<'a> {
    type Storage = Vec<u8>;
    type Writer = dyn Write + 'a;

    fn drop_spent(input: &mut Matched<'a>) {
        let spent = input.buffer.spent(input.start, input.feed.read_len);
        if spent > 0 {
            input.forget_lines_before(spent);
            input.driver.shift(input.tables, input.buffer.text(), spent);
            input.buffer.drop_first(spent);
            for index in [&mut input.start, &mut input.end, &mut input.at] {
                *index -= spent;
            }
            input.distrust();
        }
    }

    /// A failure ends the input, unless it only says that nothing has come yet.
    fn read(input: &mut Matched<'a>) {
        let Self { reader: Some(reader), read_len } = &mut input.feed else { return };
        let outcome = input.buffer.read(reader, *read_len);
        match &outcome {
            Ok(len) if len == read_len => *read_len = (4 * len).min(LARGEST_READ),
            Ok(1..) => {}
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
            _ => {
                input.feed.reader = None;
                input.buffer.finish();
            }
        }
        if let Err(error) = outcome {
            input.fail(ScanErrorKind::Io, error);
        }
    }

    fn insert_unput(input: &mut Matched<'a>) {
        input.insert_unput();
    }
}

impl<'a, R: Rules<'a, Feed = Reading<'a>>> Scanner<'a, R, Reading<'a>> {
    /// Scans what `input` gives. It needs no `BufReader`.
    pub fn new(input: impl Read + 'a) -> Self
    where
        R::Extra: Default,
    {
        Self::with_extra(input, R::Extra::default())
    }

    /// Scans text in memory: a `&str`, a `String`, or bytes.
    pub fn from_bytes(text: impl AsRef<[u8]> + 'a) -> Self
    where
        R::Extra: Default,
    {
        Self::new(io::Cursor::new(text))
    }

    /// Like [`new`](Self::new), with a starting value for [`extra`](Self::extra).
    pub fn with_extra(input: impl Read + 'a, extra: R::Extra) -> Self {
        Self::on(Matched::reading(Box::new(input), R::Automaton::TABLES), extra)
    }

    /// The bytes of the current match: flex's `yytext`.
    #[inline]
    pub fn text(&self) -> &[u8] {
        self.matched.text()
    }

    /// The current match as a string. If it isn't UTF-8, each bad byte reads as `\x1A`, and the
    /// action ends in [`ScanErrorKind::InvalidUtf8`].
    #[inline]
    pub fn str(&self) -> &str {
        self.matched.str()
    }

    /// Sends what is echoed from now on to `output`. At first it goes to standard output.
    pub fn set_output(&mut self, output: impl Write + 'a) {
        self.flush();
        self.output.writer = Some(Box::new(output));
    }
}

impl<'a> Matched<'a> {
    pub(super) fn reading(reader: Box<dyn Read + 'a>, tables: &'static Tables<'static>) -> Self {
        Self::new(
            Reading { reader: Some(reader), read_len: FIRST_READ },
            Buffer::new(tables.is_text),
            tables,
        )
    }

    /// The same as [`Scanner::text`].
    #[inline]
    pub fn text(&self) -> &[u8] {
        self.bytes()
    }

    /// The same as [`Scanner::str`].
    #[inline]
    pub fn str(&self) -> &str {
        core::str::from_utf8(self.bytes()).unwrap_or_else(|_| {
            self.refuse_text();
            self.stand_in.get_or_init(|| self.stand_in())
        })
    }
}
