//! Does a piece of work in ever wider numbers, until each of its results is right to ten digits.
//!
//! The first pass is in floats that carry their error, and is nearly always the last. Floats of any
//! width can show that a number is not zero, but never that it is. So where a result or a divisor
//! may be zero, a pass modulo a prime tells which, and a zero divisor is confirmed in fractions.

use num_complex::Complex64;

use super::algebra::Algebra;
use super::ball::Ball;
use super::block::{Arithmetic, Block};
use super::residue::Residue;
use super::scalar::{Fraction, Scalar, Sizes};
use super::value::{RIGHT_WITHIN, Shape, Value};
use super::wide::{FIRST_BITS, Wide};
use crate::engine::{Error, Job, Precision, Result};

pub(crate) const FLOAT_BITS: usize = f64::MANTISSA_DIGITS as usize;
/// About 80,000 digits, which is more than any weight can have cancel.
const MOST_BITS: usize = 1 << 18;
/// Bits beyond those that the last pass seemed to lack.
const SPARE_BITS: f64 = 32.0;
/// What the width is multiplied by when a pass does not show how much it lacks.
const BLIND_GROWTH: usize = 3;
/// The units of work that confirming a zero divisor may take: a second or two.
const CONFIRMING_WORK: u64 = 100_000_000;

/// Something that can be worked out in any kind of number.
pub(crate) trait Work {
    /// Whether its results are fractions, so that it can be done exactly and modulo a prime.
    const IS_RATIONAL: bool = true;

    /// Its inputs are made with so many `bits`, where `T` has a width. It fails with
    /// [`Error::Singular`] where `T` cannot tell a divisor from zero.
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>>;

    /// Whether a result that overflows floats is itself too large, and not just something on the way to it.
    fn overflows_only_at_the_end(&self) -> bool {
        false
    }
}

/// The results of one pass, each with the size and error of its largest entries.
type Pass = Vec<(Value, Sizes)>;

fn pass<T: Arithmetic>(work: &impl Work, shape: Shape, bits: usize, job: &Job) -> Result<Pass> {
    let results = work.run::<T>(bits, job)?;
    job.check_memory(results.len() * shape.len() * 2 * size_of::<T::Entry>().max(size_of::<Complex64>()))?;
    let measured = |result: &T| {
        let entries = shape.entries(result);
        let sizes = Sizes::largest(entries.iter().map(Scalar::sizes));
        (shape.value(entries), sizes)
    };
    Ok(results.iter().map(measured).collect())
}

fn values(pass: Pass) -> Result<Vec<Value>> {
    pass.into_iter().map(|(value, _)| value.finite()).collect()
}

/// The results as fractions.
pub(crate) fn exactly(work: &impl Work, shape: Shape, job: &Job) -> Result<Vec<Value>> {
    values(pass::<Block<Fraction>>(work, shape, 0, job)?)
}

/// Whether more bits would change nothing that a float can show.
fn is_settled((value, sizes): &(Value, Sizes)) -> bool {
    value.is_right() || (sizes.error.is_finite() && sizes.error <= sizes.value + RIGHT_WITHIN.log2())
}

/// The width at which the next pass should settle everything.
fn next_bits(bits: usize, pass: Option<&Pass>) -> usize {
    let mut next = FIRST_BITS.max(bits + bits / 2);
    let Some(pass) = pass else { return next.max(BLIND_GROWTH * bits) };
    for (_, sizes) in pass.iter().filter(|result| !is_settled(result)) {
        next = next.max(if sizes.is_surely_not_zero() {
            bits + (sizes.error - sizes.value - RIGHT_WITHIN.log2() + SPARE_BITS) as usize
        } else {
            BLIND_GROWTH * bits
        });
    }
    next
}

