//! A sum with what its series are held against: its direct value, and what is proved of its convergence.

use crate::engine::Convergence;
use crate::engine::Model;
use std::sync::Arc;

use super::clock::Clock;
use super::reach::{Refined, again};
use super::session::Session;
use crate::engine::{
    Direct, Error, Function, Graph, Job, Judgement, Result, Resummation, Signature, Value, Verdict, Vertex,
    WalkSum,
};
use crate::formats::notation::{direct_text, spelled};
use crate::formats::{self, Setting, Words, note, words};

/// The share of the time that the tests of convergence get before the series, and then the direct value.
const SHARE: f64 = 0.2;
/// Weights that add up to 1 within this are taken for the chances of a Markov chain.
const STOCHASTIC_WITHIN: f64 = 1e-9;
/// A rate is withheld if what is left of the sum is this many times what terms at that rate could add.
const MISFIT: f64 = 1.3;

/// What the spectral radii say of a sum.
#[derive(Clone)]
pub(crate) struct Proofs {
    pub convergence: Convergence,
    pub walk_summable: Option<bool>,
    /// The cheapest signature that is proved to converge.
    pub converging: Signature,
}

impl Refined for Proofs {}

impl Proofs {
    fn of(sum: &WalkSum, job: &Job) -> Result<Self> {
        Ok(Self {
            convergence: sum.convergence(job)?,
            walk_summable: sum.walk_summable(job)?,
            converging: sum.converging_signature(job)?,
        })
    }
}

/// Each check has its own time, so that refining one never costs the other.
#[derive(Clone)]
pub(crate) struct CheckedSum {
    pub sum: Arc<WalkSum>,
    pub proofs: Result<Proofs>,
    pub direct: Result<Direct>,
}

/// A signature's series, with its verdict.
pub(crate) struct Judged {
    pub signature: Signature,
    pub series: Resummation,
    pub judgement: Judgement,
}

impl CheckedSum {
    pub fn new(sum: WalkSum, job: &Job) -> Result<Self> {
        Ok(Self { proofs: Ok(Proofs::of(&sum, job)?), direct: Ok(sum.solve(job)?), sum: sum.into() })
    }

    /// Gives the checks their share of the budget, before the series have theirs.
    pub fn begin(sum: WalkSum, clock: &Clock) -> Self {
        let proofs = clock.share(SHARE, |job| Proofs::of(&sum, job));
        Self { proofs, direct: clock.share(SHARE, |job| sum.solve(job)), sum: sum.into() }
    }

    /// Gives what the series have left to the checks that need more.
    pub fn finished(&self, clock: &Clock) -> Self {
        let proofs = again(clock, self.proofs.clone(), |job| Proofs::of(&self.sum, job));
        Self {
            sum: self.sum.clone(),
            proofs,
            direct: again(clock, self.direct.clone(), |job| self.sum.solve(job)),
        }
    }

    /// The direct value, if any of its digits is known.
    pub fn value(&self) -> Option<&Value> {
        match &self.direct {
            Ok(Direct::Value(value)) if value.has_digits() => Some(value),
            _ => None,
        }
    }

    pub fn converges_absolutely(&self) -> Option<bool> {
        self.proofs.as_ref().ok()?.convergence.is_absolute
    }

    /// Only of a matrix that is inverted.
    pub fn walk_summable(&self) -> Option<bool> {
        self.proofs.as_ref().ok()?.walk_summable.filter(|_| self.sum.function() == Function::Inverse)
    }

    pub fn converging(&self) -> Option<&Signature> {
        Some(&self.proofs.as_ref().ok()?.converging)
    }

    /// It needs no budget: once the radii are known, what is left has a small allowance of its own.
    pub fn judged(&self, signature: &Signature, series: Resummation) -> Judged {
        let can_prove = self.proofs.is_ok() || signature.is_maximal();
        let proved = can_prove.then(|| self.sum.judge(signature, &series, &Job::new()).ok()).flatten();
        let mut judgement = proved.unwrap_or_else(|| Judgement::observed(&series));
        // With no value to converge to, terms that seem to shrink are only settling at their level.
        if judgement.verdict == Verdict::Shrinks && self.direct == Ok(Direct::Singular) {
            judgement.verdict = Verdict::Unknown;
        }
        if judgement.verdict == Verdict::Converges {
            judgement.rate.take_if(|&mut rate| self.is_early_rate(rate, &series));
        }
        Judged { signature: signature.clone(), series, judgement }
    }

    /// Whether the rest of the sum shows that later terms fall much more slowly than these do.
    fn is_early_rate(&self, rate: f64, series: &Resummation) -> bool {
        /// Terms vanish at some orders and dip at others, so the largest of the last few stands for them.
        const LAST_TERMS: usize = 4;
        let Some((direct, partial)) = self.value().zip(series.partial_sums.last()) else { return false };
        let carried = series
            .terms
            .iter()
            .rev()
            .take(LAST_TERMS)
            .zip(1..)
            .map(|(term, ahead)| term.norm() * rate.powi(ahead));
        let foreseen = carried.fold(0.0, f64::max) / (1.0 - rate);
        rate >= 1.0 || partial.distance(direct) > MISFIT * (foreseen + partial.error() + direct.error())
    }

    /// The mend, if the sum is singular because its walks return to their goal for ever.
    pub fn recurrence(&self) -> Option<Words> {
        recurrence_of(&self.sum.model)
    }

    /// Tells what is the matter with the direct value, if anything is.
    pub(super) fn tell_of_direct(&self, session: &mut Session) {
        match &self.direct {
            Ok(Direct::Value(value)) => session.note_lost_digits("the direct value", [value]),
            _ if session.shortfall.is_some() => {}
            Ok(Direct::Singular) if let Some(mend) = self.recurrence() => {
                session.notices.push(note!("the matrix is singular. ", mend, "."));
            }
            direct => {
                session.notices.push(note!("the direct value is ", direct_text(direct.as_ref().ok(), 0)))
            }
        }
    }
}

/// The mend, if `goal` is a recurrent state of a Markov chain.
pub(super) fn recurrence(graph: &Graph, goal: Vertex) -> Option<Words> {
    if graph.is_complex() || graph.has_matrices() {
        return None;
    }
    let mut class = graph.strong_components().into_iter().find(|component| component.contains(&goal))?;
    class.sort_unstable();
    for &vertex in &class {
        let mut staying = 0.0;
        for &next in graph.successors(vertex).iter().filter(|next| class.binary_search(next).is_ok()) {
            staying += Some(graph.float(vertex, next)).filter(|&chance| chance >= 0.0)?;
        }
        if (staying - 1.0).abs() > STOCHASTIC_WITHIN {
            return None;
        }
    }
    let goal = spelled(graph.name(goal));
    Some(words!(
        "The chain is recurrent, so its walks return to {goal} for ever; add ",
        Setting::Absorb.on(),
        " to end them there"
    ))
}

/// The error, and after a singular vertex the `mend`, if there is one.
pub(super) fn with_mend(error: &Error, mend: impl FnOnce() -> Option<Words>) -> formats::Error {
    let mend = matches!(error, Error::Singular { .. }).then(mend).flatten();
    formats::Error::from(error.clone()).reworded(|cause| words!(cause, mend.map(|mend| words!(". ", mend))))
}

/// The mend, if a model's walks return to its end for ever.
pub(super) fn recurrence_of(model: &Model) -> Option<Words> {
    let goal = model.walks.end.vertices().next().filter(|_| model.function == Function::Walks)?;
    recurrence(&model.walks.graph, goal)
}
