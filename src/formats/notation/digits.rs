//! Reads up to eight decimal digits at once, as the bytes of one 64-bit word. A loop over them
//! would branch on each number's length, which in a long walk cannot be foreseen.

/// Multiplied by a byte, it gives a word with that byte in each of its eight places.
const IN_EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const TOP_BITS: u64 = IN_EACH_BYTE * 0x80;

/// Eight bytes of text, the first in the lowest place. A digit is held as its value, from 0 to 9,
/// and any other byte as something greater.
#[derive(Clone, Copy)]
pub(super) struct Digits(u64);

impl Digits {
    /// The digits are 0x30 to 0x39, so flipping the bits of `0` maps them, and only them, to 0 to 9.
    #[inline]
    pub fn new(text: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(text) ^ (IN_EACH_BYTE * u64::from(b'0')))
    }

    /// How many digits the text starts with.
    ///
    /// Adding 118 takes a byte of 10 or more to 128, which sets its top bit; a byte so large that
    /// it overflows had that bit already. Its carry spoils only later bytes, which do not matter.
    #[inline]
    pub fn count(self) -> usize {
        const TEN_TO_TOP_BIT: u64 = IN_EACH_BYTE * (0x80 - 10);
        let other_bytes = (self.0.wrapping_add(TEN_TO_TOP_BIT) | self.0) & TOP_BITS;
        other_bytes.trailing_zeros() as usize / 8
    }

    /// The number that the first `count` digits spell.
    ///
    /// A shift drops what follows them and leaves zeros before them. Then neighbours are joined,
    /// three times over. For `12345`:
    ///
    /// ```text
    /// 0 0 0 1 2 3 4 5  →  00 01 23 45  →  0001 2345  →  00012345
    /// ```
    #[inline]
    pub fn value(self, count: usize) -> usize {
        debug_assert!((1..=self.count()).contains(&count));
        let digits = self.0 << (8 * (8 - count));
        let pairs = join(digits, 8, 10) & 0x00ff_00ff_00ff_00ff;
        let fours = join(pairs, 16, 100) & 0x0000_ffff_0000_ffff;
        join(fours, 32, 10_000) as usize
    }
}

/// Takes the word as lanes of so many `bits`, each less than `base`, and puts in each lane `base`
/// times itself plus the next. One product does that for all, since no lane overflows. Every
/// second lane then straddles two pairs, and the caller masks it away.
#[inline]
fn join(lanes: u64, bits: u32, base: u64) -> u64 {
    lanes.wrapping_mul((base << bits) + 1) >> bits
}

#[cfg(test)]
mod tests {
    use super::Digits;

    #[test]
    fn any_byte_ends_a_number_of_any_length() {
        for digits in [b"99999999", b"10203040", b"12345678"] {
            for count in 0..8 {
                for end in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let mut text = *digits;
                    text[count] = end;
                    assert_eq!(Digits::new(text).count(), count);
                    if let Ok(number) = str::from_utf8(&text[..count]).unwrap().parse::<usize>() {
                        assert_eq!(Digits::new(text).value(count), number);
                    }
                }
            }
        }
    }
}