/// The results as floats, each with its error. If the job's time or memory runs out after the first
/// pass that gave any, they are the best so far, and some have fewer than ten digits right.
pub(crate) fn certified<W: Work>(work: &W, shape: Shape, job: &Job) -> Result<Vec<Value>> {
    let first = if shape.is_matrix() {
        pass::<Block<Ball<Complex64>>>(work, shape, FLOAT_BITS, job)
    } else if shape.is_complex() {
        pass::<Ball<Complex64>>(work, shape, FLOAT_BITS, job)
    } else {
        pass::<Ball<f64>>(work, shape, FLOAT_BITS, job)
    };
    let mut best = decided(first)?;
    if work.overflows_only_at_the_end() && best.iter().flatten().any(|(value, _)| !value.is_finite()) {
        return Err(Error::Overflow);
    }
    match (refine(work, shape, &mut best, job), best) {
        (Ok(()) | Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless), Some(best)) => Ok(best
            .into_iter()
            .map(|result| if is_settled(&result) { result.0.finite() } else { Ok(result.0) })
            .collect::<Result<_>>()?),
        (Ok(()), None) => Err(Error::BudgetSpent),
        (Err(error), _) => Err(error),
    }
}

/// `None` if the pass could not tell a divisor from zero.
fn decided(pass: Result<Pass>) -> Result<Option<Pass>> {
    match pass {
        Err(Error::Singular { .. }) => Ok(None),
        pass => pass.map(Some),
    }
}

fn refine<W: Work>(work: &W, shape: Shape, best: &mut Option<Pass>, job: &Job) -> Result<()> {
    let mut bits = FLOAT_BITS;
    let mut residues: Option<Vec<Block<Residue>>> = None;
    loop {
        let is_doubtful = |result: &(Value, Sizes)| !is_settled(result) && !result.1.is_surely_not_zero();
        if W::IS_RATIONAL
            && residues.is_none()
            && best.as_ref().is_none_or(|pass| pass.iter().any(is_doubtful))
        {
            match work.run(0, job) {
                Err(singular @ Error::Singular { .. }) => {
                    *best = Some(confirm(work, shape, singular, job)?);
                    return Ok(());
                }
                result => residues = Some(result?),
            }
        }
        if let Some(pass) = best {
            for (result, residue) in pass.iter_mut().zip(residues.iter().flatten()) {
                if is_doubtful(result) && shape.entries(residue).iter().all(Residue::is_zero) {
                    *result = (shape.value(vec![0.0; shape.len()]), Sizes::ZERO);
                }
            }
            if pass.iter().all(is_settled) {
                return Ok(());
            }
        }
        if bits == MOST_BITS {
            return Ok(());
        }
        bits = next_bits(bits, best.as_ref()).min(MOST_BITS);
        if let Some(wider) = decided(pass::<Block<Wide>>(work, shape, bits, job))? {
            *best = Some(match best.take() {
                Some(earlier) => earlier.into_iter().zip(wider).map(better).collect(),
                None => wider,
            });
        }
    }
}

fn better((earlier, later): ((Value, Sizes), (Value, Sizes))) -> (Value, Sizes) {
    if earlier.1.error < later.1.error { earlier } else { later }
}

/// A divisor is zero modulo the prime. Fractions either confirm that or give the results; where
/// they take too long it stands, since one divisor in 10¹⁹ would pass so by chance.
fn confirm(work: &impl Work, shape: Shape, singular: Error, job: &Job) -> Result<Pass> {
    match pass::<Block<Fraction>>(work, shape, 0, &job.allowing(CONFIRMING_WORK)) {
        Ok(pass) => Ok(pass.into_iter().map(|(value, sizes)| (value.rounded(), sizes)).collect()),
        Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless) => Err(singular),
        Err(error) => Err(error),
    }
}

impl Precision {
    pub(in crate::engine) fn work_out(self, work: &impl Work, shape: Shape, job: &Job) -> Result<Vec<Value>> {
        match self {
            Self::Exact => exactly(work, shape, job),
            Self::Float => certified(work, shape, job),
        }
    }
}
