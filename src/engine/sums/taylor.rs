//! Power series in the scale z of the weights, which tell walks of different lengths apart.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::engine::algebra::Algebra;
use crate::engine::{Job, Result};

/// What all the series of one sum share.
pub(super) struct Truncation<'a> {
    /// The highest power of z that is kept.
    pub degree: usize,
    /// The products of coefficients so far.
    pub products: AtomicU64,
    /// Once it is stopped, products are skipped, and the next check reports it.
    pub job: &'a Job,
}

#[derive(Clone)]
pub(super) struct Taylor<'a, T> {
    pub coefficients: Vec<T>,
    /// Constants need none.
    pub truncation: Option<&'a Truncation<'a>>,
}

impl<T: Algebra> Algebra for Taylor<'_, T> {
    fn zero() -> Self {
        Self { coefficients: Vec::new(), truncation: None }
    }

    fn one() -> Self {
        Self { coefficients: vec![T::one()], truncation: None }
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        if first.is_zero() || then.is_zero() {
            return;
        }
        self.truncation = self.truncation.or(first.truncation).or(then.truncation);
        let most = self.truncation.map_or(1, |truncation| truncation.degree + 1);
        let length = most.min(first.coefficients.len() + then.coefficients.len() - 1);
        self.coefficients.resize(self.coefficients.len().max(length), T::zero());
        let skipped = then.coefficients.iter().take_while(|coefficient| coefficient.is_zero()).count();
        let mut products = 0;
        for (shift, left) in first.coefficients.iter().enumerate().filter(|(_, left)| !left.is_zero()) {
            let sums = self.coefficients[..length].iter_mut().skip(shift + skipped);
            for (sum, right) in sums.zip(&then.coefficients[skipped..]) {
                products += 1;
                let Some(truncation) = self.truncation else {
                    sum.add_product(left, right);
                    continue;
                };
                if sum.try_add_product(left, right, truncation.job).is_err() {
                    return;
                }
            }
            if self.truncation.is_some_and(|truncation| truncation.job.check().is_err()) {
                return;
            }
        }
        if let Some(truncation) = self.truncation {
            truncation.products.fetch_add(products, Relaxed);
        }
    }

    /// Every cycle has a step, so there is no constant term, and the star always exists.
    fn star(&self, job: &Job) -> Result<Option<Self>> {
        let Some(truncation) = self.truncation else { return Ok(Some(Self::one())) };
        let mut coefficients = vec![T::one()];
        while coefficients.len() <= truncation.degree {
            job.check()?;
            let mut sum = T::zero();
            let pairs = self.coefficients.iter().skip(1).zip(coefficients.iter().rev());
            truncation.products.fetch_add(pairs.len() as u64, Relaxed);
            for (factor, known) in pairs {
                sum.try_add_product(factor, known, job)?;
            }
            coefficients.push(sum);
        }
        Ok(Some(Self { coefficients, truncation: self.truncation }))
    }

    fn heap_bytes(&self) -> usize {
        self.coefficients.iter().map(|coefficient| size_of::<T>() + coefficient.heap_bytes()).sum()
    }
}
