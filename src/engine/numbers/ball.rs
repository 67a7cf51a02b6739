//! Floats that carry a bound on their own error.

use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::algebra::{Algebra, convolve_term_by_term};
use super::scalar::{Scalar, Sizes};
use crate::engine::{Job, Number, Result};

/// The most that one rounding changes a real float by, as a share of it.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// The most that a product loses by underflow: a few of the least floats.
const UNDERFLOW: f64 = 2e-323;

/// How many coefficients of a polynomial are multiplied through at once.
const BLOCK: usize = 4;
/// A shorter polynomial is not worth laying out in columns.
const LONG_POLYNOMIAL: usize = 12;

/// A real or complex float.
pub(crate) trait Centre: Scalar + Copy + Add<Output = Self> + Mul<Output = Self> {
    /// The most that a product or an inverse is off by, as a share of it.
    const PRODUCT_ROUNDING: f64;

    fn from_complex(float: Complex64) -> Self;
    /// At least the magnitude, and within rounding of it wherever its square is in range.
    fn size(self) -> f64;

    /// At least the magnitude, where a bound that is quick will do.
    #[inline]
    fn rough_size(self) -> f64 {
        self.float().l1_norm()
    }
}

impl Centre for f64 {
    const PRODUCT_ROUNDING: f64 = ROUNDING;

    fn from_complex(float: Complex64) -> Self {
        float.re
    }

    #[inline]
    fn size(self) -> f64 {
        self.abs()
    }

    #[inline]
    fn rough_size(self) -> f64 {
        self.abs()
    }
}

impl Centre for Complex64 {
    const PRODUCT_ROUNDING: f64 = 3.0 * ROUNDING;

    fn from_complex(float: Complex64) -> Self {
        float
    }

    /// The sum of the parts would be quicker, but its excess would compound with each step of a walk.
    #[inline]
    fn size(self) -> f64 {
        let square = self.norm_sqr();
        if square.is_normal() { square.sqrt() } else { self.l1_norm() }
    }
}

/// The true number is within `radius` of `centre`. Each operation widens the radius by what the
/// errors of its operands can do, and by its own rounding. A radius that is not finite tells nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<C> {
    pub centre: C,
    pub radius: f64,
}

/// The coefficients of a polynomial of balls.
struct Coefficients<C> {
    centres: Vec<C>,
    sizes: Vec<f64>,
    radii: Vec<f64>,
}

impl<C: Centre> Coefficients<C> {
    fn zeros(len: usize) -> Self {
        Self { centres: vec![C::zero(); len], sizes: vec![0.0; len], radii: vec![0.0; len] }
    }

    /// For each factor, adds it times the coefficients that start at `start` less its shift.
    fn add_multiples(
        &self,
        factors: [(usize, Ball<C>); BLOCK],
        start: usize,
        centres: &mut [C],
        radii: &mut [f64],
    ) {
        let len = centres.len();
        let radii = &mut radii[..len];
        let multiple = |(shift, factor): (usize, Ball<C>)| {
            let size = factor.centre.size();
            let reach = size + factor.radius;
            // A product is rounded, and then in each sum of the block.
            let doubt = factor.radius + (C::PRODUCT_ROUNDING + BLOCK as f64 * ROUNDING) * size;
            let range = start - shift..start - shift + len;
            let (centres, sizes, radii) =
                (&self.centres[range.clone()], &self.sizes[range.clone()], &self.radii[range]);
            move |at: usize| (factor.centre * centres[at], reach * radii[at] + doubt * sizes[at])
        };
        // They are spelled out, since the compiler does not vectorise a loop over an array of them.
        let (a, b, c, d) =
            (multiple(factors[0]), multiple(factors[1]), multiple(factors[2]), multiple(factors[3]));
        for at in 0..len {
            let (a, b, c, d) = (a(at), b(at), c(at), d(at));
            centres[at] = centres[at] + ((a.0 + b.0) + (c.0 + d.0));
            radii[at] += (a.1 + b.1) + (c.1 + d.1) + ROUNDING * centres[at].rough_size();
        }
    }
}

impl<C: Centre> Ball<C> {
    /// Whether it is only what underflow has left. A processor is very slow with such floats.
    fn is_dust(&self) -> bool {
        self.centre.is_zero() && self.radius < f64::MIN_POSITIVE
    }
}

/// Widens each of the sums by the most that the underflow_error in one polynomial can add, times the other.
fn add_dust<C: Centre>(sums: &mut [Ball<C>], dusty: &[Ball<C>], other: &[Ball<C>]) {
    let (mut underflow_error, mut reach) = (0.0_f64, 0.0);
    for (degree, sum) in sums.iter_mut().enumerate() {
        underflow_error = underflow_error
            .max(dusty.get(degree).filter(|ball| ball.is_dust()).map_or(0.0, |ball| ball.radius));
        reach += other.get(degree).map_or(0.0, |ball| ball.centre.size() + ball.radius);
        if underflow_error > 0.0 && reach != 0.0 {
            sum.radius += underflow_error * reach + UNDERFLOW;
        }
    }
}

impl<C: Centre> Algebra for Ball<C> {
    const STAR_BLOCK: usize = 128;

    fn zero() -> Self {
        Self { centre: C::zero(), radius: 0.0 }
    }

    fn one() -> Self {
        Self { centre: C::one(), radius: 0.0 }
    }

