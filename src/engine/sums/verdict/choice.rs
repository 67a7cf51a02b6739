//! The signatures that are worth comparing on a sum.

use super::extent::briefly;
use crate::engine::{Job, Result, Signature, SignatureKind, WalkSum, maximum_signature, useful_signatures};

/// Where a graph has more useful signatures than this, only the [`LADDER`] is compared.
const MOST_COMPARED: usize = 12;
/// Signatures of rising cost, with and without their innermost loops resummed.
const LADDER: [&[u32]; 10] =
    [&[], &[1], &[2], &[3], &[2, 1], &[2, 2], &[3, 1], &[3, 2], &[3, 2, 1], &[4, 3, 2]];

impl WalkSum {
    /// The useful signatures of the walks' graph from `[0]` to `max`, or some of them if they are many.
    /// It searches briefly for the graph's maximum signature.
    pub(crate) fn signatures_to_compare(&self, job: &Job) -> Result<Vec<Signature>> {
        let maximum = briefly(job, |job| maximum_signature(&self.lowered.graph, job))?;
        if let Some(maximum) = &maximum {
            let useful: Vec<Signature> =
                useful_signatures(&self.lowered.graph, maximum).take(MOST_COMPARED + 1).collect();
            if useful.len() <= MOST_COMPARED {
                return Ok(useful);
            }
        }
        let has_loops = self.lowered.graph.loop_count() > 0;
        let mut signatures = Vec::new();
        for entries in LADDER {
            let is_below = |maximum: &Signature| {
                let bounds = maximum.entries();
                let fits =
                    entries.len() <= bounds.len() && entries.iter().zip(bounds).all(|(k, most)| k <= most);
                fits && entries != bounds
            };
            if (has_loops || entries.last() != Some(&1)) && maximum.as_ref().is_none_or(is_below) {
                signatures.push(Signature::unchecked(SignatureKind::Inclusive, entries));
            }
        }
        signatures.push(Signature::maximal());
        Ok(signatures)
    }
}
