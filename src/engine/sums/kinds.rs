//! Which sum is meant, and in which numbers.

/// The function of the matrix `A` of weights that a sum of walks gives an entry of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// `(I − A)⁻¹`: each walk counts with its weight.
    #[default]
    Walks,
    /// `A⁻¹`: the sum of the walks weighted by `I − A`.
    Inverse,
    /// `exp(A)`: a walk of m steps counts with `1/m!` as well.
    Exponential,
}

/// The numbers that a sum is worked in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// 64-bit floats.
    #[default]
    Float,
    /// Fractions of any size.
    Exact,
}
