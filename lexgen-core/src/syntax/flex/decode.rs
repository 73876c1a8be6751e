//! Turns a spec file, however it was saved, into UTF-8 text with `\n` line ends.

use crate::spec::diagnostic::Location;

/// Far above any written spec, and low enough that a wrong path can't fill the memory.
pub const MAX_SPEC_BYTES: usize = 16 << 20;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// The lines that weren't UTF-8, in order. Each character in them stands for one byte.
    pub latin1_lines: Vec<Location>,
}

/// Decodes UTF-8, UTF-16, UTF-32 or Latin-1. The error says why the bytes are no spec.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    if bytes.len() > MAX_SPEC_BYTES {
        return Err(format!("it is larger than {} MiB, a spec's limit", MAX_SPEC_BYTES >> 20));
    }
    let widened = match *bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => Some(utf32(bytes, u32::from_le_bytes)?),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => Some(utf32(bytes, u32::from_be_bytes)?),
        [0xFF, 0xFE, ..] | [1..=255, 0, _, 0, ..] => Some(utf16(bytes, u16::from_le_bytes)?),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, ..] => Some(utf16(bytes, u16::from_be_bytes)?),
        _ => None,
    };
    let bytes = widened.as_ref().map_or(bytes, String::as_bytes);
    // DOS editors end a file with Ctrl-Z.
    let bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };

    let mut decoded = Decoded::default();
    for (index, whole_line) in bytes.split_inclusive(|&byte| byte == line_end).enumerate() {
        if whole_line.contains(&0) {
            let line = index + 1;
            return Err(format!("it isn't text: line {line} holds a NUL byte (write it as `\\0`)"));
        }
        let mut line = whole_line;
        // Files that were joined have a byte-order mark in the middle too.
        while let [0xEF, 0xBB, 0xBF, rest @ ..] | [rest @ .., b'\r' | b'\n'] = line {
            line = rest;
        }
        decoded.push_line(line);
        if whole_line.ends_with(&[line_end]) {
            decoded.text.push('\n');
        }
    }
    Ok(decoded)
}

impl Decoded {
    /// Adds another file, starting on a new line.
    pub fn append(&mut self, other: &Self) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        let offset = self.text.len();
        let shift =
            |line: &Location| Location { start: line.start + offset, end: line.end + offset };
        self.latin1_lines.extend(other.latin1_lines.iter().map(shift));
        self.text.push_str(&other.text);
    }

    pub fn is_latin1_at(&self, offset: usize) -> bool {
        let index = self.latin1_lines.partition_point(|line| line.end <= offset);
        self.latin1_lines.get(index).is_some_and(|line| line.start <= offset)
    }

    fn push_line(&mut self, line: &[u8]) {
        match std::str::from_utf8(line) {
            Ok(line) => self.text.push_str(line),
            Err(_) => {
                let start = self.text.len();
                self.text.extend(line.iter().copied().map(char::from));
                self.latin1_lines.push(Location { start, end: self.text.len() });
            }
        }
    }
}

/// For text that is clean already.
impl From<&str> for Decoded {
    fn from(text: &str) -> Self {
        Self { text: text.replace("\r\n", "\n"), latin1_lines: Vec::new() }
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let text = char::decode_utf16(bytes.chunks_exact(2).map(|it| unit([it[0], it[1]])))
        .collect::<Result<_, _>>();
    text.ok().filter(|_| bytes.len() % 2 == 0).ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let text = bytes
        .chunks_exact(4)
        .map(|it| unit([it[0], it[1], it[2], it[3]]))
        .map(char::from_u32)
        .collect::<Option<_>>();
    text.filter(|_| bytes.len() % 4 == 0).ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> String {
    format!("it starts like {encoding} text, but isn't valid {encoding} (save it as UTF-8)")
}
