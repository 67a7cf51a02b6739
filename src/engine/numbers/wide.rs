//! Complex floats of any width and range, which carry a bound on their own error.

use dashu_base::EstimatedLog2;
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use num_complex::Complex64;

use super::algebra::Algebra;
use super::scalar::{Scalar, Sizes};
use crate::engine::{Job, Number, Real, Result};

/// The width of a number for which none is asked.
pub(crate) const FIRST_BITS: usize = 128;
/// An operation on complex numbers is a few roundings, which together spoil fewer bits than this.
const SPOILT_BITS: f64 = 4.0;
/// The logarithm of zero.
const NOTHING: f64 = f64::NEG_INFINITY;

type Float = FBig<HalfEven, 2>;

/// As a [`Ball`](super::ball::Ball). A result is as wide as the widest of its operands, and 0 and 1
/// have no width. Sizes are binary logarithms, so that they too neither overflow nor underflow.
#[derive(Clone, Debug)]
pub(crate) struct Wide {
    re: Float,
    im: Float,
    /// At least that of the centre.
    size: f64,
    radius: f64,
}

/// The logarithm of the sum of the numbers with these logarithms.
fn log_sum<const N: usize>(logs: [f64; N]) -> f64 {
    let most = logs.iter().copied().fold(NOTHING, f64::max);
    if most.is_infinite() {
        return most;
    }
    most + logs.iter().map(|log| (log - most).exp2()).sum::<f64>().log2()
}

fn is_nought(part: &Float) -> bool {
    part.repr().significand().is_zero()
}

/// At least the logarithm of a part's magnitude.
fn log_size(part: &Float) -> f64 {
    if is_nought(part) {
        return NOTHING;
    }
    f64::from(part.repr().significand().log2_bounds().1) + part.repr().exponent() as f64
}

fn log_magnitude(re: &Float, im: &Float) -> f64 {
    if is_nought(im) { log_size(re) } else { log_sum([2.0 * log_size(re), 2.0 * log_size(im)]) / 2.0 }
}

impl Wide {
    pub fn real_part(&self) -> Self {
        Self { re: self.re.clone(), im: Float::ZERO, size: log_size(&self.re), radius: self.radius }
    }

    /// `radius` is without the rounding that made the parts.
    fn rounded(re: Float, im: Float, radius: f64) -> Self {
        let mut number = Self { size: log_magnitude(&re, &im), re, im, radius };
        number.radius = log_sum([radius, number.size + number.rounding()]);
        number
    }

    /// The logarithm of the share of a result that rounding may change.
    fn rounding(&self) -> f64 {
        match self.re.precision().max(self.im.precision()) {
            0 => NOTHING,
            bits => SPOILT_BITS - bits as f64,
        }
    }
}

impl Algebra for Wide {
    fn zero() -> Self {
        Self { re: Float::ZERO, im: Float::ZERO, size: NOTHING, radius: NOTHING }
    }

    fn one() -> Self {
        Self { re: Float::ONE, size: 0.0, ..Self::zero() }
    }

    fn is_zero(&self) -> bool {
        self.size == NOTHING && self.radius == NOTHING
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        let before = self.size;
        let product = |x: &Float, y: &Float| (!is_nought(x) && !is_nought(y)).then(|| x * y);
        for term in [product(&a.re, &b.re), product(&a.im, &b.im).map(|term| -term)].into_iter().flatten() {
            self.re += term;
        }
        for term in [product(&a.re, &b.im), product(&a.im, &b.re)].into_iter().flatten() {
            self.im += term;
        }
        self.size = log_magnitude(&self.re, &self.im);
        let rounding = before.max(a.size + b.size) + a.rounding().max(b.rounding()).max(self.rounding());
        self.radius =
            log_sum([self.radius, a.size + b.radius, a.radius + b.size, a.radius + b.radius, rounding]);
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(self.scalar_star())
    }

    fn heap_bytes(&self) -> usize {
        (self.re.precision() + self.im.precision()) / 7
    }
}

impl Scalar for Wide {
    fn of(number: &Number) -> Self {
        Self::of_width(number, FIRST_BITS)
    }

    fn of_width(number: &Number, bits: usize) -> Self {
        let part =
            |part: &Real| if part.is_zero() { Float::ZERO } else { part.exact().to_float(bits).value() };
        Self::rounded(part(&number.re), part(&number.im), NOTHING)
    }

    fn ball(centre: Complex64, log_radius: f64) -> Option<Self> {
        let part = |part: f64| match part {
            0.0 => Some(Float::ZERO),
            _ => Some(
                Float::try_from(part).ok().filter(|_| part.is_finite())?.with_precision(FIRST_BITS).value(),
            ),
        };
        Some(Self::rounded(part(centre.re)?, part(centre.im)?, log_radius))
    }

    fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im, ..*self }
    }

    fn inverse(&self) -> Self {
        // Only 1 and −1 have no width, and they are their own inverses.
        let (re, im) = if self.rounding() == NOTHING {
            (self.re.clone(), Float::ZERO)
        } else if is_nought(&self.im) {
            (Float::ONE / &self.re, Float::ZERO)
        } else {
            let square = self.re.sqr() + self.im.sqr();
            (&self.re / &square, -&self.im / square)
        };
        let size = log_magnitude(&re, &im);
        // With r the radius over the size, the inverse is off by at most r/(1 − r) of itself.
        let share = self.radius + size;
        let spread = if share < 0.0 { share + size - (1.0 - share.exp2()).log2() } else { f64::INFINITY };
        Self::rounded(re, im, spread)
    }

    fn float(&self) -> Complex64 {
        Complex64::new(self.re.to_f64().value(), self.im.to_f64().value())
    }

    fn sizes(&self) -> Sizes {
        Sizes { value: self.size, error: self.radius }
    }
}
