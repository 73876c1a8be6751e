//! Lines and columns, worked out only when they are asked for.

pub use super::position::Position;
use super::source::Source;

/// What columns count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes.
    Bytes,
    /// Unicode scalar values.
    Chars,
    /// UTF-16 code units, as in the Language Server Protocol.
    Utf16,
}

/// Converts between byte offsets and [`Position`]s, for lines that end in LF or CRLF.
///
/// It remembers where it has counted to, so questions in rising order take linear time in all.
/// With the `alloc` feature that holds for any order, at up to 1 KiB of counting a question.
///
/// ```
/// use lexgen::{Lines, Position, Unit};
///
/// let mut lines = Lines::new("a\néb", Unit::Chars);
/// assert_eq!(lines.position(4), Position { line: 2, column: 2 });
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    text: &'s [u8],
    unit: Unit,
    lone_cr: bool,
    last: (usize, Position),
    /// The positions at the multiples of `STRIDE`, from `STRIDE` on.
    #[cfg(feature = "alloc")]
    milestones: alloc::vec::Vec<Position>,
}

const STRIDE: usize = 1024;

impl<'s> Lines<'s> {
    /// Counts nothing yet.
    pub fn new<S: Source + ?Sized>(source: &'s S, unit: Unit) -> Self {
        Self {
            text: source.bytes(),
            unit,
            lone_cr: false,
            last: (0, Position::START),
            #[cfg(feature = "alloc")]
            milestones: alloc::vec::Vec::new(),
        }
    }

    /// Says whether a CR without an LF ends a line too, as in the Language Server Protocol.
    #[must_use]
    pub fn lone_cr(self, ends_line: bool) -> Self {
        Self { lone_cr: ends_line, ..Self::new(self.text, self.unit) }
    }

    /// The position of a byte offset. One past the end counts as the end.
    pub fn position(&mut self, offset: usize) -> Position {
        let offset = offset.min(self.text.len());
        self.go_back_to(|known, _| known <= offset);
        while self.last.0 < offset {
            self.advance(offset.min(self.next_stop()));
        }
        self.last.1
    }

    /// The byte offset of a position. A column past the end of its line stands for that end, in
    /// front of the line break, and a line past the last for the end of the text.
    pub fn offset(&mut self, position: Position) -> usize {
        self.go_back_to(|_, known| known <= position);
        let mut from = self.last;
        while self.last.1 <= position && self.last.0 < self.text.len() {
            from = self.last;
            self.advance(self.next_stop().min(self.text.len()));
        }
        while from.0 < self.text.len() {
            let next = self.count_on(from, from.0 + 1);
            if next > position {
                break;
            }
            from = (from.0 + 1, next);
        }
        self.last = from;
        let (before, after) = self.text.split_at(from.0);
        from.0 - usize::from(before.ends_with(b"\r") && after.starts_with(b"\n"))
    }

    /// Moves to the furthest known place that `is_usable`.
    fn go_back_to(&mut self, is_usable: impl Fn(usize, Position) -> bool) {
        if !is_usable(self.last.0, self.last.1) {
            self.last = (0, Position::START);
        }
        #[cfg(feature = "alloc")]
        {
            let (mut low, mut high) = (self.last.0 / STRIDE, self.milestones.len());
            while low < high {
                let middle = low.midpoint(high);
                let known = ((middle + 1) * STRIDE, self.milestones[middle]);
                match is_usable(known.0, known.1) {
                    true => (self.last, low) = (known, middle + 1),
                    false => high = middle,
                }
            }
        }
    }

    fn next_stop(&self) -> usize {
        (self.last.0 / STRIDE + 1) * STRIDE
    }

    /// The position of `to`, from a known offset and position.
    fn count_on(&self, (mut from, mut position): (usize, Position), to: usize) -> Position {
        if self.lone_cr {
            for at in (from..to)
                .filter(|&at| self.text[at] == b'\r' && self.text.get(at + 1) != Some(&b'\n'))
            {
                let line = position.after(&self.text[from..at], self.unit).line + 1;
                (from, position) = (at + 1, Position { line, column: 1 });
            }
        }
        position.after(&self.text[from..to], self.unit)
    }

    fn advance(&mut self, to: usize) {
        self.last = (to, self.count_on(self.last, to));
        #[cfg(feature = "alloc")]
        if to == (self.milestones.len() + 1) * STRIDE {
            self.milestones.push(self.last.1);
        }
    }
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where `text` ends if it starts here. A character counts with its first byte.
    pub(crate) fn after(self, text: &[u8], unit: Unit) -> Self {
        let breaks = count(text, |byte| byte == b'\n');
        let mut lines = text.rsplit(|&byte| byte == b'\n');
        let (column, line) =
            if breaks == 0 { (self.column, text) } else { (1, lines.next().unwrap_or(text)) };
        let chars = || count(line, |byte| byte & 0xC0 != 0x80);
        let width = match unit {
            Unit::Bytes => line.len(),
            Unit::Chars => chars(),
            Unit::Utf16 => chars() + count(line, |byte| byte >= 0xF0),
        };
        Self { line: self.line + breaks, column: column + width }
    }
}

/// Sums that fit a byte let the compiler count a whole vector at once.
fn count(text: &[u8], passes: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0, |sum, &byte| sum + u8::from(passes(byte)));
    text.chunks(128).map(|chunk| usize::from(in_chunk(chunk))).sum()
}
