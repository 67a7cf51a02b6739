//! Walks and counts as text.

use ratatui::style::Style;
use ratatui::text::Span;

use super::pen::span;
use crate::engine::{Count, Names, Vertex, grouped};
use crate::formats::notation::spelled;
use crate::layout::figures;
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
