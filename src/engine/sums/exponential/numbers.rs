//! Constants and the exponential of one number, in any numbers that carry their error.

use std::f64::consts::LOG2_E;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_complex::Complex64;

use crate::engine::numbers::certify::FLOAT_BITS;
use crate::engine::numbers::scalar::{Scalar, Sizes};
use crate::engine::{Error, Number, Real, Result};

/// The binary logarithm of an error that no float can show.
pub(super) const LOG_NEGLIGIBLE: f64 = -1_060.0;
/// The most that the system's complex exponential is taken to be off by, as a share of it.
const LIBRARY_ROUNDING: f64 = 3.0 * f64::EPSILON;
/// Past this real part, an exponential is far outside floats whatever it is multiplied by.
const LARGEST_EXPONENT: f64 = 1e9;
/// Bits that cover the truncations in the series for π.
const GUARD_BITS: usize = 32;

pub(super) fn reciprocal(whole: usize) -> Number {
    Real::from(RBig::ONE / RBig::from(whole)).into()
}

pub(super) fn power_of_half(power: usize) -> Number {
    Real::from(RBig::from_parts(IBig::ONE, UBig::ONE << power)).into()
}

/// A number that has nothing to do with any weights.
pub(super) fn arbitrary<S: Scalar>() -> S {
    S::of(&Real::integer(0x2545_F491_4F6C_DD1D).into())
}

/// The number that a float is, unless it has overflowed.
pub(super) fn exactly(float: Complex64) -> Result<Number> {
    let part = |part: f64| RBig::try_from(part).map(Real::from).map_err(|_| Error::Overflow);
    Ok(Number { re: part(float.re)?, im: part(float.im)? })
}

/// Some number of magnitude up to `2^log_radius`.
pub(super) fn around_zero<S: Scalar>(log_radius: f64) -> S {
    S::ball(Complex64::ZERO, log_radius).expect("the exponential is worked only in balls")
}

/// The binary logarithm of a bound on the magnitude.
pub(super) fn log_bound(sizes: Sizes) -> f64 {
    log_sum(sizes.value, sizes.error)
}

/// The binary logarithm of the sum of the numbers with these logarithms.
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() {
        return f64::INFINITY;
    }
    let most = a.max(b);
    if most.is_infinite() { most } else { most + (a.min(b) - most).exp2().ln_1p() * LOG2_E }
}

/// π to more than so many bits, by Machin's formula.
pub(super) fn pi(bits: usize) -> Number {
    let unit = UBig::ONE << (bits + GUARD_BITS);
    let arc_cotangent = |x: u32| {
        let mut power = IBig::from(&unit / x);
        let mut sum = IBig::ZERO;
        let mut odd = 1_u32;
        while !power.is_zero() {
            sum += &power / odd;
            power = -power / (x * x);
            odd += 2;
        }
        sum
    };
    Real::from(RBig::from_parts(arc_cotangent(5) * 16 - arc_cotangent(239) * 4, unit)).into()
}

/// The exponential function at one width.
pub(super) struct Exp<S> {
    bits: usize,
    /// 1/1, 1/2 and so on, as far as the series goes. Floats need none.
    reciprocals: Vec<S>,
}

impl<S: Scalar> Exp<S> {
    pub fn new(bits: usize) -> Self {
        let degree = if bits == FLOAT_BITS { 0 } else { bits.isqrt() + 2 };
        Self { bits, reciprocals: (1..=degree).map(|whole| S::of_width(&reciprocal(whole), bits)).collect() }
    }

    pub fn of_number(&self, number: &Number) -> S {
        if number.is_zero() { S::one() } else { self.of(&S::of_width(number, self.bits)) }
    }

    pub fn of(&self, x: &S) -> S {
        let float = x.float();
        let radius = x.sizes().error.exp2();
        if !(float.re.abs() < LARGEST_EXPONENT && float.is_finite()) {
            let is_tiny = float.re + radius < -LARGEST_EXPONENT / 2.0;
            return around_zero(if is_tiny { -LARGEST_EXPONENT / 2.0 } else { f64::MAX });
        }
        if self.bits == FLOAT_BITS {
            let log_error = float.re * LOG2_E + (radius.exp_m1() + LIBRARY_ROUNDING).log2();
            return S::ball(float.exp(), log_error).unwrap_or_else(|| around_zero(f64::INFINITY));
        }
        // As many halvings as terms balances their costs.
        let degree = self.reciprocals.len();
        let halvings = degree + log_bound(x.sizes()).max(0.0).ceil() as usize;
        let small = x.then(&S::of_width(&power_of_half(halvings), self.bits));
        let mut sum = S::one();
        for reciprocal in self.reciprocals.iter().rev() {
            let later = sum.then(reciprocal);
            sum = S::one();
            sum.add_product(&later, &small);
        }
        sum.add(&around_zero(-((degree * (degree + 1)) as f64)));
        for _ in 0..halvings {
            sum = sum.then(&sum);
        }
        sum
    }
}
