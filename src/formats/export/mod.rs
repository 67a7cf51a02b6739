//! Results, and the formats that they can be taken away in.

pub(crate) mod csv;
pub(crate) mod dot;
pub(crate) mod estimates;
pub(crate) mod formula;
pub(crate) mod json;
pub(crate) mod latex;
pub(crate) mod logs;
mod reports;
pub(crate) mod results;
pub(crate) mod routes;
pub(crate) mod signatures;
pub(crate) mod svg;
pub(crate) mod sweep;

pub(crate) use reports::{
    Axis, CellReport, JudgedSeries, Listing, Plot, SumReport, TreeReport, function_name, sum_title,
};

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
fn hexadecimal(index: usize) -> String {
    let [red, green, blue] = PALETTE[index % PALETTE.len()];
    format!("#{red:02x}{green:02x}{blue:02x}")
}
