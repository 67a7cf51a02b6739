//! Floats that carry a bound on their own error.

use std::ops::{Add, Mul};

use num_complex::Complex64;

use super::scalar::{Scalar, Sizes};
use crate::engine::algebra::Algebra;
use crate::engine::{Job, Number, Result};

/// The most that one rounding changes a real float by, as a share of it.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// The most that a product loses by underflow: a few of the least floats.
const UNDERFLOW: f64 = 2e-323;

/// A real or complex float.
pub(super) trait Centre: Scalar + Copy + Add<Output = Self> + Mul<Output = Self> {
    /// The most that a product or an inverse is off by, as a share of it.
    const PRODUCT_ROUNDING: f64;

    fn from_complex(float: Complex64) -> Self;
    /// At least the magnitude, and within rounding of it wherever its square is in range.
    fn size(self) -> f64;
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
pub(super) struct Ball<C> {
    pub centre: C,
    pub radius: f64,
}

impl<C: Centre> Algebra for Ball<C> {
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

    fn sizes(&self) -> Sizes {
        let size = self.centre.float().norm();
        let is_lost = !(size.is_finite() && self.radius.is_finite());
        Sizes { value: size.log2(), error: if is_lost { f64::INFINITY } else { self.radius.log2() } }
    }
}
