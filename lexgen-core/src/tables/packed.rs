//! Integers stored in the fewest bytes that hold the largest.

use lexgen_runtime::__private::Cells;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packed {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Packed {
    pub fn new(values: &[u32]) -> Self {
        let mut all_bits = 0;
        for value in values {
            all_bits |= value;
        }
        let (width, bytes) = match all_bits {
            ..=0xFF => (1, values.iter().map(|&value| value as u8).collect()),
            0x100..=0xFFFF => (
                2,
                values
                    .iter()
                    .map(|&value| (value as u16).to_le_bytes())
                    .collect::<Vec<_>>()
                    .into_flattened(),
            ),
            _ => (
                4,
                values.iter().map(|value| value.to_le_bytes()).collect::<Vec<_>>().into_flattened(),
            ),
        };
        Self { width, bytes }
    }

    /// Without the trailing zeros, for [`Cells::get_or_zero`].
    pub fn trimmed(mut values: Vec<u32>) -> Self {
        values.truncate(values.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1));
        Self::new(&values)
    }

    pub fn cells(&self) -> Cells<'_> {
        Cells::new(self.width, &self.bytes)
    }
}

impl FromIterator<u32> for Packed {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        Self::new(&values.into_iter().collect::<Vec<_>>())
    }
}
