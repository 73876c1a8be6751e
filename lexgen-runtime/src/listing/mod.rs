//! Lists the matches in a reader: for `lexgen run`, and for the program of `lexgen --no-actions`.

#![allow(missing_docs)]

mod program;
mod tsv;

pub use program::{Listing, main};
pub use tsv::Tsv;

use alloc::vec::Vec;
use std::io::{self, Read, Write};

use crate::dfa::{ActionId, EntryId};
use crate::input::buffer::Buffer;
use crate::search::{Cursor, Effect, Engine, Input, Match};

const READ_LEN: usize = 1 << 16;

pub struct Lister<'a, E, R> {
    engine: E,
    effects: &'a [Effect],
    reader: R,
    buffer: Buffer<Vec<u8>>,
    cursor: Cursor,
    /// What ended the input early. All that came before is still listed.
    pub failure: Option<io::Error>,
}

pub struct Row<'a> {
    /// Its offsets are those of `window`.
    pub found: Match,
    pub window: &'a [u8],
    /// The offset of `window` in the input.
    pub base: u64,
    /// Whether it is bytes that aren't UTF-8, in a spec for text.
    pub is_invalid: bool,
}

impl Row<'_> {
    pub fn start(&self) -> u64 {
        self.base + self.found.start as u64
    }

    pub fn end(&self) -> u64 {
        self.base + self.found.end as u64
    }

    pub fn text(&self) -> &[u8] {
        &self.window[self.found.start..self.found.end]
    }
}

impl<'a, E: Engine, R: Read> Lister<'a, E, R> {
    pub fn new(engine: E, effects: &'a [Effect], mode: EntryId, reader: R) -> Self {
        let buffer = Buffer::new(engine.tables().is_text);
        Self { engine, effects, reader, buffer, cursor: Cursor::new(mode, 0), failure: None }
    }

    /// Reads the whole input now, so that every row's window holds it.
    pub fn read_to_end(&mut self) {
        while !self.buffer.is_finished {
            self.read();
        }
    }

    /// Prints each match as soon as it is certain, and holds only the token at hand.
    ///
    /// # Errors
    ///
    /// Those of writing.
    pub fn run<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        mut print: impl FnMut(Row, &mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        loop {
            let Self { engine, effects, buffer, cursor, .. } = self;
            let (window, base) = (buffer.text(), buffer.base as u64);
            let input = Input { bytes: window, is_complete: buffer.is_complete() };
            while let Some(found) = cursor.advance(engine, effects, input) {
                print(Row { found, window, base, is_invalid: false }, out)?;
            }
            if buffer.invalid_len > 0 {
                let (start, end) = (buffer.valid, buffer.valid + buffer.invalid_len);
                let (action, mode) = (ActionId::NONE, cursor.mode());
                let found = Match { action, mode, start, end, stop: start };
                print(Row { found, window: &buffer.storage, base, is_invalid: true }, out)?;
                buffer.blank_out_invalid();
                cursor.jump_to(end);
                continue;
            }
            out.flush()?;
            if buffer.is_finished {
                return Ok(());
            }
            let spent = buffer.spent(cursor.at, READ_LEN);
            cursor.shift(engine, window, spent);
            buffer.drop_first(spent);
            self.read();
        }
    }

    fn read(&mut self) {
        if let Err(error) = self.buffer.read(&mut self.reader, READ_LEN) {
            self.failure = Some(error);
            self.buffer.finish();
        }
    }
}
