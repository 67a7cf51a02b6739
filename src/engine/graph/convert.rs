//! Rust's numbers into and out of a [`Weight`].

use dashu_ratio::RBig;

use super::Weight;
use crate::engine::{Count, Error, Number, Real, Result};

/// Narrower integers go through `i64::from`, and wider ones through [`Count`].
// With a second integer type here, the literal in `Weight::from(1 << 40)` would become an `i32`.
impl From<i64> for Weight {
    fn from(integer: i64) -> Self {
        Self::real(Real::integer(integer))
    }
}

impl From<Count> for Weight {
    fn from(count: Count) -> Self {
        Self::real(RBig::from(count.0).into())
    }
}

/// The shortest decimal that rounds to the float, so `0.1` is one tenth, as it is in a file.
/// Fails for an infinity or NaN.
impl TryFrom<f64> for Weight {
    type Error = Error;

    fn try_from(float: f64) -> Result<Self> {
        if !float.is_finite() {
            return Err(Error::Invalid(format!("{float} is no weight; give a finite number")));
        }
        Ok(Self::real(Real::of_float(float)))
    }
}

/// As for `f64`: `0.1_f32` is one tenth too.
impl TryFrom<f32> for Weight {
    type Error = Error;

    fn try_from(float: f32) -> Result<Self> {
        format!("{float:e}").parse().unwrap_or(f64::NAN).try_into()
    }
}

impl Weight {
    /// `numerator / denominator`, exactly. Fails if the denominator is 0.
    pub fn fraction(numerator: i64, denominator: i64) -> Result<Self> {
        match Real::integer(denominator).inverse() {
            Some(inverse) => Ok(Self::real(Real::integer(numerator).times(&inverse))),
            None => {
                Err(Error::Invalid(format!("{numerator}/0 divides by zero; give it another denominator")))
            }
        }
    }

    /// `re + im·i`. Fails unless both parts are real numbers.
    pub fn complex(re: Self, im: Self) -> Result<Self> {
        match (re.as_real(), im.as_real()) {
            (Some(re), Some(im)) => Ok(Number { re: re.clone(), im: im.clone() }.into()),
            _ => Err(Error::Invalid("the parts of a complex weight must be real numbers".into())),
        }
    }

    /// A matrix, from its rows. Fails unless they are of one length, are not empty, hold only
    /// numbers, and keep to the limit on a matrix's side.
    pub fn matrix<Row>(rows: impl IntoIterator<Item = Row>) -> Result<Self>
    where
        Row: IntoIterator<Item: Into<Self>>,
    {
        let number = |entry: Row::Item| {
            let entry: Self = entry.into();
            if entry.is_matrix() {
                return Err(Error::Invalid("the entries of a matrix weight must be numbers".into()));
            }
            Ok(entry.entry(0, 0))
        };
        Self::from_rows(
            rows.into_iter().map(|row| row.into_iter().map(number).collect()).collect::<Result<_>>()?,
        )
    }

    /// An entry, counted from 0; a number is its one entry. `None` outside the weight's [size](Self::size).
    pub fn get(&self, row: usize, column: usize) -> Option<Self> {
        let (rows, columns) = self.size();
        (row < rows && column < columns).then(|| self.entry(row, column).into())
    }

    /// The exact real and imaginary parts. `None` for a matrix.
    pub fn to_parts(&self) -> Option<(Self, Self)> {
        if self.is_matrix() {
            return None;
        }
        let Number { re, im } = self.entry(0, 0);
        Some((Self::real(re), Self::real(im)))
    }

    /// The number, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.to_fraction()? {
            (integer, 1) => Some(integer),
            _ => None,
        }
    }

    /// The numerator and the positive denominator in lowest terms, if the number is real and they fit.
    /// The weight's text is exact at any size.
    pub fn to_fraction(&self) -> Option<(i64, i64)> {
        let (numerator, denominator) = self.as_real()?.exact().into_parts();
        Some((numerator.try_into().ok()?, denominator.try_into().ok()?))
    }

    /// The nearest float, which is infinite past its range. `None` unless the weight is a real number.
    pub fn to_f64(&self) -> Option<f64> {
        self.as_real().map(Real::float)
    }

    /// The real and imaginary parts, as the nearest floats. `None` for a matrix.
    pub fn to_complex(&self) -> Option<(f64, f64)> {
        let (re, im) = self.to_parts()?;
        re.to_f64().zip(im.to_f64())
    }
}
