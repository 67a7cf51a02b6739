//! Estimates a resummed series from the lengths of the drawn walks' cores.

use std::ops::RangeInclusive;

use num_complex::Complex64;

use super::draws::{Draws, FEWEST_HITS};
use super::masses::log_sum;
use super::plan::{Stratum, Weighing};
use super::table::Walks;
use crate::engine::{Error, Function, Job, Result, Signature, SyntaxTree, Value};

/// More than rounding can move a value by, beside the sum of the sizes of its parts.
const ROUNDING: f64 = 1e-10;

/// An estimated series. Each list goes by order, from 0.
///
/// A value is `None` where too few drawn walks had such a core, and 0 with an error of 0 only where
/// that is proved. An error is a standard error, plus the weight of the walks too long to be drawn.
/// It is one real number, also for a complex value.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Term n is the weight of all the cells whose cores have n steps.
    pub terms: Vec<Option<Value>>,
    /// The error of each term.
    pub standard_errors: Vec<Option<f64>>,
    /// The weight of all the cells whose cores have more than n steps.
    pub remainders: Vec<Option<Value>>,
    /// The error of each remainder.
    pub remainder_errors: Vec<Option<f64>>,
    /// The weight of all the cells whose cores have at most n steps, those of unknown terms included.
    pub partial_sums: Vec<Option<Value>>,
    /// The error of each partial sum.
    pub partial_errors: Vec<Option<f64>>,
    /// How many walks were drawn.
    pub draws: usize,
}

/// Sums over some draws of one stratum, each weighed as a multiple of the stratum's mass.
#[derive(Clone, Copy, Default)]
struct Moments {
    sum: Complex64,
    sizes: f64,
    squares: f64,
}

impl Moments {
    fn add(&mut self, other: &Self) {
        self.sum += other.sum;
        self.sizes += other.sizes;
        self.squares += other.squares;
    }
}

/// Draws of one stratum under one signature, by the length of the core. All lengths past the order
/// share the last place.
type Tally = Vec<Moments>;

/// One estimated value. Errors add by `hypot`, since their squares could leave the range of floats.
#[derive(Clone, Copy, Default)]
struct Total {
    value: Complex64,
    error: f64,
    /// The sum of the sizes of the hits, and the root of the sum of their squares. The square of
    /// their ratio is how many equal hits they are worth.
    size: f64,
    spread: f64,
}

impl Total {
    /// Adds the `hits` among `count` draws of a stratum of this `mass`.
    fn add(&mut self, hits: Moments, count: f64, mass: f64, is_certain: bool) {
        // A stratum may hold a rare kind of walk that no draw met, so it is doubted by one draw's worth.
        let doubt = if is_certain { 0.0 } else { 1.0 };
        let scatter = (hits.squares - hits.sum.norm_sqr() / count).max(0.0) * count / (count - 1.0);
        let each = mass / count;
        self.value += hits.sum * each;
        self.error = self.error.hypot((scatter + doubt).sqrt() * each);
        self.size += hits.sizes * each;
        if !is_certain {
            self.spread = self.spread.hypot((hits.squares + doubt).sqrt() * each);
        }
    }
}

/// By order: the term, the remainder and the partial sum.
type Totals = Vec<[Total; 3]>;

/// The work of estimating at one factor.
struct Estimator<'a> {
    draws: &'a Draws,
    weighing: &'a Weighing,
    factor: Complex64,
    order: usize,
}

impl Draws {
    /// Whether the drawn lengths suffice for the sum whose weights are `factor` times those drawn for.
    pub fn serves(&self, factor: Complex64) -> bool {
        match &self.plan.weighing {
            None => false,
            Some(weighing) if weighing.function == Function::Inverse || weighing.hidden > 0 => {
                factor == Complex64::ONE
            }
            Some(weighing) => factor.norm().is_normal() && self.plan.reaches(&weighing.masses, factor.norm()),
        }
    }

    /// The series of the sum whose weights are `factor` times those drawn for, which the draws must
    /// [serve](Self::serves). Linear in the drawn steps.
    pub fn estimate(&self, signature: &Signature, factor: Complex64, job: &Job) -> Result<Estimate> {
        Ok(self.estimates(std::slice::from_ref(signature), factor, job)?.remove(0))
    }

    pub(super) fn estimates(
        &self,
        signatures: &[Signature],
        factor: Complex64,
        job: &Job,
    ) -> Result<Vec<Estimate>> {
        let Some(weighing) = self.plan.weighing.as_ref().filter(|_| self.serves(factor)) else {
            return Err(Error::Invalid("these walks were drawn for other weights; draw again".into()));
        };
        let estimator = Estimator { draws: self, weighing, factor, order: self.plan.order };
        let mut totals = vec![vec![[Total::default(); 3]; self.plan.order + 1]; signatures.len()];
        let mut close = |open: Option<(usize, Vec<Tally>)>| {
            let Some((stratum, tallies)) = open else { return };
            for ((tally, signature), totals) in tallies.iter().zip(signatures).zip(&mut totals) {
                estimator.add_stratum(stratum, tally, signature, totals);
            }
        };
        let mut open: Option<(usize, Vec<Tally>)> = None;
        let gather = |stratum, tallies: Vec<Tally>| match &mut open {
            Some((current, sums)) if *current == stratum => {
                for (sum, more) in sums.iter_mut().flatten().zip(tallies.iter().flatten()) {
                    sum.add(more);
                }
            }
            _ => close(open.replace((stratum, tallies))),
        };
        self.read(
            job,
            |stratum, walks| estimator.tally(&self.plan.strata[stratum], walks, signatures),
            gather,
        )?;
        close(open);
        signatures
            .iter()
            .zip(&totals)
            .map(|(signature, totals)| estimator.finish(signature, totals))
            .collect()
    }
}

