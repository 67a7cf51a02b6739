//! The fields that weights are worked in, and two of them: bare floats, and exact complex fractions.

use dashu_base::BitTest;
use dashu_ratio::RBig;
use num_complex::Complex64;

use super::algebra::Algebra;
use crate::engine::{Job, Number, Result};

/// Bare floats carry no error, so they take a divisor this small for zero.
const NOISE: f64 = 8.0 * f64::EPSILON;

/// The binary logarithms of a number's magnitude and of a bound on its error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub value: f64,
    pub error: f64,
}

impl Sizes {
    pub const ZERO: Self = Self { value: f64::NEG_INFINITY, error: f64::NEG_INFINITY };

    pub fn largest(all: impl Iterator<Item = Self>) -> Self {
        all.fold(Self::ZERO, |most, next| Self {
            value: most.value.max(next.value),
            error: most.error.max(next.error),
        })
    }

    /// Whether the error is under half the magnitude.
    pub fn is_surely_not_zero(self) -> bool {
        self.error + 1.0 < self.value
    }
}

/// A field.
pub(crate) trait Scalar: Algebra + 'static {
    /// Whether it holds fractions of any size.
    const IS_EXACT: bool = false;
    /// Fractions and residues do not, and ignore the width that they are asked for.
    const ROUNDS: bool = !Self::IS_EXACT;

    fn of(number: &Number) -> Self;
    fn negated(&self) -> Self;
    /// `self` must not be zero.
    fn inverse(&self) -> Self;
    fn float(&self) -> Complex64;

    /// As [`Self::of`], where the field has a width to choose.
    fn of_width(number: &Number, _bits: usize) -> Self {
        Self::of(number)
    }

    /// A number that is known only to be within `2^log_radius` of a float, if the field can hold that.
    fn ball(_centre: Complex64, _log_radius: f64) -> Option<Self> {
        None
    }

    /// In a field with no rounding, all numbers but zero are alike.
    fn sizes(&self) -> Sizes {
        if self.is_zero() { Sizes::ZERO } else { Sizes { value: 0.0, ..Sizes::ZERO } }
    }

    /// Whether its error is at most this share of it.
    fn is_within(&self, share: f64) -> bool {
        let sizes = self.sizes();
        sizes.error <= sizes.value + share.log2() && sizes.error < f64::INFINITY
    }

    /// The most that its magnitude can be, in floats.
    fn upper_bound(&self) -> f64 {
        let sizes = self.sizes();
        if Self::ROUNDS { sizes.value.exp2() + sizes.error.exp2() } else { self.float().norm() }
    }

    /// `1/(1 − self)`, unless the divisor may be zero.
    fn scalar_star(&self) -> Option<Self> {
        let mut rest = Self::one();
        rest.add(&self.negated());
        rest.sizes().is_surely_not_zero().then(|| rest.inverse())
    }

    fn exact(&self) -> Option<Number> {
        None
    }

    fn add(&mut self, other: &Self) {
        self.add_product(&Self::one(), other);
    }
}

/// An infinite `x` must not turn into a harmless 0.
fn float_star<S: Scalar>(x: &S) -> Option<S> {
    let mut rest = S::one();
    rest.add(&x.negated());
    match rest.float().l1_norm() {
        size if size <= NOISE => None,
        size if size.is_finite() => Some(rest.inverse()),
        _ => Some(rest),
    }
}

macro_rules! float_field {
    ($type:ty, $from:expr, $inverse:expr) => {
        impl Algebra for $type {
            fn zero() -> Self {
                0.0.into()
            }

            fn one() -> Self {
                1.0.into()
            }

            fn is_zero(&self) -> bool {
                *self == Self::from(0.0)
            }

            #[inline]
            fn add_product(&mut self, first: &Self, then: &Self) {
                *self += first * then;
            }

            /// Too quick to be worth a check, which would keep the loops around it from being vectorised.
            #[inline]
            fn try_add_product(&mut self, first: &Self, then: &Self, _: &Job) -> Result<()> {
                self.add_product(first, then);
                Ok(())
            }

            fn star(&self, _: &Job) -> Result<Option<Self>> {
                Ok(float_star(self))
            }
        }

        impl Scalar for $type {
            fn of(number: &Number) -> Self {
                $from(number.float())
            }

            fn negated(&self) -> Self {
                -self
            }

            fn inverse(&self) -> Self {
                $inverse(*self)
            }

            fn float(&self) -> Complex64 {
                (*self).into()
            }

            fn sizes(&self) -> Sizes {
                Sizes { value: self.float().norm().log2(), ..Sizes::ZERO }
            }
        }
    };
}

float_field!(f64, |float: Complex64| float.re, f64::recip);
float_field!(Complex64, std::convert::identity, Complex64::finv);

/// An exact complex number, in the form that is quickest to compute with.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub re: RBig,
    pub im: RBig,
}

impl From<RBig> for Fraction {
    fn from(re: RBig) -> Self {
        Self { re, im: RBig::ZERO }
    }
}

impl Algebra for Fraction {
    fn zero() -> Self {
        RBig::ZERO.into()
    }

    fn one() -> Self {
        RBig::ONE.into()
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        let product = |x: &RBig, y: &RBig| (!x.is_zero() && !y.is_zero()).then(|| x * y);
        product(&a.re, &b.re)
            .into_iter()
            .chain(product(&a.im, &b.im).map(|term| -term))
            .for_each(|term| self.re += term);
        product(&a.re, &b.im).into_iter().chain(product(&a.im, &b.re)).for_each(|term| self.im += term);
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(self.scalar_star())
    }

    fn heap_bytes(&self) -> usize {
        [&self.re, &self.im]
            .iter()
            .map(|part| part.numerator().bit_len() + part.denominator().bit_len())
            .sum::<usize>()
            / 7
    }
}

impl Scalar for Fraction {
    const IS_EXACT: bool = true;

    fn of(number: &Number) -> Self {
        Self { re: number.re.exact(), im: number.im.exact() }
    }

    fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im }
    }

    fn inverse(&self) -> Self {
        if self.im.is_zero() {
            return (RBig::ONE / &self.re).into();
        }
        let norm = self.re.sqr() + self.im.sqr();
        Self { re: &self.re / &norm, im: -&self.im / norm }
    }

    fn float(&self) -> Complex64 {
        Complex64::new(self.re.to_f64().value(), self.im.to_f64().value())
    }

    fn exact(&self) -> Option<Number> {
        Some(Number { re: self.re.clone().into(), im: self.im.clone().into() })
    }
}
