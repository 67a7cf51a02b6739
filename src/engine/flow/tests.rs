//! Each way to solve, and each use of a solution, against sums of the walks one length at a time.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::branches::Branches;
use super::chain::Chain;
use super::network::{Direction, Pivoting};
use super::solver::{FloatWeights, Solver};
use super::sweeps::Sweeps;
use super::systems::FloatSystem;
use super::{End, Walks};
use crate::engine::{Graph, Job, Names, Vertex, Weight};

/// About `degree` arcs leave each vertex, and their magnitudes sum to under 0.9.
fn random_graph(side: usize, degree: usize, has_signs: bool, seed: u64) -> Graph {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut entries = vec![0.0; side * side];
    for row in entries.chunks_mut(side) {
        for _ in 0..degree {
            let least = if has_signs { -0.9 } else { 0.0 };
            row[random.random_range(0..side)] = random.random_range(least..0.9) / degree as f64;
        }
    }
    Graph::of_floats(Names::numbered(side as u64).unwrap(), entries)
}

/// Adds up the walks on the kept vertices until longer ones weigh nothing.
fn series(graph: &Graph, is_kept: &[bool], right_side: &[f64], direction: Direction) -> Vec<f64> {
    let mut term: Vec<f64> =
        right_side.iter().zip(is_kept).map(|(entry, &is_kept)| entry * f64::from(is_kept)).collect();
    let mut sums = term.clone();
    while term.iter().any(|entry| entry.abs() > 1e-18) {
        let mut next = vec![0.0; term.len()];
        for from in graph.vertices() {
            graph.for_each_float(from, |to, weight| {
                let (row, column) = if direction == Direction::ToEnd { (from, to) } else { (to, from) };
                next[row as usize] += f64::from(is_kept[row as usize]) * weight * term[column as usize];
            });
        }
        sums.iter_mut().zip(&next).for_each(|(sum, entry)| *sum += entry);
        term = next;
    }
    sums
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
    }
}

fn unit(side: usize, vertex: Vertex) -> Vec<f64> {
    (0..side as Vertex).map(|other| f64::from(other == vertex)).collect()
}

#[test]
fn elimination_inversion_and_sweeps_agree_with_the_series() {
    let job = Job::new();
    // The sides are below, between and above the widths of the dense panels.
    for (seed, (side, degree)) in (0..).zip([(1, 1), (7, 3), (40, 30), (90, 2), (300, 4)]) {
        for pivoting in [Pivoting::Magnitudes, Pivoting::Signed] {
            let graph = random_graph(side, degree, pivoting == Pivoting::Signed, seed);
            let is_kept: Vec<bool> = (0..side).map(|vertex| vertex % 5 != 3).collect();
            let weights = FloatWeights {
                graph: graph.clone(),
                is_live: vec![true; side].into(),
                pivoting,
                scaled_rows: None,
            };
            let right_side: Vec<f64> =
                (0..side).map(|vertex| f64::from(is_kept[vertex]) / (1 + vertex % 4) as f64).collect();
            for direction in [Direction::ToEnd, Direction::FromStart] {
                let expected = series(&graph, &is_kept, &right_side, direction);
                for solver in [Solver::new(&weights, &is_kept, &job), Solver::dense(&weights, &is_kept, &job)]
                {
                    assert_close(
                        &solver.unwrap().solve(right_side.clone(), direction, &job).unwrap(),
                        &expected,
                    );
                }
                let sweeps = Sweeps::new(&weights.network(&is_kept, &job).unwrap(), direction).unwrap();
                assert_close(&sweeps.solve(&right_side, &job).unwrap().unwrap(), &expected);
            }
        }
    }
}

fn chain_of(walks: &Walks) -> Option<Chain> {
    Chain::of(walks, walks.live().into(), &Job::new()).unwrap()
}

