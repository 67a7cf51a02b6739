//! The magnitudes of a sum's weights, as a Markov chain from which walks leak away. Its sums bound all others.
//!
//! A rounding acts as a change in one arc, and counts once for each step of a walk. So plain elimination
//! serves while walks are short. Where they are long, the deficits are worked out in fractions, and nothing
//! is subtracted. If `|A|` has a spectral radius below 1, some positive x has `|A|x < x`, and scaling each arc
//! u→v by `x[v]/x[u]` leaves no deficit negative.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::network::{Direction, Pivoting};
use super::solver::{FloatWeights, ScaledRow, Solver};
use super::walks::Walks;
use crate::engine::linear::convergence::magnitude;
use crate::engine::{Error, Job, Result, Vertex};

/// A float below this may have lost all its digits to underflow.
pub(crate) const TINY: f64 = 1e-280;
/// The most that one rounding changes a float by, as a share of it.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// Roundings that are unrelated add up as the root of their number. An error is estimated as this many times that.
const MARGIN: f64 = 4.0;
/// A deficit nearer to 0 than this is worked out in fractions.
const SMALL_DEFICIT: f64 = 0.01;
/// Where walks are longer than this, `1/(1 − x)` in floats cannot promise 10 digits.
const LONG_WALKS: f64 = 1e4;
/// Where they are longer than this, it cannot even show that they end.
const ENDLESS_WALKS: f64 = 1e10;
/// Up to so many arcs, exact deficits take no time, and are used as soon as they gain a digit.
const FEW_ARCS: usize = 100_000;

pub(crate) struct Chain {
    pub floats: FloatWeights,
    pub solver: Arc<Solver>,
    /// For each vertex, the walks from it to the end.
    pub to_end: Vec<f64>,
    /// The most steps that the walks from any one vertex take on average.
    pub steps: f64,
    /// An estimate, with a wide margin, of the relative error of any sum that it solves.
    pub error: f64,
    /// The same for sums with signs, as a share of the magnitudes' sum.
    pub signed_error: f64,
    /// The most that any sum can have lost by underflow, which later steps may have magnified.
    pub underflow_error: f64,
    /// Whether no weight is negative or complex.
    pub is_positive: bool,
}

/// The error of sums of up to `width` terms, in walks of so many steps. The weights' own roundings may all lean one way.
fn estimated_error(width: usize, steps: f64) -> f64 {
    ROUNDING * (2.0 * steps + MARGIN * (width as f64 * steps).sqrt())
}

impl Chain {
    /// `None` if the sum does not converge absolutely, or floats cannot show that it does. The weights must be numbers.
    pub fn of(walks: &Walks, is_live: Arc<[bool]>, job: &Job) -> Result<Option<Self>> {
        job.begin("solving", None);
        let unless_overflow = |chain: Result<Self>| match chain {
            Err(Error::Overflow) => Ok(None),
            chain => chain.map(Some),
        };
        let floats = FloatWeights {
            graph: walks.graph.clone(),
            is_live,
            pivoting: Pivoting::Magnitudes,
            scaled_rows: None,
        };
        let plain = unless_overflow(Self::solved(walks, floats.clone(), job))?
            .filter(|chain| chain.steps < ENDLESS_WALKS);
        let longest = if walks.graph.arc_count() <= FEW_ARCS { SMALL_DEFICIT.recip() } else { LONG_WALKS };
        let is_swept = |chain: &Self| chain.solver.core_side().is_none();
        if plain.as_ref().is_some_and(|chain| chain.steps <= longest || is_swept(chain))
            || walks.graph.check_listable().is_err()
        {
            return Ok(plain);
        }
        Ok(unless_overflow(
            with_exact_deficits(floats, job).and_then(|floats| Self::solved(walks, floats, job)),
        )?
        .or(plain))
    }

