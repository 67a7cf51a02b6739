//! What an arc carries.

use rustc_hash::FxHashMap;

use super::expression::{Evaluator, Expression, Shape, Undefined};
use crate::engine::{Error, Number, Real, Result, limits};

/// An arc's weight, held exactly: a real, a fraction, a complex number, or a matrix of those.
/// The matrix on α→β has as many rows as β has dimensions, and as many columns as α.
///
/// Equality and hash go by value, so `0.02` equals `1/50`. A 1×1 matrix is not a number, since sums
/// over it are matrices. A weight that a file gives by parameters, such as `1-p`, has its value at
/// theirs, and equals only a weight that is written as it is.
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
    Expressed(Box<Expressed>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Expressed {
    /// It has no expressions of its own.
    value: Weight,
    /// Row by row. At least one has a parameter.
    entries: Vec<Expression>,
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
        match &self.value().0 {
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

    /// A matrix of any size, from those of its entries that are not 0, each with its row and column.
    pub(in crate::engine) fn sparse(size: (usize, usize), entries: &FxHashMap<(usize, usize), Self>) -> Self {
        let number = |i, j| entries.get(&(i, j)).map_or(Number::ZERO, |entry| entry.entry(0, 0));
        let expression =
            |i, j| entries.get(&(i, j)).map_or_else(|| Number::ZERO.into(), |entry| entry.expression(0, 0));
        let written = entries.values().find(|entry| entry.has_parameters()).cloned().unwrap_or(Self::ONE);
        Self::tabulate(size, number).expressed_if([&written], expression)
    }

    pub(crate) fn identity(side: usize) -> Self {
        match side {
            1 => Self::ONE,
            _ => Self::tabulate((side, side), |i, j| if i == j { Number::ONE } else { Number::ZERO }),
        }
    }

    /// Rows and columns; a scalar has one of each.
    pub fn size(&self) -> (usize, usize) {
        match &self.value().0 {
            Form::Matrix(matrix) => (matrix.entries.len() / matrix.columns, matrix.columns),
            _ => (1, 1),
        }
    }

    /// Whether this is a matrix, even of one entry, and not a number.
    pub fn is_matrix(&self) -> bool {
        matches!(self.value().0, Form::Matrix(_))
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.entries().any(|entry| !entry.im.is_zero())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries().all(|entry| entry.is_zero())
    }

    /// Whether it is 0, and has no parameter that could change that.
    pub(crate) fn is_always_zero(&self) -> bool {
        !self.has_parameters() && self.is_zero()
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Number {
        match &self.0 {
            Form::Real(real) => real.clone().into(),
            Form::Complex(number) => (**number).clone(),
            Form::Matrix(matrix) => matrix.entries[row * matrix.columns + column].clone(),
            Form::Expressed(expressed) => expressed.value.entry(row, column),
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

    /// With each entry changed, unless one cannot be. It has no expressions.
    pub(super) fn try_map<E>(
        &self,
        change: impl Fn(&Number) -> std::result::Result<Number, E>,
    ) -> std::result::Result<Self, E> {
        let entries =
            self.entries().map(|entry| change(&entry)).collect::<std::result::Result<Vec<_>, E>>()?;
        Ok(self.map(|i, j| entries[i * self.size().1 + j].clone()))
    }

    pub(crate) fn times(&self, factor: &Number) -> Self {
        self.scaled(&factor.clone().into())
    }

    /// Times a weight that is no matrix.
    pub(crate) fn scaled(&self, factor: &Self) -> Self {
        let number = factor.entry(0, 0);
        let value = self.map(|i, j| self.entry(i, j).times(&number));
        value.expressed_if([self, factor], |i, j| self.expression(i, j).times(&factor.expression(0, 0)))
    }

    /// The sum, if the sizes agree.
    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        let value = (self.size() == other.size())
            .then(|| self.map(|i, j| self.entry(i, j).plus(&other.entry(i, j))))?;
        Some(value.expressed_if([self, other], |i, j| self.expression(i, j).plus(&other.expression(i, j))))
    }

    /// The sum of at least one weight, if the sizes agree.
    pub(super) fn total(mut weights: Vec<Self>) -> Option<Self> {
        // Adding in pairs keeps most of the sums short, however many denominators or terms there are.
        while weights.len() > 1 {
            let sum =
                |pair: &[Self]| pair.get(1).map_or(Some(pair[0].clone()), |second| pair[0].plus(second));
            weights = weights.chunks(2).map(sum).collect::<Option<_>>()?;
        }
        weights.pop()
    }

    /// Of a weight that is no matrix, unless it is 0.
    pub(crate) fn inverse(&self) -> Option<Self> {
        let value = Self::from(self.entry(0, 0).inverse()?);
        Some(value.expressed_if([self], |_, _| Shape::Inverse(self.expression(0, 0)).into()))
    }

    pub(crate) fn transposed(&self) -> Self {
        let (rows, columns) = self.size();
        if !self.is_matrix() {
            return self.clone();
        }
        Self::tabulate((columns, rows), |i, j| self.entry(j, i))
            .expressed_if([self], |i, j| self.expression(j, i))
    }

    /// Without any expressions.
    fn value(&self) -> &Self {
        match &self.0 {
            Form::Expressed(expressed) => &expressed.value,
            _ => self,
        }
    }

    /// Those of its entries, row by row; none if it has no parameter.
    pub(crate) fn expressions(&self) -> &[Expression] {
        match &self.0 {
            Form::Expressed(expressed) => &expressed.entries,
            _ => &[],
        }
    }

    pub(crate) fn has_parameters(&self) -> bool {
        !self.expressions().is_empty()
    }

    /// An entry as it was written, if that has a parameter, and else its number.
    pub(crate) fn expression(&self, row: usize, column: usize) -> Expression {
        let written =
            self.expressions().get(row * self.size().1 + column).filter(|entry| entry.has_parameters());
        written.cloned().unwrap_or_else(|| self.entry(row, column).into())
    }

    /// The same value, with these expressions for its entries, row by row.
    pub(crate) fn expressed(&self, entries: Vec<Expression>) -> Self {
        debug_assert_eq!(entries.len(), self.entries().count());
        let value = self.value().clone();
        if entries.iter().any(Expression::has_parameters) {
            Self(Form::Expressed(Box::new(Expressed { value, entries })))
        } else {
            value
        }
    }

    /// A result gets expressions only if one of its `operands` has them, so plain weights pay nothing.
    fn expressed_if<const N: usize>(
        self,
        operands: [&Self; N],
        entry: impl Fn(usize, usize) -> Expression,
    ) -> Self {
        if !operands.into_iter().any(Self::has_parameters) {
            return self;
        }
        let (rows, columns) = self.size();
        self.expressed((0..rows * columns).map(|index| entry(index / columns, index % columns)).collect())
    }

    pub(crate) fn of_expression(
        expression: Expression,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<Self, Undefined> {
        Ok(Self::from(evaluator.value(&expression)?).expressed(vec![expression]))
    }

    /// At other values of its parameters.
    pub(crate) fn at(&self, evaluator: &mut Evaluator<'_>) -> Result<Self, Undefined> {
        let Form::Expressed(expressed) = &self.0 else { return Ok(self.clone()) };
        let values =
            expressed.entries.iter().map(|entry| evaluator.value(entry)).collect::<Result<Vec<_>, _>>()?;
        Ok(self.map(|i, j| values[i * self.size().1 + j].clone()).expressed(expressed.entries.clone()))
    }
}
