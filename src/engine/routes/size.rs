//! Bounds on weights, as logarithms in fixed point: their products neither round nor underflow,
//! so cores that tie have bounds that tie.

use crate::engine::flow::chain::TINY;
use std::ops::Mul;

/// The units in a logarithm of 1. Rounding to them costs 6e-14 of a factor.
const UNITS: f64 = (1_u64 << 44) as f64;
/// The roundings that a float may have been through before it is taken as a bound.
const ROUNDINGS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size(i64);

impl Size {
    /// That of no walks at all.
    pub const NOTHING: Self = Self(i64::MIN);
    pub const ONE: Self = Self(0);
    pub const UNBOUNDED: Self = Self(i64::MAX);

    pub fn at_least(weight: f64) -> Self {
        if !weight.is_finite() {
            return Self::UNBOUNDED;
        }
        let logarithm = (weight + TINY).ln();
        Self(((logarithm + (logarithm.abs() + ROUNDINGS) * f64::EPSILON) * UNITS).ceil() as i64)
    }

    pub fn at_most(weight: f64) -> Self {
        if weight < TINY || !weight.is_finite() {
            return Self::NOTHING;
        }
        let logarithm = weight.ln();
        Self(((logarithm - (logarithm.abs() + ROUNDINGS) * f64::EPSILON) * UNITS).floor() as i64)
    }
}

impl Mul for Size {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == Self::NOTHING || other == Self::NOTHING {
            Self::NOTHING
        } else if self == Self::UNBOUNDED || other == Self::UNBOUNDED {
            Self::UNBOUNDED
        } else {
            Self(self.0.saturating_add(other.0).max(i64::MIN + 1))
        }
    }
}
