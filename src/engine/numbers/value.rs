//! The results of sums.

use num_complex::Complex64;

use super::algebra::Algebra;
use super::block::Arithmetic;
use super::scalar::{Fraction, Scalar, Sizes};
use crate::engine::{Error, Graph, Number, Precision, Result, Vertex};

/// An error of up to this share of a value leaves ten digits right, whatever they are.
pub(crate) const RIGHT_WITHIN: f64 = 4e-11;
/// Floats end soon after 1e-308, so an error this small is as good as none.
const NEGLIGIBLE: f64 = 1e-312;
/// Covers the rounding of the error bounds themselves.
const SAFETY: f64 = 1.001;

/// The weight of a set of walks: a number, or a matrix where the graph has matrix weights.
/// It prints in full, with fractions as `p/q`; a precision, as in `{:.4}`, rounds floats,
/// and never to more digits than are right. A value with no right digit prints as `unknown`.
/// Floats carry a bound on their [error](Value::error).
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    shape: Shape,
    /// Row by row.
    floats: Vec<Complex64>,
    exact: Option<Vec<Number>>,
    error: f64,
}

/// The kind of value that walks between two vertices have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shape {
    size: (usize, usize),
    is_complex: bool,
    is_matrix: bool,
}

impl Shape {
    pub fn between(graph: &Graph, (from, to): (Vertex, Vertex)) -> Self {
        Self {
            size: (graph.dimension(to), graph.dimension(from)),
            is_complex: graph.is_complex(),
            is_matrix: graph.has_matrices(),
        }
    }

    pub fn complex_if(self, is_complex: bool) -> Self {
        Self { is_complex: self.is_complex || is_complex, ..self }
    }

    pub fn is_complex(self) -> bool {
        self.is_complex
    }

    pub fn is_matrix(self) -> bool {
        self.is_matrix
    }

    pub fn columns(self) -> usize {
        self.size.1
    }

    /// How many entries a value has.
    pub fn len(self) -> usize {
        self.size.0 * self.size.1
    }

    pub fn zero(self, precision: Precision) -> Value {
        match precision {
            Precision::Exact => self.value(vec![Fraction::zero(); self.len()]),
            Precision::Float => self.value(vec![0.0; self.len()]),
        }
    }

    /// Row by row.
    pub fn entries<T: Arithmetic>(self, result: &T) -> Vec<T::Entry> {
        (0..self.len()).map(|index| result.entry(index / self.size.1, index % self.size.1)).collect()
    }

    pub fn value<S: Scalar>(self, entries: Vec<S>) -> Value {
        let mut value = Value {
            shape: self,
            floats: entries.iter().map(S::float).collect(),
            exact: entries.iter().map(S::exact).collect(),
            error: 0.0,
        };
        let error = Sizes::largest(entries.iter().map(S::sizes)).error;
        if error > f64::NEG_INFINITY {
            // Wider numbers are rounded once more here.
            value.error = SAFETY * error.exp2() + f64::EPSILON / 2.0 * value.norm();
        }
        value
    }
}

impl Value {
    /// A number in floats.
    pub(crate) fn scalar(number: Complex64, is_complex: bool) -> Self {
        Shape { size: (1, 1), is_complex, is_matrix: false }.value(vec![number])
    }

    /// Rows and columns; a number has one of each.
    pub fn size(&self) -> (usize, usize) {
        self.shape.size
    }

    /// The real and imaginary parts of an entry, as the nearest floats. `None` outside the value's size.
    pub fn entry(&self, row: usize, column: usize) -> Option<(f64, f64)> {
        let (rows, columns) = self.size();
        if row >= rows || column >= columns {
            return None;
        }
        let entry = self.floats[row * columns + column];
        Some((entry.re, entry.im))
    }

    /// The greatest magnitude of a difference between the entries of two values of one size.
    pub fn distance(&self, other: &Self) -> f64 {
        self.minus(other).norm()
    }

    /// A bound on how far any entry is from the true one; 0 for fractions. It leaves ten digits of the
    /// largest entry right, unless the job ran out of time or memory. An estimate has its own, statistical error.
    ///
    /// Three parts of it are not proved, but estimated with a wide margin: the rounding of the elimination
    /// that routes are weighed by, the second-order part of a solve of over 24 rows with negative or complex
    /// weights, and the quadrature of an exponential by a contour.
    pub fn error(&self) -> f64 {
        if self.error.is_nan() { f64::INFINITY } else { self.error }
    }

    /// Whether it has the ten digits that are promised, or is too small for a float to have them.
    pub(crate) fn is_right(&self) -> bool {
        self.error.is_finite() && self.error <= (RIGHT_WITHIN * self.norm()).max(NEGLIGIBLE)
    }

    /// The same value, with at least this error.
    pub(crate) fn within(self, error: f64) -> Self {
        if self.exact.is_some() { self } else { Self { error: self.error.max(error), ..self } }
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.exact.is_some() || self.floats.iter().all(|entry| entry.is_finite())
    }

    /// The greatest magnitude of an entry.
    pub(crate) fn norm(&self) -> f64 {
        self.floats.iter().map(|entry| entry.norm()).fold(0.0, f64::max)
    }

    pub(crate) fn floats(&self) -> &[Complex64] {
        &self.floats
    }

    pub(crate) fn exact(&self) -> Option<&[Number]> {
        self.exact.as_deref()
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.shape.is_complex
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.shape.is_matrix
    }

    /// A 0 of the same kind.
    pub(crate) fn nothing(&self) -> Self {
        self.shape.zero(if self.exact.is_some() { Precision::Exact } else { Precision::Float })
    }

    /// The same entries, as a value of that kind.
    pub(crate) fn reshaped(self, shape: Shape) -> Self {
        Self { shape: Shape { size: self.shape.size, ..shape }, ..self }
    }

    /// One number over another, if that is a float.
    pub(crate) fn over(&self, other: &Self) -> Option<Complex64> {
        let (above, below) = (self.floats[0], other.floats[0]);
        let quotient = match self.exact().zip(other.exact()) {
            _ if self.is_matrix() => return None,
            Some((above, below)) => above[0].times(&below[0].inverse()?).float(),
            None if !other.norm().is_normal() => return None,
            // Plain division squares the divisor, which underflows long before the divisor does.
            None => {
                if below.im == 0.0 {
                    above / below.re
                } else {
                    above.fdiv(below)
                }
            }
        };
        quotient.is_finite().then_some(quotient)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.minus(&other.nothing().minus(other))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let combine = |(a, b): (&Number, &Number)| a.plus(&b.negated());
        let exact: Option<Vec<Number>> =
            self.exact().zip(other.exact()).map(|(a, b)| a.iter().zip(b).map(combine).collect());
        let floats = match &exact {
            Some(exact) => exact.iter().map(Number::float).collect(),
            None => self.floats.iter().zip(&other.floats).map(|(a, b)| a - b).collect(),
        };
        let sum = Self { shape: self.shape, floats, exact, error: 0.0 };
        let rounding = f64::EPSILON / 2.0 * sum.norm();
        sum.within(self.error + other.error + rounding)
    }

    pub(crate) fn rounded(self) -> Self {
        let rounding = f64::EPSILON / 2.0 * self.norm();
        Self { exact: None, error: 0.0, ..self }.within(rounding)
    }

    pub(crate) fn finite(self) -> Result<Self> {
        if self.is_finite() { Ok(self) } else { Err(Error::Overflow) }
    }
}
