//! A sum with what its series are held against: its direct value, and what is proved of its convergence.

use std::sync::Arc;

use super::clock::Clock;
use super::reach::{Refined, again};
use crate::engine;
use crate::engine::{
    Convergence, Direct, Error, Function, Graph, Job, Judgement, Model, Result, Resummation, Signature,
    Value, Verdict, Vertex, WalkSum,
};
use crate::formats::notation::{bound_text, spelled, within_error};
use crate::formats::{self, Setting, Words, words};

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
}

/// The mend, if `goal` is a recurrent state of a Markov chain.
pub(crate) fn recurrence(graph: &Graph, goal: Vertex) -> Option<Words> {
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
pub(crate) fn with_mend(error: &Error, mend: impl FnOnce() -> Option<Words>) -> formats::Error {
    let mend = matches!(error, Error::Singular { .. }).then(mend).flatten();
    formats::Error::from(error.clone()).reworded(|cause| words!(cause, mend.map(|mend| words!(". ", mend))))
}

/// The mend, if a model's walks return to its end for ever.
pub(crate) fn recurrence_of(model: &Model) -> Option<Words> {
    let goal = model.walks.end.vertices().next().filter(|_| model.function == Function::Walks)?;
    recurrence(&model.walks.graph, goal)
}

/// A distance of under this many times its own error has no two digits right.
const DISTINCT: f64 = 200.0;

impl CheckedSum {
    /// What [`Self::error`] measures.
    pub fn measure(&self) -> &'static str {
        if self.value().is_some() { "error" } else { "term size" }
    }

    /// How far a partial sum is from the direct value; without one, the size of the term. Where
    /// numerical errors blur that, it is the most that they allow.
    pub fn error(&self, series: &Resummation, order: usize) -> f64 {
        let (size, blur) = self.gap(series, order);
        if size < DISTINCT * blur { size + blur } else { size }
    }

    /// Whether [`Self::error`] is only a bound.
    pub fn is_blurred(&self, series: &Resummation, order: usize) -> bool {
        let (size, blur) = self.gap(series, order);
        size < DISTINCT * blur
    }

    /// [`Self::error`] to two digits, or as a bound such as `<3e-16`.
    pub fn error_text(&self, series: &Resummation, order: usize) -> String {
        match self.gap(series, order) {
            (size, blur) if !(size + blur).is_finite() => "unknown".into(),
            (size, blur) if size < DISTINCT * blur => format!("<{}", bound_text(size + blur)),
            (0.0, _) => "0".into(),
            (size, _) => format!("{size:.1e}"),
        }
    }

    /// [`Self::error`] as a plain number, with all its right digits. `None` if nothing is known of it.
    pub fn error_number(&self, series: &Resummation, order: usize) -> Option<String> {
        match self.gap(series, order) {
            (size, blur) if !(size + blur).is_finite() => None,
            (size, blur) if size < DISTINCT * blur => Some(bound_text(size + blur)),
            (size, blur) => Some(within_error(size, blur, f64::DIGITS as usize)),
        }
    }

    /// The size that was computed, and its numerical error.
    fn gap(&self, series: &Resummation, order: usize) -> (f64, f64) {
        let Some(direct) = self.value() else {
            return (series.terms[order].norm(), series.terms[order].error());
        };
        let sum = &series.partial_sums[order];
        // Fractions can differ by less than any float.
        let hidden = if sum.exact() == direct.exact() { 0.0 } else { f64::MIN_POSITIVE };
        (sum.distance(direct), sum.error() + direct.error() + hidden)
    }

    /// A series' order and the logarithm of its error, at each point that can be plotted.
    pub fn points(&self, series: &Resummation) -> Vec<(f64, f64)> {
        // An error of nothing is put just under what floats can resolve; a term of nothing is left out.
        let floor =
            self.value().map_or(0.0, |direct| 1e-17 * if direct.norm() > 0.0 { direct.norm() } else { 1.0 });
        let all =
            (0..series.terms.len()).map(|order| (order as f64, self.error(series, order).max(floor).log10()));
        all.filter(|point| point.1.is_finite()).collect()
    }
}

pub(crate) fn to_lower() -> Words {
    words!(Setting::Order, " or the signature")
}

/// Why the series of one signature ended early.
pub(crate) fn cause(
    error: &engine::Error,
    signature: &Signature,
    checked: &CheckedSum,
    clock: &Clock,
) -> formats::Error {
    if error.is_exhaustion() {
        return clock.stopped(error, to_lower());
    }
    with_mend(error, || checked.recurrence()).reworded(|cause| words!("under {signature}, ", cause))
}
