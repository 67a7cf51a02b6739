//! Walks and counts as text.

use ratatui::style::Style;
use ratatui::text::Span;

use super::pen::span;
use crate::engine::{Count, Names, Vertex, grouped};
use crate::formats::notation::spelled;
use crate::tui::theme::PLAIN;

/// Each vertex's name, after a space.
pub(in crate::tui) fn walk_spans<'a>(
    names: &'a Names,
    walk: &'a [Vertex],
    style: Style,
) -> impl Iterator<Item = Span<'a>> {
    walk.iter().flat_map(move |&vertex| [span(" ", PLAIN), span(spelled(names.get(vertex)), style)])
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