    /// Only a number that is known to be zero, not one that has underflowed or cancelled.
    #[inline]
    fn is_zero(&self) -> bool {
        self.radius == 0.0 && self.centre.is_zero()
    }

    #[inline]
    fn add_product(&mut self, first: &Self, then: &Self) {
        let size = first.centre.size();
        let reach = then.centre.size() + then.radius;
        self.centre = self.centre + first.centre * then.centre;
        let from_then = size * then.radius;
        let from_first = (first.radius + C::PRODUCT_ROUNDING * size) * reach;
        // A product with a true zero must stay one. These comparisons compile to no branch.
        let least = if size + first.radius == 0.0 { 0.0 } else { UNDERFLOW };
        let underflow = if reach < least { reach } else { least };
        self.radius += from_then + from_first + (ROUNDING * self.centre.size() + underflow);
    }

    /// Too quick to be worth a check, which would keep the loops around it from being vectorised.
    #[inline]
    fn try_add_product(&mut self, first: &Self, then: &Self, _: &Job) -> Result<()> {
        self.add_product(first, then);
        Ok(())
    }

    /// With centres, sizes and radii in columns of their own, and several products for each load and
    /// store, the loop is vectorised. That makes up for most of what the radii cost.
    fn add_convolution(sums: &mut [Self], first: &[Self], then: &[Self], job: &Job) -> Result<()> {
        let len = sums.len();
        if len.min(first.len()).min(then.len()) < LONG_POLYNOMIAL {
            return convolve_term_by_term(sums, first, then, job);
        }
        let (all_first, all_then) = (first, then);
        let then = &then[..then.iter().rposition(|ball| !ball.is_dust()).map_or(0, |last| last + 1)];
        // Zeros in front let one slice stand for `then` at any shift.
        let mut right = Coefficients::zeros(2 * len);
        for (degree, ball) in then.iter().take(len).enumerate().filter(|(_, ball)| !ball.is_dust()) {
            right.centres[len + degree] = ball.centre;
            right.sizes[len + degree] = ball.centre.size();
            right.radii[len + degree] = ball.radius;
        }
        let mut centres: Vec<C> = sums.iter().map(|sum| sum.centre).collect();
        let mut radii: Vec<f64> = sums.iter().map(|sum| sum.radius).collect();
        let lefts: Vec<_> =
            first.iter().copied().enumerate().take(len).filter(|(_, left)| !left.is_dust()).collect();
        for block in lefts.chunks(BLOCK) {
            job.check()?;
            let start = block[0].0;
            let end = len.min(block[block.len() - 1].0 + then.len());
            let padded =
                std::array::from_fn(|place| block.get(place).copied().unwrap_or((start, Self::zero())));
            right.add_multiples(padded, len + start, &mut centres[start..end], &mut radii[start..end]);
        }
        let least = |balls: &[Self]| {
            let reaches =
                balls.iter().filter(|ball| !ball.is_dust()).map(|ball| ball.centre.size() + ball.radius);
            reaches.fold(f64::INFINITY, f64::min)
        };
        // Even the radius of the least product must be in range, or else each product may have underflowed.
        let is_in_range = least(first) * least(then) * ROUNDING >= f64::MIN_POSITIVE;
        let underflow = if is_in_range { 0.0 } else { lefts.len() as f64 * UNDERFLOW };
        for ((sum, centre), radius) in sums.iter_mut().zip(centres).zip(radii) {
            *sum = Self { centre, radius: radius + underflow };
        }
        add_dust(sums, all_first, all_then);
        add_dust(sums, all_then, all_first);
        Ok(())
    }

    /// `None` also where these floats cannot tell.
    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(self.scalar_star())
    }
}

impl<C: Centre> Scalar for Ball<C> {
    fn of(number: &Number) -> Self {
        let centre = C::of(number);
        let radius = if number.is_zero() { 0.0 } else { 2.0 * ROUNDING * centre.size() + UNDERFLOW };
        Self { centre, radius }
    }

    fn ball(centre: Complex64, log_radius: f64) -> Option<Self> {
        let radius = if log_radius == f64::NEG_INFINITY { 0.0 } else { log_radius.exp2() + UNDERFLOW };
        Some(Self { centre: C::from_complex(centre), radius })
    }

    fn negated(&self) -> Self {
        Self { centre: self.centre.negated(), ..*self }
    }

    fn add(&mut self, other: &Self) {
        self.centre = self.centre + other.centre;
        self.radius += other.radius + ROUNDING * self.centre.size();
    }

    fn inverse(&self) -> Self {
        let size = self.centre.float().norm();
        let centre = self.centre.inverse();
        let spread = self.radius / size / (size - self.radius).max(0.0);
        Self { centre, radius: spread + 2.0 * C::PRODUCT_ROUNDING * centre.size() + UNDERFLOW }
    }

    fn float(&self) -> Complex64 {
        self.centre.float()
    }

    #[inline]
    fn is_within(&self, share: f64) -> bool {
        self.radius <= share * self.centre.size() && self.radius.is_finite()
    }

    #[inline]
    fn upper_bound(&self) -> f64 {
        let most = self.centre.size() + self.radius;
        if most.is_nan() { f64::INFINITY } else { most }
    }

    fn sizes(&self) -> Sizes {
        let size = self.centre.float().norm();
        let is_lost = !(size.is_finite() && self.radius.is_finite());
        Sizes { value: size.log2(), error: if is_lost { f64::INFINITY } else { self.radius.log2() } }
    }
}
