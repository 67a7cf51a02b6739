//! The results of sums.

use num_complex::Complex64;

use super::block::Arithmetic;
use super::scalar::Scalar;
use crate::engine::{Error, Graph, Job, Number, Result, Vertex};

/// The weight of a set of walks: a number, or a matrix where the graph has matrix weights.
/// It prints in full, with fractions as `p/q`; a precision, as in `{:.4}`, rounds floats.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    shape: Shape,
    /// Row by row.
    floats: Vec<Complex64>,
    exact: Option<Vec<Number>>,
}

/// The kind of value that walks between two vertices have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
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

    pub fn value<S: Scalar>(self, entries: Vec<S>) -> Value {
        Value {
            shape: self,
            floats: entries.iter().map(S::float).collect(),
            exact: entries.iter().map(S::exact).collect(),
        }
    }

    pub fn values<'a, T: Arithmetic + 'a>(
        self,
        results: impl ExactSizeIterator<Item = &'a T>,
        job: &Job,
    ) -> Result<Vec<Value>> {
        let (rows, columns) = self.size;
        job.check_memory(results.len() * rows * columns * 2 * size_of::<T::Entry>().max(16))?;
        let entries = |result: &T| {
            (0..rows * columns).map(|index| result.entry(index / columns, index % columns)).collect()
        };
        results.map(|result| job.check().and_then(|()| self.value(entries(result)).finite())).collect()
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
        self.combined(other, -1).norm()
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

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.combined(other, 1)
    }

    fn combined(&self, other: &Self, sign: i8) -> Self {
        let combine = |(a, b): (&Number, &Number)| if sign < 0 { a.plus(&b.negated()) } else { a.plus(b) };
        let exact: Option<Vec<Number>> =
            self.exact().zip(other.exact()).map(|(a, b)| a.iter().zip(b).map(combine).collect());
        let floats = match &exact {
            Some(exact) => exact.iter().map(Number::float).collect(),
            None => self.floats.iter().zip(&other.floats).map(|(a, b)| a + b * f64::from(sign)).collect(),
        };
        Self { shape: self.shape, floats, exact }
    }

    pub(crate) fn rounded(self) -> Self {
        Self { exact: None, ..self }
    }

    pub(super) fn finite(self) -> Result<Self> {
        if self.exact.is_some() || self.floats.iter().all(|entry| entry.is_finite()) {
            Ok(self)
        } else {
            Err(Error::Overflow)
        }
    }
}
