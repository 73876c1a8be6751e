//! The text to lex, read a piece at a time.

use lexgen_core::__private::spec::Encoding;
use lexgen_core::__private::syntax::files::{Error, Source};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

const PIECE: usize = 1 << 16;

pub struct Input {
    pub name: String,
    reader: Box<dyn Read>,
    encoding: Encoding,
    buffer: Vec<u8>,
    /// How much of the buffer is whole symbols.
    usable: usize,
    dropped: usize,
    /// How reading ended, once it has. What came before a failure is still lexed.
    end: Option<Result<(), String>>,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path, encoding: Encoding) -> Result<Self, Error> {
        let (name, reader): (_, Box<dyn Read>) = if path == Path::new("-") {
            (Source::STDIN.to_owned(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| unreadable(&name, &error.to_string()))?;
            (name, Box::new(file))
        };
        Ok(Self { name, reader, encoding, buffer: Vec::new(), usable: 0, dropped: 0, end: None })
    }

    pub fn text(&self) -> &[u8] {
        &self.buffer[..self.usable]
    }

    /// From a position in [`Self::text`] to one in the whole input.
    pub fn offset(&self, at: usize) -> usize {
        self.dropped + at
    }

    pub fn is_complete(&self) -> bool {
        self.end.is_some()
    }

    pub fn read_more(&mut self) {
        let mut piece = [0; PIECE];
        match self.reader.read(&mut piece) {
            Ok(0) => self.end = Some(Ok(())),
            Ok(len) => self.buffer.extend_from_slice(&piece[..len]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => self.end = Some(Err(error.to_string())),
        }
        let checked = match self.encoding {
            Encoding::Bytes => Ok(""),
            Encoding::Text => str::from_utf8(&self.buffer[self.usable..]),
        };
        let Err(error) = checked else { return self.usable = self.buffer.len() };
        self.usable += error.valid_up_to();
        if error.error_len().is_some() || self.end == Some(Ok(())) {
            let offset = self.offset(self.usable);
            self.end = Some(Err(format!("the spec is for UTF-8 text, and byte {offset} isn't")));
        }
    }

    /// How much is worth dropping when lexing has reached `at`. The last symbol stays, for `^`.
    pub fn spent_before(&self, at: usize) -> usize {
        let starts_symbol = |byte: &u8| self.encoding == Encoding::Bytes || byte & 0xC0 != 0x80;
        let spent = self.buffer[..at].iter().rposition(starts_symbol).unwrap_or(0);
        if spent < self.buffer.len() / 2 { 0 } else { spent }
    }

    pub fn drop_front(&mut self, len: usize) {
        self.buffer.drain(..len);
        self.usable -= len;
        self.dropped += len;
    }

    /// The failure that ended the input early, if one did.
    pub fn finish(&self) -> Result<(), Error> {
        self.end.clone().unwrap_or(Ok(())).map_err(|cause| unreadable(&self.name, &cause))
    }
}

fn unreadable(name: &str, cause: &str) -> Error {
    Error::Message(format!("can't read `{name}`: {cause}"))
}
