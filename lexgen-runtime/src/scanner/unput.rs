//! Putting bytes back. They wait on a stack until the next match, so the text stays whole.

use super::ending::Ending;
use super::lines::{ColumnMark, LineMark};
use super::{Matched, Reading, Rules, ScanErrorKind, Scanner};
use crate::input::buffer::Buffer;
use crate::search::Driver;

impl<'a, R: Rules<'a, Feed = Reading<'a>>> Scanner<'a, R, Reading<'a>> {
    /// Makes `byte` the next to be scanned: flex's `unput`. The text stays as it is.
    pub fn unput(&mut self, byte: u8) {
        let input = &mut self.matched;
        if input.unput.is_empty()
            && input.at > input.start
            && input.buffer.storage[input.at - 1] == byte
        {
            input.move_to(input.at - 1);
        } else {
            input.unput.push(byte);
            input.distrust();
        }
    }

    /// Makes all of `text` the next to be scanned.
    pub fn unput_all(&mut self, text: impl AsRef<[u8]>) {
        text.as_ref().iter().rev().for_each(|&byte| self.unput(byte));
    }
}

impl Matched<'_> {
    /// Writes the bytes that were put back over the spent ones in front of the position. The text
    /// that `more` keeps, and one byte for `^` to see, move out of their way.
    pub(super) fn insert_unput(&mut self) {
        if !self.keeps_text {
            self.start = self.at;
        }
        let (line, len, column) = (self.next_line(), self.unput.len(), self.column_at(self.at));
        let context = if self.starts_line(self.start) { b'\n' } else { b' ' };
        if self.start <= len {
            self.make_room(len + 1 + self.buffer.filled);
        }
        let (start, at, old_at) = (self.start - len, self.at - len, self.at);
        self.buffer.storage.copy_within(self.start..old_at, start);
        self.buffer.storage[start - 1] = context;
        self.unput.reverse();
        self.buffer.storage[at..old_at].copy_from_slice(&self.unput);
        self.unput.clear();
        (self.start, self.end) = (start, at);
        self.move_to(at);
        self.line_mark.set(LineMark { index: at, line });
        self.column_mark.set(ColumnMark { index: old_at, column, first: 0 });
        (self.driver, self.ending) = (Driver::default(), Ending::default());

        let end = self.next_boundary(old_at);
        if self.tables.is_text && core::str::from_utf8(&self.buffer.storage[at..end]).is_err() {
            self.fail_ahead(end - at, ScanErrorKind::InvalidUtf8, "`unput` made invalid UTF-8:");
        }
    }

    /// Moves everything `len` bytes up.
    fn make_room(&mut self, len: usize) {
        let Buffer { storage, base, valid, filled, .. } = &mut self.buffer;
        storage.resize(storage.len().max(*filled + len), 0);
        storage.copy_within(..*filled, len);
        *base -= len as i64;
        for index in [&mut self.start, &mut self.end, &mut self.at, valid, filled] {
            *index += len;
        }
    }
}
