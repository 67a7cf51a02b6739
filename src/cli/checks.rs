//! What the commands hold a series against, and what they say when its values fall short.

use super::reach::{Refined, again};
use super::text::note;
use super::watch::{Budget, with_share};
use crate::engine::{
    Direct, Error, Function, Graph, Job, Judgement, Resummation, Signature, Value, Verdict, Vertex, WalkSum,
};
use crate::formats::notation::spelled;

/// The share of the time that the tests of convergence get before the series, and then the direct value.
const SHARE: f64 = 0.2;
/// Weights that add up to 1 within this are taken for the chances of a Markov chain.
const STOCHASTIC_WITHIN: f64 = 1e-9;

/// What the spectral radii say of a sum.
#[derive(Default)]
pub(super) struct Proofs {
    pub converges_absolutely: Option<bool>,
    pub walk_summable: Option<bool>,
    /// The cheapest signature that is proved to converge.
    pub converging: Option<Signature>,
}

impl Refined for Proofs {}

impl Proofs {
    fn of(sum: &WalkSum, job: &Job) -> Result<Self, Error> {
        Ok(Self {
            converges_absolutely: sum.converges_absolutely(job)?,
            walk_summable: sum.walk_summable(job)?,
            converging: Some(sum.converging_signature(job)?),
        })
    }
}

/// Each part has its own time, so that refining one never costs the other.
pub(super) struct Checks<'a> {
    sum: &'a WalkSum,
    pub proofs: Result<Proofs, Error>,
    pub direct: Result<Direct, Error>,
}

impl<'a> Checks<'a> {
    /// Gives the checks their share of the budget, before the series have theirs.
    pub fn begin(sum: &'a WalkSum, budget: Budget<'_>) -> Self {
        let proofs = with_share(budget, SHARE, |job| Proofs::of(sum, job));
        Self { sum, proofs, direct: with_share(budget, SHARE, |job| sum.solve(job)) }
    }

    /// Gives what the series have left to the checks that need more.
    pub fn finish(self, budget: Budget<'_>) -> Self {
        let sum = self.sum;
        let proofs = again(budget, self.proofs, |job| Proofs::of(sum, job));
        Self { sum, proofs, direct: again(budget, self.direct, |job| sum.solve(job)) }
    }

    /// The direct value, if any of its digits is known.
    pub fn value(&self) -> Option<&Value> {
        match &self.direct {
            Ok(Direct::Value(value)) if value.has_digits() => Some(value),
            _ => None,
        }
    }

    /// It needs no budget: once the radii are known, what is left has a small allowance of its own.
    pub fn judge(&self, signature: &Signature, series: &Resummation) -> Judgement {
        let judged = match self.proofs.is_ok() || signature.is_maximal() {
            true => self.sum.judge(signature, series, &Job::new()).ok(),
            false => None,
        };
        let mut judgement = judged.unwrap_or_else(|| Judgement::observed(series));
        // With no value to converge to, terms that seem to shrink are only settling at their level.
        if judgement.verdict == Verdict::Shrinks && self.direct == Ok(Direct::Singular) {
            judgement.verdict = Verdict::Unknown;
        }
        judgement
    }

    /// The mend, if the sum is singular because its walks return to their goal for ever.
    pub fn recurrence(&self) -> Option<String> {
        recurrence(self.sum.graph(), self.sum.ends().1).filter(|_| self.sum.function() == Function::Walks)
    }
}

/// The mend, if `goal` is a recurrent state of a Markov chain.
pub(super) fn recurrence(graph: &Graph, goal: Vertex) -> Option<String> {
    let mut class = graph.strong_components().into_iter().find(|component| component.contains(&goal))?;
    class.sort_unstable();
    for &vertex in &class {
        let mut staying = 0.0;
        for (_, weight) in graph.arcs_from(vertex).filter(|(next, _)| class.binary_search(next).is_ok()) {
            staying += weight.to_f64().filter(|&chance| chance >= 0.0)?;
        }
        if (staying - 1.0).abs() > STOCHASTIC_WITHIN {
            return None;
        }
    }
    let goal = spelled(graph.name(goal));
    Some(format!(
        "The chain is recurrent, so its walks return to {goal} for ever; add --absorb to end them there"
    ))
}

/// The error's message, and after a singular vertex the `mend`, if there is one.
pub(super) fn with_mend(error: &Error, mend: impl FnOnce() -> Option<String>) -> String {
    match matches!(error, Error::Singular { .. }).then(mend).flatten() {
        Some(mend) => format!("{error}. {mend}"),
        None => error.to_string(),
    }
}

/// Says so if some of the values of `what` lack digits.
pub(super) fn note_lost_digits<'a>(what: &str, values: impl IntoIterator<Item = &'a Value>) {
    let doubtful: Vec<&Value> = values.into_iter().filter(|value| !value.is_right()).collect();
    if doubtful.is_empty() {
        return;
    }
    let outcome = match doubtful.iter().all(|value| value.has_digits()) {
        true => "only those that are right are shown",
        false => "a value with none right is withheld",
    };
    note(&format!("the work ended before {what} had ten digits, so {outcome}; raise --budget"));
}
