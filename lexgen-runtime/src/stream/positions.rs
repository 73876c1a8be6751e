//! The lines and columns of a stream, counted as its input passes.

use crate::input::lines::{Position, Unit};

const UNITS: [Unit; 3] = [Unit::Bytes, Unit::Chars, Unit::Utf16];

/// Offsets count from the start of the buffer, whose `text` each call is given.
pub(super) struct Positions {
    /// Of the buffer's start, in each unit.
    origin: [Position; 3],
    /// The last offset asked for, and its position in each unit.
    asked: (usize, [Position; 3]),
}

impl Positions {
    pub const START: Self = Self::at([Position::START; 3]);

    const fn at(origin: [Position; 3]) -> Self {
        Self { origin, asked: (0, origin) }
    }

    pub fn of(&mut self, text: &[u8], offset: usize, unit: Unit) -> Position {
        self.asked = (offset, self.count(text, offset));
        self.asked.1[unit as usize]
    }

    /// Follows the text when its first `dropped` bytes are about to be taken away.
    pub fn shift(&mut self, text: &[u8], dropped: usize) {
        *self = Self::at(self.count(text, dropped));
    }

    fn count(&self, text: &[u8], offset: usize) -> [Position; 3] {
        let (from, known) = if self.asked.0 <= offset { self.asked } else { (0, self.origin) };
        UNITS.map(|unit| known[unit as usize].after(&text[from..offset], unit))
    }
}
