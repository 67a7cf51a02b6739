//! Parameters, as the explorer changes them.

use crate::engine::Number;
use crate::formats::notation::{parse_number, rounded};
use crate::tui::action::Way;

/// The next multiple of half the leading decimal place, so that 1/3 goes up to 0.35 and down to 0.3.
pub(super) fn stepped(value: &Number, way: Way) -> Number {
    /// Keeps a value that is on a multiple from counting as just beside it.
    const SLACK: f64 = 1e-6;
    let now = value.re.float();
    let step = if now == 0.0 { 0.05 } else { 10_f64.powf(now.abs().log10().floor()) / 2.0 };
    let multiple = match way {
        Way::On => (now / step + SLACK).floor() + 1.0,
        Way::Back => (now / step - SLACK).ceil() - 1.0,
    };
    let next = parse_number(&rounded(multiple * step, 3));
    next.map_or_else(|_| value.clone(), |next| Number { re: next.re, im: value.im.clone() })
}
