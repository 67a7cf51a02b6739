//! Dual numbers, which carry a sum's lengths through the recursion beside its weights.

use super::algebra::Algebra;
use super::scalar::Scalar;
use crate::engine::{Job, Result};

/// With every arc scaled by z, a weight and its derivative at z = 1.
#[derive(Clone, Debug)]
pub(crate) struct Dual<S> {
    pub weight: S,
    /// The sum of each walk's weight times its length.
    pub moment: S,
}

impl<S: Scalar> Dual<S> {
    /// One step.
    pub fn arc(weight: S) -> Self {
        Self { moment: weight.clone(), weight }
    }

    /// One step that counts as so many.
    pub fn costing(weight: S, cost: &S) -> Self {
        Self { moment: weight.then(cost), weight }
    }

    /// `1/(1 − self)`, given the weight that it has.
    pub fn star_weighing(&self, weight: S) -> Self {
        Self { moment: weight.then(&self.moment).then(&weight), weight }
    }
}

impl<S: Scalar> Algebra for Dual<S> {
    fn zero() -> Self {
        Self::arc(S::zero())
    }

    fn one() -> Self {
        Self { weight: S::one(), moment: S::zero() }
    }

    fn is_zero(&self) -> bool {
        self.weight.is_zero() && self.moment.is_zero()
    }

    #[inline]
    fn add_product(&mut self, first: &Self, then: &Self) {
        self.weight.add_product(&first.weight, &then.weight);
        self.moment.add_product(&first.moment, &then.weight);
        self.moment.add_product(&first.weight, &then.moment);
    }

    fn star(&self, job: &Job) -> Result<Option<Self>> {
        Ok(self.weight.star(job)?.map(|weight| self.star_weighing(weight)))
    }

    fn heap_bytes(&self) -> usize {
        self.weight.heap_bytes() + self.moment.heap_bytes()
    }
}
