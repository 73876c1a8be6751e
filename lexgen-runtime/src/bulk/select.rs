//! Lists the positions of the items that pass a test, with no branch on any.
//!
//! The plain way, to store each position and then add the test's result to the count, makes each
//! store's address wait for a load. Where speculative store bypass is off, as on many virtual
//! machines, the next load then waits for that address, and the loop runs several times slower.

/// Items are tested this many at a time, to a bit each.
pub(super) const GROUP: usize = 64;

/// By a byte's bits: the positions of those that are set, and after them zeros.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut bits = 0;
    while bits < 256 {
        let (mut rest, mut count) = (bits as u8, 0);
        while rest != 0 {
            table[bits][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        bits += 1;
    }
    table
};

/// Writes `first` plus the position of each set bit to the front of `list`, and returns how many
/// there are. It may write over the rest of `list`.
#[inline(always)]
pub(super) fn positions(bits: u64, first: usize, list: &mut [u16; 2 * GROUP]) -> usize {
    const EACH_BYTE: u64 = u64::MAX / 0xFF;
    let pairs = bits - (bits >> 1 & (EACH_BYTE * 0x55));
    let nibbles = (pairs & (EACH_BYTE * 0x33)) + (pairs >> 2 & (EACH_BYTE * 0x33));
    // Each byte counts the bits that are set in it and in the bytes below.
    let counts = ((nibbles + (nibbles >> 4)) & (EACH_BYTE * 0x0F)).wrapping_mul(EACH_BYTE);
    let places = ((counts << 8) & (EACH_BYTE * 0x3F)).to_le_bytes();
    for (index, byte) in bits.to_le_bytes().into_iter().enumerate() {
        let mut positions = POSITIONS[usize::from(byte)];
        for position in &mut positions {
            *position = (*position | (8 * index) as u16).wrapping_add(first as u16);
        }
        list[usize::from(places[index]) % GROUP..][..8].copy_from_slice(&positions);
    }
    (counts >> 56) as usize
}
