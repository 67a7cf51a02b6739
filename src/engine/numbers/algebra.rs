//! What the dressing recursion needs of its numbers, and power series over them.

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::engine::{Job, Result};

/// What the allocator keeps beside each block.
const ALLOCATION_BYTES: usize = 16;

/// Sum, product and `1/(1 − x)`. Products are in walk order, and need not commute.
pub(crate) trait Algebra: Clone + Send + Sync {
    /// How many coefficients of a star are found before they are multiplied through at once. Blocks repeat
    /// a little work, so they pay only where [`Self::add_convolution`] is quick.
    const STAR_BLOCK: usize = usize::MAX;

    fn zero() -> Self;
    fn one() -> Self;
    fn is_zero(&self) -> bool;
    /// Adds the product of `first` and `then`.
    fn add_product(&mut self, first: &Self, then: &Self);
    /// `1/(1 − self)`, if it exists.
    fn star(&self, job: &Job) -> Result<Option<Self>>;
    /// The memory that it holds outside itself.
    fn heap_bytes(&self) -> usize {
        0
    }

    fn then(&self, next: &Self) -> Self {
        let mut product = Self::zero();
        product.add_product(self, next);
        product
    }

    /// As [`Self::add_product`], but a stopped job ends it: one product of matrices can take minutes.
    /// After an error, `self` holds nothing of use.
    #[inline]
    fn try_add_product(&mut self, first: &Self, then: &Self, job: &Job) -> Result<()> {
        job.check()?;
        self.add_product(first, then);
        Ok(())
    }

    /// Adds the product of two polynomials, as far as there are `sums`. Most of a long series' time goes here.
    fn add_convolution(sums: &mut [Self], first: &[Self], then: &[Self], job: &Job) -> Result<()> {
        convolve_term_by_term(sums, first, then, job)
    }

    /// As [`Self::then`], under a job.
    fn try_then(&self, next: &Self, job: &Job) -> Result<Self> {
        let mut product = Self::zero();
        product.try_add_product(self, next, job)?;
        Ok(product)
    }
}

pub(crate) fn convolve_term_by_term<T: Algebra>(
    sums: &mut [T],
    first: &[T],
    then: &[T],
    job: &Job,
) -> Result<()> {
    for (shift, left) in first.iter().enumerate().take(sums.len()) {
        job.check()?;
        if !left.is_zero() {
            for (sum, right) in sums[shift..].iter_mut().zip(then) {
                sum.try_add_product(left, right, job)?;
            }
        }
    }
    Ok(())
}

impl Algebra for UBig {
    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        Self::ONE
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn add_product(&mut self, first: &Self, then: &Self) {
        if first.is_one() {
            *self += then;
        } else {
            *self += first * then;
        }
    }

    fn star(&self, _: &Job) -> Result<Option<Self>> {
        Ok(if self.is_zero() { Some(Self::ONE) } else { None })
    }

    fn heap_bytes(&self) -> usize {
        // Two words are inline; larger numbers keep room to grow.
        if self.bit_len() <= 128 { 0 } else { self.bit_len() / 7 + 32 }
    }
}

/// A truncated power series. It stores only the run of coefficients that can be non-zero, so a
/// long core with a few steps added costs a few numbers.
#[derive(Clone, Debug)]
pub(crate) struct Series<T> {
    low: usize,
    coefficients: Vec<T>,
}

impl<T: Algebra> Series<T> {
    pub const ZERO: Self = Self { low: 0, coefficients: Vec::new() };

    pub fn monomial(coefficient: T, degree: usize) -> Self {
        Self { low: degree, coefficients: vec![coefficient] }
    }

    /// From degree 0 on.
    pub fn from_coefficients(coefficients: Vec<T>) -> Self {
        Self { low: 0, coefficients }
    }

    pub fn one() -> Self {
        Self::monomial(T::one(), 0)
    }

    /// The degrees outside which all coefficients are zero.
    pub fn degrees(&self) -> std::ops::Range<usize> {
        self.low..self.low + self.coefficients.len()
    }

    pub fn get(&self, degree: usize) -> Option<&T> {
        self.coefficients.get(degree.checked_sub(self.low)?)
    }

    pub fn coefficient(&self, degree: usize) -> T {
        self.get(degree).cloned().unwrap_or_else(T::zero)
    }

    pub fn heap_bytes(&self) -> usize {
        let table = self.coefficients.capacity() * size_of::<T>() + ALLOCATION_BYTES;
        table + self.coefficients.iter().map(T::heap_bytes).sum::<usize>()
    }

    /// The coefficients of the degrees `low..end`, for which it makes room.
    fn window(&mut self, low: usize, end: usize) -> &mut [T] {
        if self.coefficients.is_empty() {
            self.low = low;
        } else if low < self.low {
            self.coefficients.splice(0..0, std::iter::repeat_n(T::zero(), self.low - low));
            self.low = low;
        }
        if self.degrees().end < end {
            self.coefficients.reserve_exact(end - self.degrees().end);
            self.coefficients.resize(end - self.low, T::zero());
        }
        &mut self.coefficients[low - self.low..end - self.low]
    }

    /// Adds the product of `first` and `then`, up to the degree `order`.
    pub fn add_product(&mut self, first: &Self, then: &Self, order: usize, job: &Job) -> Result<()> {
        let low = first.low + then.low;
        if first.coefficients.is_empty() || then.coefficients.is_empty() || low > order {
            return Ok(());
        }
        let high = order.min(first.degrees().end + then.degrees().end - 2);
        let sums = self.window(low, high + 1);
        T::add_convolution(sums, &first.coefficients, &then.coefficients, job)
    }

    /// `1/(1 − self)` up to the degree `order`, or `None` if that is singular.
    pub fn star(&self, order: usize, job: &Job) -> Result<Option<Self>> {
        let constant = self.coefficient(0);
        let Some(head) = constant.star(job)? else { return Ok(None) };
        if self.degrees().end <= 1 {
            return Ok(Some(Self::monomial(head, 0)));
        }
        let low = self.low.max(1);
        let mut coefficients = vec![T::zero(); order + 1];
        coefficients[0] = T::one();
        let factors = &self.coefficients[low - self.low..];
        for start in (0..=order).step_by(T::STAR_BLOCK) {
            let end = start.saturating_add(T::STAR_BLOCK).min(order + 1);
            for degree in start..end {
                job.check()?;
                if !constant.is_zero() {
                    coefficients[degree] = coefficients[degree].try_then(&head, job)?;
                }
                let (known, later) = coefficients[..end].split_at_mut((degree + low).min(end));
                if !known[degree].is_zero() {
                    for (sum, factor) in later.iter_mut().zip(factors) {
                        sum.try_add_product(&known[degree], factor, job)?;
                    }
                }
            }
            if end.max(start + low) <= order {
                // The block has had its own share already, so it is put back as it was.
                let block = coefficients[start..end].to_vec();
                T::add_convolution(&mut coefficients[start + low..], &block, factors, job)?;
                coefficients[start..end].clone_from_slice(&block);
            }
        }
        Ok(Some(Self { low: 0, coefficients }))
    }
}
