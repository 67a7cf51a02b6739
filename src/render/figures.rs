//! Shares and times as people read them.

use crate::formats::notation::rounded;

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
