//! The colours of every picture.

/// The colours of local depths 0, 1, …, and of the lines of an exported chart, as red, green and blue. They are of
/// middle lightness, to show on dark and on light, and blue against orange comes first, which
/// colour-blind eyes tell apart. Each is in the 256-colour palette.
pub(crate) const PALETTE: [[u8; 3]; 6] = [
    [0x00, 0x87, 0xd7],
    [0xd7, 0x5f, 0x00],
    [0x00, 0x87, 0x5f],
    [0xaf, 0x5f, 0xd7],
    [0x87, 0x87, 0x00],
    [0xd7, 0x5f, 0x87],
];

/// A colour of the palette, which repeats, as `#rrggbb`.
pub(crate) fn hexadecimal(index: usize) -> String {
    let [red, green, blue] = PALETTE[index % PALETTE.len()];
    format!("#{red:02x}{green:02x}{blue:02x}")
}
