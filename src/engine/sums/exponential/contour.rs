//! Shares of the exponential as `(1/2πi) ∮ e^s f(1/s)/s ds`, by the trapezoid rule.
//!
//! The curve is proved to go around the poles, and rounding is bounded. The rule's own error is
//! estimated, by the difference from the rule with half the points, which has about half the digits.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;

use super::double::{DOUBLE_BITS, Double};
use super::matrix::resolvents;
use super::numbers::{
    Exp, LOG_NEGLIGIBLE, arbitrary, around_zero, exactly, log_bound, log_sum, pi, reciprocal,
};
use super::poles::Poles;
use super::quadrature::Curve;
use super::shares::Shares;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::{Arithmetic, Block};
use crate::engine::numbers::certify::FLOAT_BITS;
use crate::engine::numbers::scalar::{Scalar, Sizes};
use crate::engine::numbers::wide::Wide;
use crate::engine::sums::quantity::Weighting;
use crate::engine::{Error, Job, Number, Real, Result, Weight};

/// How many points share one run of the recursion.
const LANES: usize = 8;
/// A curve with more points than this would take hours.
const MOST_POINTS: f64 = 1e9;

/// Values at several points.
#[derive(Clone)]
struct Lanes<T>([T; LANES]);

impl<T: Algebra> Lanes<T> {
    fn of(values: Vec<T>) -> Option<Self> {
        values.try_into().ok().map(Self)
    }
}

impl<T: Algebra> Algebra for Lanes<T> {
    fn zero() -> Self {
        Self(std::array::from_fn(|_| T::zero()))
    }

    fn one() -> Self {
        Self(std::array::from_fn(|_| T::one()))
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(T::is_zero)
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        for lane in 0..LANES {
            self.0[lane].add_product(&first.0[lane], &then.0[lane]);
        }
    }

    fn try_add_product(&mut self, first: &Self, then: &Self, job: &Job) -> Result<()> {
        (0..LANES).try_for_each(|lane| self.0[lane].try_add_product(&first.0[lane], &then.0[lane], job))
    }

    fn star(&self, job: &Job) -> Result<Option<Self>> {
        let stars: Result<Option<Vec<T>>> = self.0.iter().map(|value| value.star(job)).collect();
        Ok(stars?.and_then(Self::of))
    }

    fn heap_bytes(&self) -> usize {
        self.0.iter().map(T::heap_bytes).sum()
    }
}

/// Each result's f(z), at several z.
fn at_scales<T: Arithmetic>(
    shares: &Shares<'_>,
    weights: &[T],
    scales: &[T::Entry; LANES],
    bits: usize,
    job: &Job,
) -> Result<Vec<Lanes<T>>> {
    let scaled =
        |weight: &T| Lanes(std::array::from_fn(|lane| weight.then(&T::uniform(scales[lane].clone()))));
    let resolve = |matrix: &Sparse, job: &Job| Ok(resolvents(matrix, scales, bits, job)?.and_then(Lanes::of));
    let weighting =
        Weighting { graph: shares.graph, weights: weights.iter().map(scaled).collect(), resolve: &resolve };
    shares.prepared.with_partial_sums(shares.prepared.evaluate(&weighting, job)?, job)
}

fn weights<T: Arithmetic>(shares: &Shares<'_>, bits: usize) -> Vec<T> {
    shares.graph.weight_table().iter().map(|weight: &Weight| T::weighing(weight, bits)).collect()
}

