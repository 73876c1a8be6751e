//! From byte offsets to those of JavaScript, which count UTF-16 units.

pub struct Offsets(Vec<usize>);

impl Offsets {
    pub fn new(text: &str) -> Self {
        let (mut units, mut count) = (Vec::with_capacity(text.len() + 1), 0);
        for character in text.chars() {
            units.extend(std::iter::repeat_n(count, character.len_utf8()));
            count += character.len_utf16();
        }
        units.push(count);
        Self(units)
    }

    /// An offset inside a character gives its start.
    pub fn of(&self, byte: usize) -> usize {
        self.0[byte.min(self.0.len() - 1)]
    }
}
