//! Complex balls whose parts are each the sum of two floats. They have twice the digits of floats,
//! at a small share of the cost of numbers of any width.

use num_complex::Complex64;

use super::numbers::exactly;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::ball::{Ball, Centre};
use crate::engine::numbers::scalar::{Scalar, Sizes};
use crate::engine::{Job, Number, Result};

pub(super) const DOUBLE_BITS: usize = 106;
/// The most that an operation is off by, as a share of its operands' sizes: 2⁻¹⁰⁰.
const ROUNDING: f64 = 7.9e-31;
/// The most that it loses by underflow. It is a normal float, as the others are slow.
const UNDERFLOW: f64 = 1e-300;
/// Veltkamp's factor, which splits a float into halves whose products are exact.
const SPLITTER: f64 = 134_217_729.0;

/// The sum of a float, and another within its rounding.
#[derive(Clone, Copy, Debug, Default)]
struct Pair(f64, f64);

impl Pair {
    /// Knuth's exact sum.
    #[inline]
    fn sum(a: f64, b: f64) -> Self {
        let sum = a + b;
        let from_b = sum - a;
        Self(sum, (a - (sum - from_b)) + (b - from_b))
    }

    #[inline]
    fn halves(a: f64) -> Self {
        let high = SPLITTER * a - (SPLITTER * a - a);
        Self(high, a - high)
    }

    /// Adds a product, with Dekker's exact one for the leading floats.
    #[inline]
    fn plus_product(self, a: Self, b: Self) -> Self {
        let [x, y] = [Self::halves(a.0), Self::halves(b.0)];
        let product = a.0 * b.0;
        let lost = ((x.0 * y.0 - product) + x.0 * y.1 + x.1 * y.0) + x.1 * y.1;
        let leading = Self::sum(self.0, product);
        Self::sum(leading.0, leading.1 + self.1 + (lost + (a.0 * b.1 + a.1 * b.0)))
    }

    #[inline]
    fn negated(self) -> Self {
        Self(-self.0, -self.1)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Double {
    re: Pair,
    im: Pair,
    /// That of the centre.
    size: f64,
    radius: f64,
}

impl Double {
    fn new(high: Complex64, low: Complex64, radius: f64) -> Self {
        Self { re: Pair(high.re, low.re), im: Pair(high.im, low.im), size: high.size(), radius }
    }

    pub fn real_part(&self) -> Self {
        Self { im: Pair::default(), size: self.re.0.abs(), ..*self }
    }
}

impl Algebra for Double {
    fn zero() -> Self {
        Self::default()
    }

    fn one() -> Self {
        Self::new(Complex64::ONE, Complex64::ZERO, 0.0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.size == 0.0 && self.radius == 0.0
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        self.re = self.re.plus_product(a.re, b.re).plus_product(a.im.negated(), b.im);
        self.im = self.im.plus_product(a.re, b.im).plus_product(a.im, b.re);
        let rounding = ROUNDING * (self.size + a.size * b.size) + UNDERFLOW;
        self.radius += a.size * b.radius + a.radius * (b.size + b.radius) + rounding;
        self.size = self.float().size();
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(self.scalar_star())
    }
}

impl Scalar for Double {
    fn of(number: &Number) -> Self {
        if number.is_zero() {
            return Self::zero();
        }
        let high = number.float();
        let low = exactly(high).map_or(high, |high| number.plus(&high.negated()).float());
        Self::new(high, low, ROUNDING * high.size() + UNDERFLOW)
    }

    fn ball(centre: Complex64, log_radius: f64) -> Option<Self> {
        Some(Self::new(centre, Complex64::ZERO, Ball::<Complex64>::ball(centre, log_radius)?.radius))
    }

    fn negated(&self) -> Self {
        Self { re: self.re.negated(), im: self.im.negated(), ..*self }
    }

    /// One step of Newton's from the inverse in floats. With r what that leaves of 1, the true
    /// inverse is the guess times `1 + r + r²/(1 − r)`.
    fn inverse(&self) -> Self {
        let guess = Self::new(self.float().inverse(), Complex64::ZERO, 0.0);
        let mut rest = Self::one();
        rest.add_product(&self.negated(), &guess);
        let mut inverse = guess;
        inverse.add_product(&guess, &rest);
        let most = rest.size + rest.radius;
        inverse.radius += guess.size * most * most / (1.0 - most).max(0.0);
        inverse
    }

    fn float(&self) -> Complex64 {
        Complex64::new(self.re.0, self.im.0)
    }

    fn sizes(&self) -> Sizes {
        let is_lost = !(self.size.is_finite() && self.radius.is_finite());
        Sizes { value: self.size.log2(), error: if is_lost { f64::INFINITY } else { self.radius.log2() } }
    }
}