#[test]
fn a_chain_keeps_its_digits_where_exits_are_rare() {
    let arc = |from, to, weight: &str| (from, to, weight.parse::<Weight>().unwrap());
    let arcs = [arc(0, 1, "1"), arc(1, 0, "0.999999999999999996"), arc(1, 2, "1e-18"), arc(1, 3, "3e-18")];
    let graph = Graph::of_arcs(Names::numbered(4).unwrap(), arcs.into_iter(), true).unwrap();
    let chain = chain_of(&Walks::new(graph, 0.into(), 2.into())).unwrap();
    assert_close(&chain.to_end, &[0.25, 0.25, 1.0, 0.0]);
    assert!(chain.has_long_walks() && chain.error < 1e-12);
}

#[test]
fn a_diverging_sum_has_no_chain() {
    let graph = Graph::of_floats(Names::numbered(2).unwrap(), vec![0.5, 0.6, 0.6, 0.5]);
    assert!(chain_of(&Walks::new(graph, 0.into(), 1.into())).is_none());
}

#[test]
fn a_branch_is_its_dressed_path_times_what_can_follow() {
    const SIDE: usize = 9;
    let job = Job::new();
    for seed in 0..20 {
        let graph = random_graph(SIDE, 12, seed % 2 == 1, seed);
        let end: End = graph.vertices().map(|vertex| (vertex, Weight::ONE)).collect();
        let walks = Walks::new(graph.clone(), 0.into(), end);
        let (is_live, chain) = (Arc::from(walks.live()), chain_of(&walks).map(Arc::new));
        let system = FloatSystem::new(&walks, &is_live, chain.as_ref()).unwrap();
        let mut branches = Branches::new(&walks, &is_live, system, 1e-12, &job).unwrap();
        let (mut path, mut is_kept, mut arriving) = (vec![0], vec![true; SIDE], 1.0);
        loop {
            let last = path[path.len() - 1];
            let own = arriving * series(&graph, &is_kept, &unit(SIDE, last), Direction::ToEnd)[last as usize];
            is_kept[last as usize] = false;
            let onward = series(&graph, &is_kept, &[1.0; SIDE], Direction::ToEnd);
            branches.go_to(&path, &job).unwrap();
            assert_close(&[branches.own().centre], &[own]);
            let mut found = [0.0; SIDE];
            let children = branches.children(0.0, &job).unwrap();
            children.iter().for_each(|(next, weight)| found[*next as usize] = weight.centre);
            let expected: Vec<f64> =
                graph.vertices().map(|next| own * graph.float(last, next) * onward[next as usize]).collect();
            assert_close(&found, &expected);
            let Some(&(next, _)) = children.last() else { break };
            arriving = own * graph.float(last, next);
            path.push(next);
        }
    }
}

#[test]
fn dense_factors_solve_both_ways_before_and_after_they_are_inverted() {
    use super::dense_factors::DenseFactors;
    use super::network::{Direction, Pivoting};
    let (side, job) = (1_100, Job::new());
    let entry = |(row, column): (usize, usize)| ((row * 7 + column * 13) % 11) as f64 / (6.0 * side as f64);
    let matrix = ndarray::Array2::from_shape_fn((side, side), entry);
    let deficits = 1.0 - matrix.sum_axis(ndarray::Axis(1));
    let mut factors = DenseFactors::new(matrix.clone(), deficits, Pivoting::Deficits, &job).unwrap();
    let right_side = ndarray::Array1::from_shape_fn(side, |at| (at % 5) as f64);
    for _ in 0..2 {
        for (direction, matrix) in [(Direction::ToEnd, matrix.view()), (Direction::FromStart, matrix.t())] {
            let mut sums = right_side.clone();
            factors.solve(sums.as_slice_mut().unwrap(), direction);
            assert!((&sums - matrix.dot(&sums) - &right_side).iter().all(|residual| residual.abs() < 1e-11));
        }
        factors.invert(&job).unwrap();
    }
}