/// Each result's f(z) at a z that has nothing to do with the weights; nothing, if that is a pole.
pub(super) fn at_arbitrary_point<T: Arithmetic>(shares: &Shares<'_>, job: &Job) -> Result<Vec<T>> {
    let scale: T::Entry = arbitrary();
    let scaled = |weight: &T| weight.then(&T::uniform(scale.clone()));
    let resolve = |matrix: &Sparse, job: &Job| {
        Ok(resolvents(matrix, std::slice::from_ref(&scale), 0, job)?.and_then(|mut blocks| blocks.pop()))
    };
    let weights = weights::<T>(shares, 0).iter().map(scaled).collect();
    match shares.prepared.evaluate(&Weighting { graph: shares.graph, weights, resolve: &resolve }, job) {
        Ok(results) => shares.prepared.with_partial_sums(results, job),
        Err(Error::Singular { .. }) => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}

/// The results, as the nearest floats with their errors.
pub(super) fn shares<T: Arithmetic>(
    shares: &Shares<'_>,
    poles: &Poles,
    bits: usize,
    job: &Job,
) -> Result<Vec<T>> {
    // Bare floats would seldom do, since the points near a pole magnify their rounding.
    let is_first = bits == FLOAT_BITS;
    let curve = Curve::around(poles, shares.longest_core, if is_first { DOUBLE_BITS } else { bits });
    if curve.last.is_nan() || curve.last > MOST_POINTS {
        return Err(Error::BudgetSpent);
    }
    let results = if !is_first {
        let bits = bits + (curve.clearance * LOG2_E) as usize + 2 * bits.isqrt();
        integrals::<Block<Wide>>(shares, &curve, Wide::real_part, bits, job)
    } else if shares.shape.is_matrix() {
        integrals::<Block<Double>>(shares, &curve, Double::real_part, DOUBLE_BITS, job)
    } else {
        integrals::<Double>(shares, &curve, Double::real_part, DOUBLE_BITS, job)
    };
    let result = |entries: Vec<Integral>| {
        let entries = entries.into_iter().map(Integral::narrowed).collect::<Result<_>>()?;
        Ok(T::from_entries(shares.shape.columns(), entries))
    };
    results?.into_iter().map(result).collect()
}

/// A point of the rule.
struct Node<S> {
    /// `1/s`.
    scale: S,
    /// What f is multiplied by.
    weight: S,
    index: usize,
}

/// The points of a curve. With real weights the lower half mirrors the upper, and is left out.
fn nodes<S: Scalar>(
    curve: &Curve,
    shift: &Number,
    is_real: bool,
    bits: usize,
) -> Result<impl Iterator<Item = Node<S>>> {
    let number = move |number: &Number| S::of_width(number, bits);
    let [centre, forward, backward] = [curve.centre, curve.forward, curve.backward].map(exactly);
    let (centre, forward, backward) = (centre?, number(&forward?), number(&backward?));
    let exponent_centre = number(&centre.plus(shift));
    let centre = number(&centre);
    let last = *curve.upper_half().end();
    let pi_i = Number { re: Real::ZERO, im: pi(bits).re };
    let step = match curve.step {
        Some(step) => exactly(step.into())?,
        None => pi_i.times(&reciprocal(last)),
    };
    let half = reciprocal(2);
    let whole_share = step.times(&pi_i.inverse().expect("π is not 0"));
    let shares = [number(&whole_share), number(&whole_share.times(&half))];
    let exp = Exp::<S>::new(bits);
    let ratio = exp.of_number(&step);
    let mut power = S::one();
    let half = number(&half);
    Ok(curve.upper_half().flat_map(move |index| {
        if index > 0 {
            power = power.then(&ratio);
        }
        let inverse = if index == 0 { S::one() } else { power.inverse() };
        let mut share = shares[usize::from(!is_real)].clone();
        if index == 0 || index == last {
            share = share.then(&half);
        }
        let halves = [(&power, &inverse), (&inverse, &power)];
        let node = |(power, inverse): &(&S, &S)| {
            let [mut offset, mut slope] = [forward.then(power), forward.then(power)];
            offset.add_product(&backward, inverse);
            slope.add_product(&backward.negated(), inverse);
            let [mut point, mut exponent] = [centre.clone(), exponent_centre.clone()];
            point.add(&offset);
            exponent.add(&offset);
            let scale = point.inverse();
            Node { weight: exp.of(&exponent).then(&slope).then(&scale).then(&share), scale, index }
        };
        halves[..if is_real { 1 } else { 2 }].iter().map(node).collect::<Vec<_>>()
    }))
}

/// One result's sums over the points with even k, over those with odd k, and over the two ends.
#[derive(Clone)]
struct Sums<C> {
    by_parity: [C; 2],
    ends: C,
}

/// Works in the complex numbers `C`, and gives the entries of each result.
fn integrals<C: Arithmetic>(
    shares: &Shares<'_>,
    curve: &Curve,
    real_part: fn(&C::Entry) -> C::Entry,
    bits: usize,
    job: &Job,
) -> Result<Vec<Vec<Integral>>> {
    let is_real = !shares.shape.is_complex();
    let weights = weights::<C>(shares, bits);
    let mut nodes = nodes::<C::Entry>(curve, &shares.shift, is_real, bits)?;
    let mut sums: Vec<Sums<C>> = Vec::new();
    loop {
        let batch: Vec<_> = nodes.by_ref().take(LANES).collect();
        let Some(spare) = batch.last() else { break };
        let scales: [_; LANES] = std::array::from_fn(|lane| batch.get(lane).unwrap_or(spare).scale.clone());
        let results = at_scales(shares, &weights, &scales, bits, job)?;
        sums.resize(results.len(), Sums { by_parity: [C::zero(), C::zero()], ends: C::zero() });
        for (lane, node) in batch.iter().enumerate() {
            let weight = C::uniform(
                (0..shares.hidden).fold(node.weight.clone(), |weight, _| weight.then(&node.scale.inverse())),
            );
            for (sums, result) in sums.iter_mut().zip(&results) {
                sums.by_parity[node.index % 2].try_add_product(&result.0[lane], &weight, job)?;
                if curve.step.is_some() && node.index == *curve.upper_half().end() {
                    sums.ends.try_add_product(&result.0[lane], &weight, job)?;
                }
            }
        }
    }

    let kept = |entry: &C::Entry| if is_real { real_part(entry) } else { entry.clone() };
    let mut results = Vec::new();
    for Sums { by_parity: [even, odd], ends } in &sums {
        let [even, odd, ends] = [even, odd, ends].map(|sum| shares.shape.entries(sum));
        let mut entries = Vec::new();
        for ((even, odd), ends) in even.iter().zip(&odd).zip(&ends) {
            let [mut whole, mut difference] = [kept(even), kept(even)];
            whole.add(&kept(odd));
            difference.add(&kept(odd).negated());
            // Past its ends a hyperbola's terms fall so fast that they add less than as many again would.
            let beyond = log_bound(ends.sizes()) + curve.last.log2();
            entries.push(Integral::of(&whole, log_sum(difference.sizes().value, beyond)));
        }
        results.push(entries);
    }
    Ok(results)
}

/// One entry of a result, as the nearest float.
struct Integral {
    float: Complex64,
    /// Before it was rounded to that float; `None` if it is exactly zero.
    sizes: Option<Sizes>,
}

impl Integral {
    /// With `2^log_error` added to the number's own error.
    fn of(number: &impl Scalar, log_error: f64) -> Self {
        let sizes = Sizes { error: log_sum(number.sizes().error, log_error), ..number.sizes() };
        Self { float: number.float(), sizes: (!number.is_zero()).then_some(sizes) }
    }

    fn narrowed<S: Scalar>(self) -> Result<S> {
        let Some(sizes) = self.sizes else { return Ok(S::zero()) };
        let rounding = log_sum(sizes.value - FLOAT_BITS as f64, LOG_NEGLIGIBLE);
        match S::ball(self.float, log_sum(sizes.error, rounding)) {
            Some(ball) if self.float.is_finite() => Ok(ball),
            _ if sizes.is_surely_not_zero() => Err(Error::Overflow),
            _ => Ok(around_zero(log_bound(sizes))),
        }
    }
}