    fn solved(walks: &Walks, floats: FloatWeights, job: &Job) -> Result<Self> {
        let (graph, count) = (&walks.graph, walks.graph.vertex_count());
        let solver = Solver::new(&floats, &floats.is_live, job)?;
        let mut right_side = vec![0.0; count];
        walks.end.numbers().for_each(|(vertex, weight)| right_side[vertex as usize] = weight.float().norm());
        let to_end = solver.solve(right_side, Direction::ToEnd, job)?;
        let lifetimes = solver.solve(vec![1.0; count], Direction::ToEnd, job)?;
        let gain = lifetimes.iter().chain(&to_end).fold(1.0_f64, |most, sum| most.max(*sum));
        let underflow_error = TINY.max(f64::MIN_POSITIVE * gain * gain * count as f64);
        let mut steps = 1.0_f64;
        for sums in [lifetimes, to_end.clone()] {
            if !sums.iter().all(|sum| sum.is_finite() && *sum >= 0.0) {
                return Err(Error::Overflow);
            }
            // Each sum is shrunk, so that this cannot overflow before the sums themselves do.
            let moments =
                solver.solve(sums.iter().map(|sum| sum * f64::EPSILON).collect(), Direction::ToEnd, job)?;
            steps = moments
                .iter()
                .zip(sums)
                .filter(|(_, sum)| *sum > underflow_error)
                .fold(steps, |most, (moment, sum)| most.max(moment / sum / f64::EPSILON));
        }

        let (mut is_positive, mut width) = (!walks.is_complex(), solver.core_side().unwrap_or(0));
        for at in graph.vertices().filter(|&at| floats.is_live[at as usize]) {
            let mut degree = 0;
            graph.for_each_float(at, |_, weight| {
                degree += 1;
                is_positive &= weight > 0.0
            });
            width = width.max(degree);
        }
        is_positive &=
            walks.start.numbers().chain(walks.end.numbers()).all(|(_, weight)| !weight.re.is_negative());
        // Without subtraction, a sum is a ratio of polynomials that are linear in each row (the matrix-tree theorem).
        let is_by_rows = floats.scaled_rows.is_some() && solver.core_side().is_some();
        let counted_steps = if is_by_rows { steps.min(count as f64 + SMALL_DEFICIT.recip()) } else { steps };
        let (error, signed_error) = (estimated_error(width, counted_steps), estimated_error(width, steps));
        Ok(Self {
            floats,
            solver: solver.into(),
            to_end,
            steps,
            error,
            signed_error,
            underflow_error,
            is_positive,
        })
    }

    pub fn has_long_walks(&self) -> bool {
        self.steps > LONG_WALKS
    }

    /// A bound on one of its sums.
    pub fn upper_bound(&self, sum: f64) -> f64 {
        sum * (1.0 + self.error) + self.underflow_error
    }

    /// The walks from each vertex to one.
    pub fn column(&self, vertex: Vertex, job: &Job) -> Result<Vec<f64>> {
        let mut right_side = vec![0.0; self.to_end.len()];
        right_side[vertex as usize] = 1.0;
        self.solver.solve(right_side, Direction::ToEnd, job)
    }
}

/// The same weights with their deficits, scaled if some of those would be negative.
fn with_exact_deficits(floats: FloatWeights, job: &Job) -> Result<FloatWeights> {
    let with_deficits = |scales: Vec<f64>| {
        let row = |at: Vertex| {
            job.check()
                .map(|()| ScaledRow { scale: scales[at as usize], deficit: deficit(&floats, at, &scales) })
        };
        let scaled_rows = Some(floats.graph.vertices().map(row).collect::<Result<_>>()?);
        Ok(FloatWeights { pivoting: Pivoting::Deficits, scaled_rows, ..floats.clone() })
    };
    let leaks = |floats: &FloatWeights| {
        floats.scaled_rows.iter().flat_map(|rows| rows.iter()).all(|row| row.deficit >= 0.0)
    };
    let ones = vec![1.0; floats.is_live.len()];
    let unscaled = with_deficits(ones.clone())?;
    if leaks(&unscaled) {
        return Ok(unscaled);
    }
    let lifetimes = Solver::new(&unscaled, &floats.is_live, job)?.solve(ones, Direction::ToEnd, job)?;
    let scale = |(lifetime, &is_live): (f64, &bool)| {
        if is_live { Pivoting::Magnitudes.checked(lifetime) } else { Ok(1.0) }
    };
    let scaled =
        with_deficits(lifetimes.into_iter().zip(floats.is_live.iter()).map(scale).collect::<Result<_>>()?)?;
    if leaks(&scaled) { Ok(scaled) } else { Err(Error::Overflow) }
}

/// 1 minus the scaled magnitudes of a vertex's arcs.
fn deficit(FloatWeights { graph, is_live, .. }: &FloatWeights, at: Vertex, scales: &[f64]) -> f64 {
    let mut nexts = Vec::new();
    let mut rough = 1.0;
    graph.for_each_float(at, |next, weight| {
        if is_live[at as usize] && is_live[next as usize] {
            rough -= weight.abs() * (scales[next as usize] / scales[at as usize]);
            nexts.push(next);
        }
    });
    if rough.abs() >= SMALL_DEFICIT {
        return rough;
    }
    let scale = |vertex: Vertex| RBig::try_from(scales[vertex as usize]).expect("the scales are finite");
    let mut exact = RBig::ONE;
    for next in nexts {
        let size = magnitude(&graph.number(at, next));
        exact -=
            if scales[next as usize] == scales[at as usize] { size } else { size * scale(next) / scale(at) };
    }
    exact.to_f64().value()
}
