//! Where the poles of a sum can be, as a function of `s = 1/z`. All these bounds are proved.

use std::f64::consts::PI;

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::matrix::{diagonal, is_positive_off_diagonal};
use crate::engine::linear::sparse::Sparse;
use crate::engine::{Graph, Job, Real, Result, Signature, Vertex};

/// Covers the rounding of a bound, as a share of its parts.
const SLACK: f64 = 1e-13;

/// A rectangle that holds all the poles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Poles {
    pub left: f64,
    pub right: f64,
    pub bottom: f64,
    pub top: f64,
    /// If they also lie in a wedge that opens leftwards from `right`: the angle between its edge and the vertical.
    pub lean: Option<f64>,
}

impl Poles {
    const NONE: Self = Self {
        left: f64::INFINITY,
        right: f64::NEG_INFINITY,
        bottom: f64::INFINITY,
        top: f64::NEG_INFINITY,
        lean: Some(PI / 2.0),
    };

    /// Poles come from cycles, so each strong component has its own; at `[1,0]`, each vertex.
    pub fn of(graph: &Graph, from: Vertex, signature: &Signature, job: &Job) -> Result<Self> {
        let parts = if signature.resums_loops_at_most() {
            graph.vertices().map(|vertex| vec![vertex]).collect()
        } else {
            graph.strong_components()
        };
        let mut poles = Self::NONE;
        for part in parts.iter().filter(|part| part[0] == from || !graph.predecessors(part[0]).is_empty()) {
            job.check()?;
            let matrix = Sparse::on(graph, part.iter().copied(), (part[0], part[0]));
            poles = poles.with(Self::of_part(&matrix, signature, graph.has_matrices()));
        }
        Ok(poles)
    }

    fn with(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            right: self.right.max(other.right),
            bottom: self.bottom.min(other.bottom),
            top: self.top.max(other.top),
            lean: self.lean.zip(other.lean).map(|(a, b)| a.min(b)),
        }
    }

    fn of_part(matrix: &Sparse, signature: &Signature, has_matrices: bool) -> Self {
        let longest_admitted = signature.entries().iter().max().map_or(matrix.side, |&most| most as usize);
        // Then the poles are eigenvalues of parts of the matrix, or of trees that cover it.
        let keeps_symmetry = signature.is_maximal() || longest_admitted <= 2;
        let reaches = if keeps_symmetry { numerical_range(matrix) } else { discs(matrix) };
        let mut poles = Self::NONE;
        for (centre, reach) in diagonal(matrix).iter().zip(reaches) {
            poles = poles.with(Self::around(centre.float(), reach));
            if !signature.resums_every_loop() {
                poles = poles.with(Self::around(Complex64::ZERO, reach));
            }
        }
        if is_positive_off_diagonal(matrix) {
            poles.right = poles.right.min(largest_sum(matrix, signature.resums_every_loop()));
            // By Kellogg and Stephens, cycles of up to k steps keep the eigenvalues in a wedge that leans by π/k.
            let longest_cycle = if signature.is_maximal() || signature.resums_loops_at_most() {
                Some(if is_tree(matrix) { 2 } else { matrix.side })
            } else {
                (!has_matrices).then_some(longest_admitted.min(matrix.side))
            };
            poles.lean = poles.lean.or(longest_cycle.map(|steps| PI / steps.max(2) as f64));
        }
        poles
    }

    /// `reach` has how far they can be from `centre` along each axis.
    fn around(centre: Complex64, reach: Complex64) -> Self {
        let across = reach.re + SLACK * (reach.re + centre.re.abs());
        let up = reach.im + SLACK * (reach.im + centre.im.abs());
        Self {
            left: centre.re - across,
            right: centre.re + across,
            bottom: centre.im - up,
            top: centre.im + up,
            lean: (centre.im == 0.0 && up == 0.0).then_some(PI / 2.0),
        }
    }
}

/// Gershgorin's radii. Outside these discs every sum of walks converges absolutely.
fn discs(matrix: &Sparse) -> Vec<Complex64> {
    let mut reaches = vec![Complex64::ZERO; matrix.side];
    for (from, _, weight) in matrix.entries.iter().filter(|entry| entry.0 != entry.1) {
        reaches[*from as usize] += Complex64::new(1.0, 1.0) * weight.float().norm();
    }
    reaches
}

/// Gershgorin's radii for the Hermitian part, and for the rest.
pub(super) fn numerical_range(matrix: &Sparse) -> Vec<Complex64> {
    let mut pairs: FxHashMap<(u32, u32), [Complex64; 2]> = FxHashMap::default();
    for (from, to, weight) in matrix.entries.iter().filter(|entry| entry.0 != entry.1) {
        pairs.entry((*from.min(to), *from.max(to))).or_default()[usize::from(from < to)] = weight.float();
    }
    let mut reaches = vec![Complex64::ZERO; matrix.side];
    for ((low, high), [back, forth]) in pairs {
        let reach = Complex64::new((forth + back.conj()).norm(), (forth - back.conj()).norm()) / 2.0;
        reaches[low as usize] += reach;
        reaches[high as usize] += reach;
    }
    reaches
}

/// The largest sum of a column or that of a row, whichever is less. They are exact, since a generator's cancel.
fn largest_sum(matrix: &Sparse, counts_negative_loops: bool) -> f64 {
    let mut columns = vec![Real::ZERO; matrix.side];
    let mut rows = columns.clone();
    for (from, to, weight) in &matrix.entries {
        if counts_negative_loops || !weight.re.is_negative() {
            columns[*from as usize] = columns[*from as usize].plus(&weight.re);
            rows[*to as usize] = rows[*to as usize].plus(&weight.re);
        }
    }
    let largest = |sums: &[Real]| sums.iter().map(Real::float).fold(f64::NEG_INFINITY, f64::max);
    let bound = largest(&columns).min(largest(&rows));
    bound + SLACK * bound.abs()
}

/// Whether its entries, taken without their directions, close no cycle.
fn is_tree(matrix: &Sparse) -> bool {
    let mut joined = petgraph::unionfind::UnionFind::new(matrix.side);
    let mut edges: Vec<_> =
        matrix.entries.iter().map(|entry| (entry.0.min(entry.1), entry.0.max(entry.1))).collect();
    edges.sort_unstable();
    edges.dedup();
    edges.into_iter().all(|(low, high)| low == high || joined.union(low, high))
}
