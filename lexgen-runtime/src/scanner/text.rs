//! The text of the match, and the ways to make it longer or shorter.

use alloc::format;
use core::ops::Range;

use super::{Feed, Rules, ScanErrorKind, Scanner};
use crate::input::utf8;

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The length of the current match in bytes: flex's `yyleng`.
    #[inline]
    pub fn len(&self) -> usize {
        self.matched.end - self.matched.start
    }

    /// Whether the current match has no text.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The byte range of the current match in the current input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.matched.span()
    }

    /// The start of [`span`](Self::span), right past 4 GiB on 32-bit targets too.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.matched.offset_of(self.matched.start)
    }

    /// Keeps the text, so that the next match is added to it: flex's `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.matched.keeps_text = true;
        self.matched.distrust();
    }

    /// Keeps the first `len` bytes of the text, and scans the rest again: flex's `yyless`.
    ///
    /// It is [`ScanErrorKind::Misuse`] to keep more than there is, or part of a character.
    pub fn less(&mut self, len: usize) {
        let (input, whole) = (&self.matched, self.len());
        if len > whole {
            let message = format!("`less({len})` on a token of length {whole}");
            return input.fail(ScanErrorKind::Misuse, message);
        }
        let end = input.start + len;
        if input.splits_character(end) {
            return input.fail(ScanErrorKind::Misuse, format!("`less({len})` splits a character"));
        }
        self.matched.end = end;
        self.matched.stand_in.take();
        self.matched.move_to(end);
        if len == 0 {
            self.is_stuck();
        }
    }

    /// Consumes the next byte: flex's `input`. `None` at the end of the current input, and after
    /// an error. The text stays as it is.
    pub fn input(&mut self) -> Option<u8> {
        if let Some(byte) = self.matched.unput.pop() {
            self.matched.forced_bol = Some(byte == b'\n');
            return Some(byte);
        }
        let byte = self.peek_byte()?;
        if self.matched.at - self.matched.start >= self.max_token_len {
            self.refuse_long_token();
            return None;
        }
        self.matched.forced_bol = None;
        self.matched.move_to(self.matched.at + 1);
        Some(byte)
    }

    /// Like [`input`](Self::input), for a character. Bytes that make none are
    /// [`ScanErrorKind::InvalidUtf8`].
    pub fn input_char(&mut self) -> Option<char> {
        let mut bytes = [self.input()?, 0, 0, 0];
        let len = utf8::char_len(bytes[0]);
        for byte in &mut bytes[1..len] {
            *byte = self.input().unwrap_or(0);
        }
        let text = core::str::from_utf8(&bytes[..len]);
        text.map_err(|error| self.matched.fail(ScanErrorKind::InvalidUtf8, error))
            .ok()?
            .chars()
            .next()
    }

    /// The byte that [`input`](Self::input) would consume.
    pub fn peek_byte(&mut self) -> Option<u8> {
        if let Some(&byte) = self.matched.unput.last() {
            return Some(byte);
        }
        while self.matched.at == self.matched.buffer.valid {
            Feed::drop_spent(&mut self.matched);
            if self.matched.buffer.is_complete() || !self.read() {
                return None;
            }
        }
        Some(self.matched.buffer.storage[self.matched.at])
    }

    /// Whether `^` holds for the next match: flex's `YY_AT_BOL`.
    pub fn at_bol(&self) -> bool {
        self.matched.forced_bol.unwrap_or_else(|| self.matched.starts_line(self.matched.at))
    }

    /// Says whether `^` holds for the next match: flex's `yy_set_bol`.
    pub fn set_bol(&mut self, is_bol: bool) {
        self.matched.forced_bol = Some(is_bol);
        self.matched.distrust();
    }
}
