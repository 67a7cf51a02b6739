//! Whether the spectral radius of `|A|` is below 1.
//!
//! Each strongly connected component is taken alone. For a positive vector x, the radius lies between
//! the least and the greatest of `(|A|x)ᵢ / xᵢ` (Collatz and Wielandt), and power iteration closes
//! the gap. A radius too near 1 for floats, as a Markov chain's is, is settled in fractions.

use dashu_base::{Sign, SquareRoot};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::ITERATION_WORK;
use super::balance::balanced;
use super::sparse::{Floats, Sparse, step};
use crate::engine::graph::strong_components;
use crate::engine::{Job, Number, Result};

/// About a few seconds of exact elimination.
pub(crate) const EXACT_WORK: u64 = 300_000_000;
/// Floats decide only a radius that is further than this from 1.
const MARGIN: f64 = 1e-10;
/// Once the verdict is known, the bounds on the radius need agree only to this share of it.
const RADIUS_WITHIN: f64 = 1e-3;
/// The products that are spent on closing those bounds.
const RADIUS_WORK: usize = 20_000_000;
const POWER_WORK: usize = ITERATION_WORK / 8;
const FEWEST_ROUNDS: usize = 30;
const MOST_ROUNDS: usize = 20_000;
/// The bulk of the vector is tested for growth once in so many rounds, and pruned so many times.
const ROUNDS_PER_GROWTH_TEST: usize = 10;
const PRUNINGS: usize = 4;
/// No entry of the vector is less than this share of the largest, so that underflow cannot move a ratio.
const LEAST_ENTRY: f64 = 1e-150;
/// The most rows that are eliminated in fractions.
const EXACT_SIDE: usize = 1_200;
/// A magnitude that is no fraction is held between two that agree to so many bits: each in turn.
const MAGNITUDE_BITS: [usize; 3] = [100, 1_200, 15_000];

/// The magnitudes of a component's entries, or bounds on them.
type Fractions = [(u32, u32, RBig)];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Convergence {
    pub is_absolute: Option<bool>,
    /// An upper bound on the spectral radius of `|A|`, usually a close one.
    pub radius: Option<f64>,
}

/// A strongly connected component, with its own numbering.
struct Component<'a> {
    side: usize,
    entries: Vec<(u32, u32, &'a Number)>,
}

pub(crate) fn of(matrix: &Sparse, job: &Job) -> Result<Convergence> {
    let members = strong_components(matrix.side, matrix.entries.iter().map(|entry| (entry.0, entry.1)));
    let mut places = vec![(0, 0); matrix.side];
    for (component, rows) in members.iter().enumerate() {
        (0..).zip(rows).for_each(|(index, &row)| places[row as usize] = (component, index));
    }
    let mut components: Vec<Component<'_>> =
        members.iter().map(|rows| Component { side: rows.len(), entries: Vec::new() }).collect();
    for (from, to, weight) in &matrix.entries {
        let ((component, from), (other, to)) = (places[*from as usize], places[*to as usize]);
        if component == other {
            components[component].entries.push((from, to, weight));
        }
    }
    let (mut is_absolute, mut radius) = (Some(true), 0.0_f64);
    for component in components.iter().filter(|component| !component.entries.is_empty()) {
        let (verdict, bound) = component.test(job)?;
        radius = radius.max(bound);
        if is_absolute != Some(false) && verdict != Some(true) {
            is_absolute = verdict;
        }
    }
    Ok(Convergence { is_absolute, radius: Some(radius).filter(|radius| radius.is_finite()) })
}

/// Exact where it is rational, and otherwise right to 30 digits.
pub(crate) fn magnitude(number: &Number) -> RBig {
    if number.im.is_zero() {
        return number.re.abs();
    }
    let [least, _] = magnitude_bounds(number, MAGNITUDE_BITS[0]);
    least
}

/// They are equal where the magnitude is rational.
fn magnitude_bounds(number: &Number, bits: usize) -> [RBig; 2] {
    if number.im.is_zero() {
        return [number.re.abs(), number.re.abs()];
    }
    let (above, below) = (number.re.abs().sqr() + number.im.abs().sqr()).into_parts();
    let square = (above.into_parts().1 * &below) << (2 * bits);
    let least = square.sqrt();
    let most = &least + UBig::from(least.sqr() != square);
    [least, most].map(|root| RBig::from_parts(root.into(), &below << bits))
}

