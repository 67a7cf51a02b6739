//! A share, as a bar.

use dashu_int::UBig;

use super::pen::{Pen, span};
use crate::engine::Count;
use crate::tui::theme::{FAINT, PLAIN};

/// Any share but none fills something.
pub(in crate::tui) fn draw(part: &Count, whole: &Count, pen: &mut Pen<'_>) {
    if whole.is_zero() {
        return;
    }
    let nearest = Count((&part.0 * UBig::from(2 * pen.width()) + &whole.0) / (&whole.0 * 2_u8));
    let filled = nearest.saturating_usize().max((!part.is_zero()).into()).min(pen.width());
    pen.spans(0, [span("█".repeat(filled), PLAIN), span("░".repeat(pen.width() - filled), FAINT)]);
}

/// A share that is estimated, in a stroke of its own.
pub(in crate::tui) fn estimated(share: f64, pen: &mut Pen<'_>) {
    let filled = ((share * pen.width() as f64).round() as usize).max((share > 0.0).into()).min(pen.width());
    pen.spans(0, [span("▒".repeat(filled), PLAIN), span("░".repeat(pen.width() - filled), FAINT)]);
}

/// A share of at most 1, in eighths of a column. One that is negative has a stroke of its own.
pub(in crate::tui) fn fine(share: f64, pen: &mut Pen<'_>) {
    let eighths =
        ((8.0 * share.abs().min(1.0) * pen.width() as f64).round() as usize).max((share != 0.0).into());
    let text = match share < 0.0 {
        true => "▒".repeat(eighths.div_ceil(8)),
        false => "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8],
    };
    pen.put(0, &text, PLAIN);
}
