//! The verdict on a series, from proofs where there are any, and else from its terms.

use super::extent::Extent;
use super::loops;
use super::rate::{self, Verdict};
use crate::engine::error::remembered;
use crate::engine::linear::convergence;
use crate::engine::sums::{Function, Resummation, WalkSum};
use crate::engine::{Job, Result, Signature, SignatureKind, Value};

/// What [`WalkSum::judge`] finds of a series.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Judgement {
    /// Whether it converges.
    pub verdict: Verdict,
    /// The factor by which the later terms change per order. `None` if too few show it, or the series ends.
    pub rate: Option<f64>,
    /// Whether no core is longer than the order. `None` if a moment's search does not tell.
    pub is_complete: Option<bool>,
}

impl Judgement {
    /// What the terms alone show, which takes no time.
    pub(crate) fn observed(series: &Resummation) -> Self {
        let trend = rate::trend(&series.terms);
        let verdict = trend.map_or(Verdict::Unknown, rate::Trend::verdict);
        Self { verdict, rate: trend.map(rate::Trend::rate), is_complete: None }
    }
}

impl WalkSum {
    /// Judges a `series` that [`WalkSum::series`] gave for this `signature`.
    ///
    /// The first call tests up to two spectral radii, as [`WalkSum::converges_absolutely`] does, and
    /// searches briefly for long cores. The sum remembers what it finds, so later calls are cheap.
    ///
    /// ```
    /// use walkscope::{Function, Job, Precision, Signature, Verdict, WalkSum, formats};
    /// let (job, graph) = (Job::new(), formats::open("complete:4", &Job::new())?.graph);
    /// let sum = WalkSum::new(&graph, 0, 1, Function::Walks, Precision::Float)?;
    /// let taylor: Signature = "[0]".parse()?;
    /// let judgement = sum.judge(&taylor, &sum.series(&taylor, 30, &job)?, &job)?;
    /// assert_eq!((judgement.verdict, judgement.is_complete), (Verdict::Grows, Some(false)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn judge(&self, signature: &Signature, series: &Resummation, job: &Job) -> Result<Judgement> {
        let (extent, order) = (self.extent(), series.terms.len() - 1 + self.lowered.hidden);
        let is_finite = extent.is_finite(&self.lowered.graph, signature, &series.terms, job)?;
        if is_finite == Some(true) {
            let is_complete = extent.paths_end_by(&self.lowered.graph, order, job)?;
            return Ok(Judgement { verdict: Verdict::Finite, rate: None, is_complete });
        }
        let mut judgement = Judgement::observed(series);
        if is_finite == Some(false) || extent.has_path_over(order) {
            judgement.is_complete = Some(false);
        }
        if self.is_proved_to_converge(signature, job)? {
            judgement.verdict = Verdict::Converges;
        }
        Ok(judgement)
    }

    pub(in crate::engine) fn extent(&self) -> &Extent {
        self.findings.extent.get_or_init(|| Extent::of(&self.lowered.graph, self.lowered.ends))
    }

    /// Whether the matrix that is inverted, with its diagonal scaled to 1, has an off-diagonal part
    /// whose absolute values have a spectral radius below 1. Only the walks' vertices count.
    /// Then `[1,0]` converges, and so does every inclusive signature that ends in 1.
    ///
    /// `None` for the exponential, which inverts nothing; otherwise it means, and the test costs,
    /// the same as for [`WalkSum::converges_absolutely`].
    pub fn walk_summable(&self, job: &Job) -> Result<Option<bool>> {
        if self.function() == Function::Exponential {
            return Ok(None);
        }
        let test = || {
            let is_absolute = self.converges_absolutely(job)?;
            if is_absolute == Some(true) || self.lowered.graph.loop_count() == 0 {
                return Ok(is_absolute);
            }
            let Some(matrix) = loops::resummed(&self.lowered.graph, self.lowered.ends, job)? else {
                return Ok(Some(false));
            };
            let converges = convergence::of(&matrix, job)?.is_absolute;
            Ok(converges.filter(|&converges| converges || !self.model.walks.graph.has_matrices()))
        };
        remembered(&self.findings.converges_without_loops, test).copied()
    }

    /// The cheapest signature that is proved to converge: `[0]`, `[1,0]`, or at worst `max`.
    pub(crate) fn converging_signature(&self, job: &Job) -> Result<Signature> {
        for entries in [&[][..], &[1]] {
            let signature = Signature::unchecked(SignatureKind::Inclusive, entries);
            if self.is_proved_to_converge(&signature, job)? {
                return Ok(signature);
            }
        }
        Ok(Signature::maximal())
    }

    fn is_proved_to_converge(&self, signature: &Signature, job: &Job) -> Result<bool> {
        if self.converges_absolutely(job)? == Some(true) {
            return Ok(true);
        }
        let resums_every_loop = signature.entries().last() == Some(&1)
            && (0..signature.entries().len()).all(|level| signature.admits(level, 1));
        Ok(resums_every_loop && self.walk_summable(job)? == Some(true))
    }
}

impl Resummation {
    /// The first order from which every partial sum is within `tolerance` of `direct`, as a share of
    /// its largest entry, and with the errors of both counted in. `None` if the last one is not.
    pub fn order_needed(&self, direct: &Value, tolerance: f64) -> Option<usize> {
        let is_close =
            |sum: &&Value| sum.distance(direct) + sum.error() + direct.error() <= tolerance * direct.norm();
        let close = self.partial_sums.iter().rev().take_while(is_close).count();
        (close > 0).then(|| self.partial_sums.len() - close)
    }
}
