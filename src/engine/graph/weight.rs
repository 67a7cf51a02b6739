//! What an arc carries.

use super::number::{Number, Real};
use crate::engine::{Error, Result, limits};

/// An arc's weight, held exactly: a real, a fraction, a complex number, or a matrix of those.
/// The matrix on α→β has as many rows as β has dimensions, and as many columns as α.
///
/// Equality and hash go by value, so `0.02` equals `1/50`. A 1×1 matrix is not a number, since sums
/// over it are matrices.
///
/// ```
/// use walkscope::Weight;
/// let third: Weight = "1/3".parse()?;
/// let block: Weight = "[[1, 0.2-0.1i]]".parse()?;
/// assert_eq!((third.size(), block.size()), ((1, 1), (1, 2)));
/// assert_eq!(third.to_fraction(), Some((1, 3)));
/// assert_eq!(block.get(0, 1).and_then(|entry| entry.to_complex()), Some((0.2, -0.1)));
/// assert_eq!(Weight::try_from(0.02)?, Weight::fraction(1, 50)?);
/// # Ok::<(), walkscope::formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weight(Form);

/// Large graphs are real, so everything else is boxed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Real(Real),
    /// The imaginary part is not 0.
    Complex(Box<Number>),
    Matrix(Box<Matrix>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Matrix {
    columns: usize,
    /// Row by row.
    entries: Vec<Number>,
}

impl From<Number> for Weight {
    fn from(number: Number) -> Self {
        Self(if number.im.is_zero() { Form::Real(number.re) } else { Form::Complex(number.into()) })
    }
}

impl Weight {
    pub(crate) const ONE: Self = Self(Form::Real(Real::ONE));

    pub(super) fn real(real: Real) -> Self {
        Self(Form::Real(real))
    }

    pub(super) fn as_real(&self) -> Option<&Real> {
        match &self.0 {
            Form::Real(real) => Some(real),
            _ => None,
        }
    }

    pub(crate) fn from_rows(rows: Vec<Vec<Number>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        limits::MATRIX_SIDE.check(columns.max(rows.len()))?;
        if columns == 0 || rows.iter().any(|row| row.len() != columns) {
            let mend = "a matrix weight needs rows of one length, such as [[1, 2], [3, 4]]";
            return Err(Error::Invalid(mend.into()));
        }
        Ok(Self(Form::Matrix(Box::new(Matrix { columns, entries: rows.concat() }))))
    }

    fn tabulate((rows, columns): (usize, usize), entry: impl Fn(usize, usize) -> Number) -> Self {
        let entries = (0..rows * columns).map(|index| entry(index / columns, index % columns));
        Self(Form::Matrix(Box::new(Matrix { columns, entries: entries.collect() })))
    }

    pub(crate) fn identity(side: usize) -> Self {
        match side {
            1 => Self::ONE,
            _ => Self::tabulate((side, side), |i, j| if i == j { Number::ONE } else { Number::ZERO }),
        }
    }

    /// Rows and columns; a scalar has one of each.
    pub fn size(&self) -> (usize, usize) {
        match &self.0 {
            Form::Matrix(matrix) => (matrix.entries.len() / matrix.columns, matrix.columns),
            _ => (1, 1),
        }
    }

    /// Whether this is a matrix, even of one entry, and not a number.
    pub fn is_matrix(&self) -> bool {
        matches!(self.0, Form::Matrix(_))
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.entries().any(|entry| !entry.im.is_zero())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries().all(|entry| entry.is_zero())
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Number {
        match &self.0 {
            Form::Real(real) => real.clone().into(),
            Form::Complex(number) => (**number).clone(),
            Form::Matrix(matrix) => matrix.entries[row * matrix.columns + column].clone(),
        }
    }

    /// The entries, row by row.
    pub(crate) fn entries(&self) -> impl Iterator<Item = Number> {
        let (rows, columns) = self.size();
        (0..rows).flat_map(move |row| (0..columns).map(move |column| self.entry(row, column)))
    }

    fn map(&self, entry: impl Fn(usize, usize) -> Number) -> Self {
        if self.is_matrix() { Self::tabulate(self.size(), entry) } else { entry(0, 0).into() }
    }

    /// With each entry changed, unless one cannot be.
    pub(super) fn try_map<E>(
        &self,
        change: impl Fn(&Number) -> std::result::Result<Number, E>,
    ) -> std::result::Result<Self, E> {
        let entries =
            self.entries().map(|entry| change(&entry)).collect::<std::result::Result<Vec<_>, E>>()?;
        Ok(self.map(|i, j| entries[i * self.size().1 + j].clone()))
    }

    pub(crate) fn times(&self, factor: &Number) -> Self {
        self.map(|i, j| self.entry(i, j).times(factor))
    }

    /// The sum, if the sizes agree.
    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        (self.size() == other.size()).then(|| self.map(|i, j| self.entry(i, j).plus(&other.entry(i, j))))
    }

    pub(crate) fn transposed(&self) -> Self {
        let (rows, columns) = self.size();
        if self.is_matrix() { Self::tabulate((columns, rows), |i, j| self.entry(j, i)) } else { self.clone() }
    }
}
