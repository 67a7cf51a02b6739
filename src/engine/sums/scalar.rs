//! The numbers that weights are made of: real and complex floats, and exact complex fractions.

use dashu_base::BitTest;
use dashu_ratio::RBig;
use num_complex::Complex64;

use crate::engine::algebra::Algebra;
use crate::engine::{Job, Number, Result};

/// A field.
pub(super) trait Scalar: Algebra {
    /// Below this share of what it was worked from, a number is rounding noise.
    const NOISE: f64;

    fn of(number: &Number) -> Self;
    fn negated(&self) -> Self;
    /// `self` must not be zero.
    fn inverse(&self) -> Self;
    fn float(&self) -> Complex64;
    /// A float in this field; fractions take none.
    fn from_float(float: Complex64) -> Option<Self>;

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
        size if size <= S::NOISE => None,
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
            const NOISE: f64 = 8.0 * f64::EPSILON;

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

            fn from_float(float: Complex64) -> Option<Self> {
                Some($from(float))
            }
        }
    };
}

float_field!(f64, |float: Complex64| float.re, f64::recip);
float_field!(Complex64, std::convert::identity, Complex64::finv);

/// An exact complex number, in the form that is quickest to compute with.
#[derive(Clone, Debug)]
pub(super) struct Fraction {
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
        let rest = Self { re: RBig::ONE - &self.re, im: -&self.im };
        Ok(if rest.is_zero() { None } else { Some(rest.inverse()) })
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
    const NOISE: f64 = 0.0;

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

    fn from_float(_: Complex64) -> Option<Self> {
        None
    }

    fn exact(&self) -> Option<Number> {
        Some(Number { re: self.re.clone().into(), im: self.im.clone().into() })
    }
}
