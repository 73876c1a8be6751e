//! The text of a spec, and the files that it came from.

use super::Error;
use crate::spec::diagnostic::inert;
use crate::syntax::flex::{Decoded, Lines, MAX_SPEC_BYTES, decode};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// One or more files, joined. A [`Location`](crate::spec::diagnostic::Location) is a range of its text.
#[derive(Clone, Debug)]
pub struct Source {
    decoded: Decoded,
    lines: Lines,
    /// Never empty. Each file's path, and where its text starts.
    files: Vec<(PathBuf, usize)>,
}

/// A position as an editor shows it. Lines and characters count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place<'a> {
    pub path: &'a Path,
    pub line: usize,
    pub column: usize,
}

impl Source {
    /// The path of a spec that came from standard input.
    pub const STDIN: &'static str = "<stdin>";

    /// Reads the files as one spec. `-`, or no path at all, is standard input.
    pub fn read(paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let dash = Path::new("-");
        let paths = paths.iter().map(AsRef::as_ref).chain(paths.is_empty().then_some(dash));
        let mut decoded = Decoded::default();
        let mut files = Vec::new();
        for path in paths {
            let (path, bytes) = match path == dash {
                true => (Path::new(Self::STDIN), read_bounded(io::stdin())),
                false => (path, File::open(path).and_then(read_bounded)),
            };
            let text = bytes.map_err(|error| error.to_string()).and_then(|bytes| decode(&bytes));
            let text = text.map_err(|cause| {
                Error::Message(format!("can't read `{}`: {cause}", path.display()))
            })?;
            decoded.append(&text);
            files.push((path.to_owned(), decoded.text.len() - text.text.len()));
        }
        Ok(Self { lines: Lines::new(&decoded.text), decoded, files })
    }

    /// A spec held in memory, reported as if it were the file `path`.
    pub fn from_text(path: impl Into<PathBuf>, text: &str) -> Self {
        let decoded = Decoded::from(text);
        Self { lines: Lines::new(&decoded.text), decoded, files: vec![(path.into(), 0)] }
    }

    pub fn text(&self) -> &str {
        &self.decoded.text
    }

    pub fn decoded(&self) -> &Decoded {
        &self.decoded
    }

    /// The path of the first file.
    pub fn path(&self) -> &Path {
        &self.files[0].0
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    pub fn place(&self, offset: usize) -> Place<'_> {
        let offset = self.clamp(offset);
        let file = self.files.partition_point(|&(_, start)| start <= offset) - 1;
        let (path, start) = &self.files[file];
        let line = self.lines.number(offset) - self.lines.number(*start) + 1;
        Place {
            path,
            line,
            column: self.text()[self.lines.start(offset)..offset].chars().count() + 1,
        }
    }

    /// The nearest character boundary at or before `offset`.
    pub(super) fn clamp(&self, offset: usize) -> usize {
        let mut offsets = (0..=offset.min(self.text().len())).rev();
        offsets.find(|&offset| self.text().is_char_boundary(offset)).unwrap_or(0)
    }

    pub(super) fn line_start(&self, offset: usize) -> usize {
        self.lines.start(offset)
    }
}

impl std::fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}:{}", inert(&self.path.to_string_lossy()), self.line, self.column)
    }
}

/// Reads just enough to tell that a file is over the limit.
fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_SPEC_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
