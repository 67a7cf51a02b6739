//! Exact numbers as files give them: 0.1 is one tenth until someone asks for a float.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_base::{Abs, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_complex::Complex64;

use super::product::Product;

/// The integers that a float holds exactly are those below this.
const EXACT_IN_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;
/// The last power of ten that fits a `u64`. A float holds it exactly too.
const MOST_DECIMALS: i16 = 19;

/// An exact real. A number may have several forms, as 0.02 and 1/50 do, except that 0 is always `Small`.
/// Equality and hash go by value.
#[derive(Clone, Debug)]
pub(crate) enum Real {
    /// `numerator / denominator × 10^exponent`: nearly every number in a file, with no allocation.
    Small {
        numerator: i64,
        denominator: u32,
        exponent: i16,
    },
    /// The shortest decimal that rounds to this float, which is finite and not 0.
    Float(f64),
    Big(Arc<RBig>),
    Product(Box<Product>),
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        if let (Self::Product(a), Self::Product(b)) = (self, other)
            && let Some(are_equal) = a.equals(b)
        {
            return are_equal;
        }
        if let (Self::Float(a), Self::Float(b)) = (self, other) {
            return a == b;
        }
        let (
            &Self::Small { numerator: a, denominator: b, exponent: m },
            &Self::Small { numerator: c, denominator: d, exponent: n },
        ) = (self, other)
        else {
            return self.exact() == other.exact();
        };
        if a == 0 || c == 0 {
            return a == c;
        }
        // Loading compares each weight with the last, so a/b × 10^m = c/d × 10^n is settled without
        // big numbers, as ad × 10^(m − n) = cb. Both products fit, so a side that overflows is the larger.
        let ad = i128::from(a) * i128::from(d);
        let cb = i128::from(c) * i128::from(b);
        let shifted = |product: i128| product.checked_mul(10_i128.checked_pow(m.abs_diff(n).into())?);
        if m >= n { shifted(ad) == Some(cb) } else { shifted(cb) == Some(ad) }
    }
}

impl Eq for Real {}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exact().hash(state);
    }
}

impl Real {
    pub const ZERO: Self = Self::integer(0);
    pub const ONE: Self = Self::integer(1);

    pub const fn integer(numerator: i64) -> Self {
        Self::Small { numerator, denominator: 1, exponent: 0 }
    }

    /// `digits × 10^exponent`.
    pub fn decimal(digits: IBig, exponent: i32) -> Self {
        if let (Ok(numerator), Ok(exponent)) = (i64::try_from(&digits), i16::try_from(exponent)) {
            return Self::Small { numerator, denominator: 1, exponent };
        }
        scaled(digits, UBig::ONE, exponent).into()
    }

    /// The shortest decimal that rounds to a finite float. Its digits are found only if they are asked for.
    pub fn of_float(float: f64) -> Self {
        if float == 0.0 { Self::ZERO } else { Self::Float(float) }
    }

    /// The same number, in digits if it is held as a float.
    pub fn in_digits(&self) -> Self {
        let Self::Float(float) = self else { return self.clone() };
        let text = format!("{float:e}");
        let (mantissa, exponent) = text.split_once('e').expect("a finite float has an exponent");
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let numerator = [whole, decimals].concat().parse().expect("17 digits fit");
        let exponent: i16 = exponent.parse().expect("a float's exponent fits");
        Self::Small { numerator, denominator: 1, exponent: exponent - decimals.len() as i16 }
    }

    pub fn exact(&self) -> RBig {
        match *self {
            Self::Float(_) => self.in_digits().exact(),
            Self::Small { numerator, denominator, exponent } => {
                scaled(numerator.into(), denominator.into(), exponent.into())
            }
            Self::Big(ref number) => (**number).clone(),
            Self::Product(ref product) => product.exact(),
        }
    }

