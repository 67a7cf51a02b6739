//! Numbers modulo a large prime. A fraction whose residue is not zero is not zero.

use std::sync::LazyLock;

use dashu_int::{IBig, UBig};
use num_complex::Complex64;

use super::algebra::Algebra;
use super::scalar::Scalar;
use crate::engine::{Job, Number, Real, Result};

/// The largest prime of 64 bits. It leaves 5 over 8, so 2 is no square, and −1 is one.
const PRIME: u64 = u64::MAX - 58;

/// What stands for i.
static ROOT_OF_MINUS_ONE: LazyLock<Residue> = LazyLock::new(|| Residue(2).power((PRIME - 1) / 4));

#[derive(Clone, Copy, Debug)]
pub(crate) struct Residue(u64);

impl Residue {
    fn power(mut self, mut exponent: u64) -> Self {
        let mut power = Self::one();
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = power.then(&self);
            }
            self = self.then(&self);
            exponent /= 2;
        }
        power
    }

    fn of_real(real: &Real) -> Self {
        let (above, below): (IBig, UBig) = real.exact().into_parts();
        let size = Self(above.into_parts().1 % PRIME).then(&Self(below % PRIME).inverse());
        if real.is_negative() { size.negated() } else { size }
    }
}

impl Algebra for Residue {
    fn zero() -> Self {
        Self(0)
    }

    fn one() -> Self {
        Self(1)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        let sum = u128::from(first.0) * u128::from(then.0) + u128::from(self.0);
        self.0 = (sum % u128::from(PRIME)) as u64;
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(self.scalar_star())
    }
}

impl Scalar for Residue {
    const ROUNDS: bool = false;

    fn of(number: &Number) -> Self {
        let mut residue = Self::of_real(&number.re);
        if !number.im.is_zero() {
            residue.add_product(&Self::of_real(&number.im), &ROOT_OF_MINUS_ONE);
        }
        residue
    }

    fn negated(&self) -> Self {
        Self((PRIME - self.0) % PRIME)
    }

    /// By Fermat's little theorem.
    fn inverse(&self) -> Self {
        if self.0 == 1 { *self } else { self.power(PRIME - 2) }
    }

    /// A residue has no size.
    fn float(&self) -> Complex64 {
        f64::NAN.into()
    }
}
