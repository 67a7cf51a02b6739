//! Says whether a series converges.

use super::rounded;
use crate::engine::{Judgement, Signature, Verdict};

/// A rate to three digits, or to as many more as tell it from 1.
pub(crate) fn rate_text(rate: f64) -> String {
    let digits = (2.0 - (rate - 1.0).abs().log10().ceil()).clamp(3.0, 7.0);
    rounded(rate, digits as usize)
}

/// The verdict on a series, in a sentence or two. `converging` is a signature that is proved to converge.
pub(crate) fn verdict_text(
    signature: &Signature,
    judgement: &Judgement,
    converging: Option<&Signature>,
) -> String {
    let pace = judgement.rate.map(|rate| format!(" ×{} per order", rate_text(rate)));
    let instead = match converging {
        Some(other) if other.is_maximal() => " At max the sum is finite.".into(),
        Some(other) => format!(" {other} converges."),
        None => String::new(),
    };
    match (judgement.verdict, pace) {
        (Verdict::Finite, _) => match judgement.is_complete {
            Some(true) => format!("{signature} is a finite sum, and this is the whole of it."),
            Some(false) => {
                format!("{signature} is a finite sum, but this is not whole: some cores are longer.")
            }
            None => format!("{signature} is a finite sum, but this may not be whole: cores may be longer."),
        },
        (Verdict::Converges, Some(pace)) => format!("{signature} converges; its terms change{pace}."),
        (Verdict::Converges, None) => format!("{signature} converges."),
        (Verdict::Shrinks, pace) => {
            format!(
                "{signature} seems to converge, without proof: its terms shrink{}.",
                pace.unwrap_or_default()
            )
        }
        (Verdict::Grows, pace) => {
            format!(
                "{signature} diverges, as far as it goes: its terms grow{}.{instead}",
                pace.unwrap_or_default()
            )
        }
        (Verdict::Unknown, Some(_)) => format!("{signature} may diverge: its terms stay level.{instead}"),
        (Verdict::Unknown, None) => format!("{signature} may diverge: too few terms show a trend.{instead}"),
    }
}

/// What follows a partial sum of a series that shows no sign of converging.
pub(crate) fn series_label(verdict: Verdict) -> &'static str {
    if verdict.is_proved() || verdict == Verdict::Shrinks { "" } else { " (formal)" }
}