    /// The nearest float; infinite if there is none.
    pub fn float(&self) -> f64 {
        // One operation on two exactly representable numbers rounds correctly.
        if let Self::Small { numerator, denominator, exponent } = *self
            && numerator.unsigned_abs() < EXACT_IN_FLOAT
        {
            if exponent == 0 {
                return numerator as f64 / f64::from(denominator);
            }
            if denominator == 1 && (-MOST_DECIMALS..0).contains(&exponent) {
                return numerator as f64 / 10_u64.pow(exponent.unsigned_abs().into()) as f64;
            }
        }
        match self {
            Self::Float(float) => *float,
            // The standard library rounds a decimal correctly, and far more quickly than big numbers do.
            Self::Small { numerator, denominator: 1, exponent }
                if let Ok(float) = format!("{numerator}e{exponent}").parse() =>
            {
                float
            }
            Self::Product(product) if let Some(float) = product.float() => float,
            _ => self.exact().to_f64().value(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small { numerator: 0, .. })
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small { numerator, .. } => *numerator < 0,
            Self::Float(float) => *float < 0.0,
            Self::Big(number) => number.sign() == Sign::Negative,
            Self::Product(product) => product.is_negative(),
        }
    }

    pub fn abs(&self) -> RBig {
        self.exact().abs()
    }

    pub fn negated(&self) -> Self {
        match *self {
            Self::Small { numerator, denominator, exponent } if numerator != i64::MIN => {
                Self::Small { numerator: -numerator, denominator, exponent }
            }
            Self::Float(float) => Self::Float(-float),
            _ => self.times(&Self::integer(-1)),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (_, true) => self.clone(),
            (true, _) => other.clone(),
            _ => (self.exact() + other.exact()).into(),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        for (factor, rest) in [(self, other), (other, self)] {
            match (factor, rest) {
                (Self::Small { numerator: 1, denominator: 1, exponent: 0 }, _) => return rest.clone(),
                (Self::Small { numerator: -1, denominator: 1, exponent: 0 }, Self::Float(_)) => {
                    return rest.negated();
                }
                _ => {}
            }
        }
        match self.sharing(other).or_else(|| other.sharing(self)) {
            Some(product) => Self::Product(product.into()),
            None => (self.exact() * other.exact()).into(),
        }
    }

    /// The product, if this number is long enough to share and the other is short.
    fn sharing(&self, other: &Self) -> Option<Product> {
        match self {
            Self::Small { .. } | Self::Float(_) => None,
            Self::Big(long) => Product::new(other.exact(), long),
            Self::Product(product) => product.times(other.exact()),
        }
    }

    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| (RBig::ONE / self.exact()).into())
    }
}

fn scaled(numerator: IBig, denominator: UBig, exponent: i32) -> RBig {
    let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        RBig::from_parts(numerator, denominator * power)
    } else {
        RBig::from_parts(numerator * power, denominator)
    }
}

impl From<RBig> for Real {
    fn from(number: RBig) -> Self {
        match (i64::try_from(number.numerator()), u32::try_from(number.denominator())) {
            (Ok(numerator), Ok(denominator)) => Self::Small { numerator, denominator, exponent: 0 },
            _ => Self::Big(Arc::new(number)),
        }
    }
}

/// An exact complex number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Number {
    pub re: Real,
    pub im: Real,
}

impl From<Real> for Number {
    fn from(re: Real) -> Self {
        Self { re, im: Real::ZERO }
    }
}

impl Number {
    pub const ZERO: Self = Self { re: Real::ZERO, im: Real::ZERO };
    pub const ONE: Self = Self { re: Real::ONE, im: Real::ZERO };

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn float(&self) -> Complex64 {
        Complex64::new(self.re.float(), self.im.float())
    }

    pub fn negated(&self) -> Self {
        Self { re: self.re.negated(), im: self.im.negated() }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.negated() }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { re: self.re.plus(&other.re), im: self.im.plus(&other.im) }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.times(&other.re).plus(&self.im.times(&other.im).negated()),
            im: self.re.times(&other.im).plus(&self.im.times(&other.re)),
        }
    }

    pub fn inverse(&self) -> Option<Self> {
        if self.im.is_zero() {
            return self.re.inverse().map(Self::from);
        }
        let conjugate = self.conjugate();
        let squared_modulus = self.times(&conjugate).re;
        Some(conjugate.times(&squared_modulus.inverse()?.into()))
    }
}
