//! Walks and counts as text.

use crate::render::figures;
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::pen::span;
use crate::engine::{Count, Names, Vertex, Weight, grouped};
use crate::formats::notation::{complex, rounded, spelled};
use crate::tui::theme::PLAIN;

/// More vertices than any pane wraps.
const MEASURED: usize = 1_000;

/// Each vertex's name, after a space.
pub(in crate::tui) fn walk_spans<'a>(
    names: &'a Names,
    walk: &'a [Vertex],
    style: Style,
) -> impl Iterator<Item = Span<'a>> {
    walk.iter().flat_map(move |&vertex| [span(" ", PLAIN), span(spelled(names.get(vertex)), style)])
}

/// About how many columns a walk takes; of a long one, only that they are many.
pub(in crate::tui) fn walk_width(names: &Names, walk: &[Vertex]) -> usize {
    walk.iter().take(MEASURED).map(|&vertex| spelled(names.get(vertex)).len() + 1).sum()
}

pub(in crate::tui) fn percent(share: Option<f64>) -> String {
    share.map_or("?".into(), |share| figures::percent(share, 1))
}

/// A count in full if it has up to so many digits, and otherwise roughly.
pub(in crate::tui) fn short(count: &Count, most: usize) -> String {
    let digits = count.to_string();
    if digits.len() <= most {
        grouped(digits)
    } else {
        format!("~{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
    }
}

/// A name within `room` columns. Long names that start alike differ at the end, so that stays.
pub(in crate::tui) fn without_middle(name: &str, room: usize) -> String {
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
pub(in crate::tui) fn last_that_fits<T>(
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

/// As it was written if that is short, and else to three digits. A matrix is shown by its size.
pub(in crate::tui) fn weight_text(weight: &Weight) -> String {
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
