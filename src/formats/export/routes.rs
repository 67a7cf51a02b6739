//! The heaviest routes, for people and for programs.

use crate::engine::{Caveat, Routes};
use crate::formats::notation::spelled;

/// What is the matter with the routes between two named vertices, if anything is. It is one
/// sentence, and leaves the mend to the caller.
pub(crate) fn remark(routes: &Routes, ends: [&str; 2]) -> Option<String> {
    let [from, to] = ends.map(spelled);
    Some(match routes.caveat? {
        Caveat::NoPath => format!("No path leads from {from} to {to}."),
        Caveat::Diverges if routes.routes.is_empty() => {
            format!("The sum from {from} to {to} diverges, so its routes have no weights.")
        }
        Caveat::Diverges if routes.certain > 0 => "The sum diverges, so these weights are formal.".into(),
        Caveat::Diverges => {
            "The sum diverges, so these are only the shortest cores, with formal weights.".into()
        }
        Caveat::NoBound => {
            "Nothing bounds the longer cores here, so these are only the heaviest of the shortest.".into()
        }
        Caveat::ThinlySpread => "The weight is spread too thinly for any route to be certain.".into(),
        Caveat::CutShort => "The search was stopped before any route was certain.".into(),
        Caveat::Underflows => "Some weights are too small for floating point, and are shown as 0.".into(),
    })
}