impl Estimator<'_> {
    /// The logarithm of a stratum's mass at the factor.
    fn log_mass(&self, stratum: &Stratum) -> f64 {
        log_sum(stratum.lengths.clone().map(|length| self.weighing.masses.log(length, self.factor.norm())))
    }

    fn tally(&self, stratum: &Stratum, walks: &Walks, signatures: &[Signature]) -> Result<Vec<Tally>> {
        let mut tallies = vec![vec![Moments::default(); self.order + 2]; signatures.len()];
        let scale = self.factor.norm();
        let log_shift = stratum.log_mass - self.log_mass(stratum);
        let at_length = |length: usize| {
            let size = (log_shift + length as f64 * scale.ln()).exp();
            (length, size, (self.factor / scale).powu(length as u32) * size)
        };
        // Walks of one length come together.
        let mut latest = at_length(*stratum.lengths.end());
        for (walk, phase) in walks.iter() {
            if latest.0 != walk.len() - 1 {
                latest = at_length(walk.len() - 1);
            }
            let (_, size, weight) = latest;
            let hit = Moments { sum: weight * phase, sizes: size, squares: size * size };
            let tree = SyntaxTree::new(walk.to_vec())?;
            for (tally, signature) in tallies.iter_mut().zip(signatures) {
                let core = tree.reduce(signature).core().len() - 1;
                tally[core.min(self.order + 1)].add(&hit);
            }
        }
        Ok(tallies)
    }

    fn add_stratum(&self, index: usize, tally: &Tally, signature: &Signature, totals: &mut Totals) {
        let plan = &self.draws.plan;
        let stratum = &plan.strata[index];
        let mass = self.log_mass(stratum).exp();
        let longest = self.draws.longest_core(signature).min(*stratum.lengths.end());
        let shortest = if signature.ends_by(0) {
            *stratum.lengths.start()
        } else {
            plan.arcs.last.map_or(0, |(_, distance)| distance)
        };
        let add = |total: &mut Total, hits: Moments, cores: RangeInclusive<usize>| {
            if *cores.start() <= longest && shortest <= *cores.end() {
                let is_certain =
                    plan.arcs.phases.is_empty() && cores.contains(&shortest) && cores.contains(&longest);
                total.add(hits, self.draws.counts[index] as f64, mass, is_certain);
            }
        };
        let mut shorter = Moments::default();
        for (order, [term, _, partial_sum]) in totals.iter_mut().enumerate() {
            shorter.add(&tally[order]);
            add(term, tally[order], order..=order);
            add(partial_sum, shorter, 0..=order);
        }
        let mut longer = Moments::default();
        for (order, [_, remainder, _]) in totals.iter_mut().enumerate().rev() {
            longer.add(&tally[order + 1]);
            add(remainder, longer, order + 1..=usize::MAX);
        }
    }

    fn finish(&self, signature: &Signature, totals: &Totals) -> Result<Estimate> {
        let plan = &self.draws.plan;
        let masses = &self.weighing.masses;
        let left_out = plan.log_left_out(masses, self.factor.norm()).exp();
        let longest = self.draws.longest_core(signature).min(masses.longest_walk().unwrap_or(usize::MAX));
        let distance = plan.arcs.last.map_or(usize::MAX, |(_, distance)| distance);
        let is_complex = self.weighing.is_complex || self.factor.im != 0.0;
        let known = |total: &Total, is_zero: bool| {
            let error = total.error + left_out + ROUNDING * total.size;
            if is_zero {
                Ok((Some(Value::scalar(Complex64::ZERO, is_complex)), Some(0.0)))
            } else if !error.is_finite() {
                Err(Error::Overflow)
            } else if total.size > total.spread * FEWEST_HITS.sqrt() && total.size > left_out {
                Ok((Some(Value::scalar(total.value, is_complex)), Some(error)))
            } else {
                Ok((None, None))
            }
        };
        // A core is itself a walk between the ends.
        let has_no_core = |order| order < distance || order > longest || masses.is_empty_at(order);
        let column = |place: usize, is_zero: &dyn Fn(usize) -> bool| -> Result<(Vec<_>, Vec<_>)> {
            totals
                .iter()
                .enumerate()
                .skip(self.weighing.hidden)
                .map(|(order, totals)| known(&totals[place], is_zero(order)))
                .collect()
        };
        let (terms, standard_errors) = column(0, &has_no_core)?;
        let (remainders, remainder_errors) = column(1, &|order| order >= longest)?;
        let (partial_sums, partial_errors) = column(2, &|order| order < distance)?;
        let draws = self.draws.len();
        Ok(Estimate {
            terms,
            standard_errors,
            remainders,
            remainder_errors,
            partial_sums,
            partial_errors,
            draws,
        })
    }
}
