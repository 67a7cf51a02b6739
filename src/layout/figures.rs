//! Shares, times and long names as people read them.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::engine::Weight;
use crate::formats::notation::{complex, rounded};

/// The units of a duration, in seconds, longest first.
const UNITS: [(&str, f64); 4] = [("d", 86_400.0), ("h", 3_600.0), ("min", 60.0), ("s", 1.0)];

/// A share to so many decimals of a percent. Nothing but 0 reads as 0.
pub(crate) fn percent(share: f64, decimals: usize) -> String {
    let (percent, least) = (100.0 * share, 0.1_f64.powi(decimals as i32));
    match percent.abs() {
        size if size > 0.0 && size < least && decimals > 1 => format!("{}%", rounded(percent, 2)),
        _ if percent > 0.0 && percent < least => format!("<{least:.decimals$}%"),
        size if size < 100.0 - least / 2.0 => format!("{percent:.decimals$}%"),
        _ => format!("{}%", rounded(percent, 2 + decimals)),
    }
}

/// To so many digits, in the longest unit that it fills.
pub(crate) fn duration(seconds: f64, digits: usize) -> String {
    let below = if seconds == 0.0 { ("s", 1.0) } else { ("ms", 1e-3) };
    let (unit, length) = UNITS.into_iter().find(|&(_, length)| seconds.abs() >= length).unwrap_or(below);
    format!("{} {unit}", rounded(seconds / length, digits))
}

/// A name within `room` columns. Long names that start alike differ at the end, so that stays.
pub(crate) fn without_middle(name: &str, room: usize) -> String {
    if name.width() <= room {
        return name.into();
    }
    let width = |(_, letter): &(usize, &str)| letter.width();
    let front = last_that_fits(name.grapheme_indices(true), room / 2, width);
    let back = last_that_fits(name.grapheme_indices(true).rev(), (room - room / 2).saturating_sub(1), width);
    let front = front.map_or("", |(at, letter)| &name[..at + letter.len()]);
    format!("{front}…{}", back.map_or("", |(at, _)| &name[at..]))
}

/// The last of the leading items that fit in `room` columns together.
pub(crate) fn last_that_fits<T>(
    items: impl Iterator<Item = T>,
    mut room: usize,
    width: impl Fn(&T) -> usize,
) -> Option<T> {
    let mut last = None;
    for item in items {
        let Some(left) = room.checked_sub(width(&item)) else { break };
        room = left;
        last = Some(item);
    }
    last
}

/// Text within `room` columns, by its start.
pub(crate) fn without_end(text: &str, room: usize) -> String {
    if text.width() <= room {
        return text.into();
    }
    let last =
        last_that_fits(text.grapheme_indices(true), room.saturating_sub(1), |(_, letter)| letter.width());
    format!("{}…", last.map_or("", |(at, letter)| &text[..at + letter.len()]))
}

/// As it was written if that is short, and else to three digits. A matrix is shown by its size.
pub(crate) fn weight_text(weight: &Weight) -> String {
    const SHORT: usize = 7;
    if weight.is_matrix() {
        let (rows, columns) = weight.size();
        return format!("{rows}×{columns}");
    }
    if weight.has_parameters() && weight.symbolic().width() <= 3 * SHORT {
        return weight.symbolic();
    }
    let text = weight.to_string();
    let value = weight.entry(0, 0).float();
    if text.len() <= SHORT { text } else { complex([value.re, value.im].map(|part| rounded(part, 3))) }
}