impl Component<'_> {
    fn test(&self, job: &Job) -> Result<(Option<bool>, f64)> {
        let entries: Floats<f64> = balanced(self.side, &self.entries, job)?;
        let (mut verdict, mut bound) = (None, f64::INFINITY);
        let mut vector = vec![1.0; self.side];
        for round in 0..(POWER_WORK / (entries.len() + self.side)).clamp(FEWEST_ROUNDS, MOST_ROUNDS) {
            job.advance(entries.len())?;
            let image = step(&entries, &vector);
            let ratios = || image.iter().zip(&vector).map(|(image, entry)| image / entry);
            let (least, most) = (ratios().fold(f64::INFINITY, f64::min), ratios().fold(0.0, f64::max));
            bound = bound.min(most);
            if most < 1.0 - MARGIN || least > 1.0 + MARGIN {
                verdict = Some(most < 1.0);
            } else if verdict.is_none()
                && (round + 1).is_multiple_of(ROUNDS_PER_GROWTH_TEST)
                && grows(&entries, &vector)
            {
                verdict = Some(false);
            } else if round == 0 {
                verdict = self.by_sums(job)?;
            }
            let is_close = most - least <= if verdict.is_some() { RADIUS_WITHIN * most } else { MARGIN };
            if is_close || !most.is_finite() || (verdict.is_some() && round * entries.len() > RADIUS_WORK) {
                break;
            }
            // Adding the vector itself keeps a periodic component from going round for ever.
            let shift = bound.min(image.iter().sum::<f64>() / vector.iter().sum::<f64>()) / 2.0;
            vector.iter_mut().zip(&image).for_each(|(entry, image)| *entry = *entry * shift + image);
            let largest = vector.iter().copied().fold(0.0, f64::max);
            vector.iter_mut().for_each(|entry| *entry = (*entry / largest).max(LEAST_ENTRY));
        }
        if verdict.is_none() && self.side <= EXACT_SIDE {
            let allowed = job.allowing(EXACT_WORK);
            let eliminated = self.in_fractions(|entries| self.by_elimination(entries, &allowed), job);
            verdict = eliminated.or_else(|_| job.check().map(|()| None))?;
        }
        Ok((verdict, bound))
    }

    /// The verdict of an exact test. The radius rises with each magnitude, so where those are no
    /// fractions, it is enough that greater ones converge or that lesser ones diverge.
    fn in_fractions(
        &self,
        test: impl Fn(&Fractions) -> Result<Option<bool>>,
        job: &Job,
    ) -> Result<Option<bool>> {
        for bits in MAGNITUDE_BITS {
            let mut lesser = Vec::new();
            let mut greater = Vec::new();
            for &(from, to, weight) in &self.entries {
                job.check()?;
                let [least, most] = magnitude_bounds(weight, bits);
                lesser.push((from, to, least));
                greater.push((from, to, most));
            }
            let verdict = test(&lesser)?;
            if verdict != Some(true) || lesser == greater || test(&greater)? == Some(true) {
                return Ok(verdict);
            }
        }
        Ok(None)
    }

    /// Settles a matrix whose rows, or columns, all sum to at most 1 or all to at least 1.
    fn by_sums(&self, job: &Job) -> Result<Option<bool>> {
        for by_row in [true, false] {
            let line = |from: u32, to: u32| if by_row { from } else { to } as usize;
            let mut rough = vec![0.0; self.side];
            for &(from, to, weight) in &self.entries {
                rough[line(from, to)] += weight.float().norm();
            }
            if !(rough.iter().all(|&sum| sum < 1.0 + MARGIN) || rough.iter().all(|&sum| sum > 1.0 - MARGIN)) {
                continue;
            }
            let test = |entries: &Fractions| {
                let mut sums = vec![RBig::ZERO; self.side];
                for (from, to, size) in entries {
                    job.check()?;
                    sums[line(*from, *to)] += size;
                }
                let has_less = sums.iter().any(|sum| *sum < RBig::ONE);
                let has_more = sums.iter().any(|sum| *sum > RBig::ONE);
                Ok(if has_less && has_more { None } else { Some(has_less) })
            };
            if let Some(verdict) = self.in_fractions(test, job)? {
                return Ok(Some(verdict));
            }
        }
        Ok(None)
    }

    /// The radius is below 1 exactly when all the pivots of `I − |A|` are positive.
    fn by_elimination(&self, entries: &Fractions, job: &Job) -> Result<Option<bool>> {
        let mut rows = vec![vec![RBig::ZERO; self.side]; self.side];
        for (place, row) in rows.iter_mut().enumerate() {
            row[place] = RBig::ONE;
        }
        for (from, to, size) in entries {
            rows[*from as usize][*to as usize] -= size;
        }
        while let Some(pivots) = rows.pop() {
            let (pivot, last) = (&pivots[rows.len()], rows.len());
            if pivot.is_zero() || pivot.sign() == Sign::Negative {
                return Ok(Some(false));
            }
            for row in rows.iter_mut().filter(|row| !row[last].is_zero()) {
                let factor = &row[last] / pivot;
                for (entry, above) in
                    row.iter_mut().zip(&pivots[..last]).filter(|(_, above)| !above.is_zero())
                {
                    job.advance(16 + 8 * factor.denominator().as_words().len().pow(2))?;
                    *entry -= &factor * above;
                }
            }
        }
        Ok(Some(true))
    }
}

/// Whether the bulk of the vector grows by itself, which shows divergence long before its far tail does.
fn grows(entries: &Floats<f64>, vector: &[f64]) -> bool {
    let mut bulk = vector.to_vec();
    for _ in 0..PRUNINGS {
        let image = step(entries, &bulk);
        let mut has_shrunk = false;
        for (entry, image) in bulk.iter_mut().zip(image) {
            if *entry > 0.0 && image <= *entry * (1.0 + MARGIN) {
                *entry = 0.0;
                has_shrunk = true;
            }
        }
        if !has_shrunk {
            return bulk.iter().any(|&entry| entry > 0.0);
        }
    }
    false
}
