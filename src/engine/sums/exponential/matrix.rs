//! What the exponential's methods ask of a matrix.

use std::ops::Range;

use super::numbers::reciprocal;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::Algebra;
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::elimination::eliminate;
use crate::engine::numbers::scalar::Scalar;
use crate::engine::{Job, Number, Real, Result};

/// From, to and weight.
pub(super) type Entries<S> = Vec<(u32, u32, S)>;

/// Whether it is real, and negative only on its diagonal, as a generator is.
pub(super) fn is_positive_off_diagonal(matrix: &Sparse) -> bool {
    let is_allowed = |(from, to, weight): &(u32, u32, Number)| {
        weight.im.is_zero() && (from == to || !weight.re.is_negative())
    };
    matrix.entries.iter().all(is_allowed)
}

pub(super) fn diagonal(matrix: &Sparse) -> Vec<Number> {
    let mut diagonal = vec![Number::ZERO; matrix.side];
    for (row, _, weight) in matrix.entries.iter().filter(|entry| entry.0 == entry.1) {
        diagonal[*row as usize] = weight.clone();
    }
    diagonal
}

/// The multiple of I to take out. For a generator it is the least of the diagonal, which leaves
/// nothing negative to cancel. Otherwise it is the diagonal's middle. Any would do, as it is exact.
pub(super) fn central_shift(matrix: &Sparse) -> Number {
    let diagonal = diagonal(matrix);
    let extremes = |part: fn(&Number) -> &Real| {
        let by_value = |a: &&Real, b: &&Real| a.float().total_cmp(&b.float());
        let parts = || diagonal.iter().map(part);
        [parts().min_by(by_value), parts().max_by(by_value)].map(|end| end.cloned().unwrap_or(Real::ZERO))
    };
    let middle = |[least, most]: [Real; 2]| least.plus(&most).times(&reciprocal(2).re);
    let real_range = extremes(|number| &number.re);
    if is_positive_off_diagonal(matrix) {
        return real_range[0].clone().into();
    }
    Number { re: middle(real_range), im: middle(extremes(|number| &number.im)) }
}

pub(super) fn scaled_entries<S: Scalar>(matrix: &Sparse, factor: &S, bits: usize) -> Entries<S> {
    let entries = matrix.entries.iter();
    entries.map(|(from, to, weight)| (*from, *to, S::of_width(weight, bits).then(factor))).collect()
}

pub(super) fn unit_vector<S: Scalar>(side: usize, row: usize) -> Vec<S> {
    let mut vector = vec![S::zero(); side];
    vector[row] = S::one();
    vector
}

/// The block of `(I − zA)⁻¹` from the sources to the targets, at each z. `None` if one may be singular.
pub(super) fn resolvents<T: Arithmetic>(
    matrix: &Sparse,
    scales: &[T::Entry],
    bits: usize,
    job: &Job,
) -> Result<Option<Vec<T>>> {
    let Sparse { side, sources, targets, .. } = matrix;
    job.check_memory(side * (side + sources.len()) * size_of::<T::Entry>())?;
    let negated = scaled_entries(matrix, &T::Entry::one().negated(), bits);
    // The sources are the first rows. Taken last, they gather no error from substituting back.
    let place = |row: usize| side - 1 - row;
    let mut blocks = Vec::new();
    for scale in scales {
        let mut rows: Vec<_> = (0..*side).map(|row| unit_vector(side + sources.len(), row)).collect();
        for (column, source) in sources.clone().enumerate() {
            rows[place(source)][side + column] = T::Entry::one();
        }
        for (from, to, weight) in &negated {
            rows[place(*to as usize)][place(*from as usize)].add_product(weight, scale);
        }
        let Some(solution) = eliminate(rows, job)? else { return Ok(None) };
        let block = targets.clone().flat_map(|row| solution[place(row)].iter().cloned());
        blocks.push(T::from_entries(sources.len(), block.collect()));
    }
    Ok(Some(blocks))
}

/// A matrix whose walks start and end with weights that are no steps.
pub(super) struct Framed {
    pub matrix: Sparse,
    /// From each source to the rows that its walks start at, and from those that they end at to each target.
    pub entering: Sparse,
    pub leaving: Sparse,
}

impl Framed {
    /// If any steps are `hidden`, they are those out of the sources and into the targets.
    pub fn new(matrix: &Sparse, hidden: usize) -> Self {
        let with = |entries| Sparse {
            entries,
            side: matrix.side,
            sources: matrix.sources.clone(),
            targets: matrix.targets.clone(),
        };
        let only = |keeps: &dyn Fn(bool, bool) -> bool| {
            let is_kept = |from: u32, to: u32| {
                keeps(matrix.sources.contains(&(from as usize)), matrix.targets.contains(&(to as usize)))
            };
            with(matrix.entries.iter().filter(|entry| is_kept(entry.0, entry.1)).cloned().collect())
        };
        let staying = |rows: &Range<usize>| {
            with(rows.clone().map(|row| (row as u32, row as u32, Number::ONE)).collect())
        };
        match hidden {
            0 => Self {
                matrix: only(&|_, _| true),
                entering: staying(&matrix.sources),
                leaving: staying(&matrix.targets),
            },
            _ => Self {
                matrix: only(&|enters, leaves| !enters && !leaves),
                entering: only(&|enters, _| enters),
                leaving: only(&|_, leaves| leaves),
            },
        }
    }
}
