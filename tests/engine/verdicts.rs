//! Verdicts, rates and completeness, held against series that are known in closed form and a brute force.

use proptest::prelude::*;
use walkscope::{Function, Graph, GraphBuilder, Job, Judgement, Precision, Verdict, WalkSum, formats};

use crate::brute;
use crate::cases::{rules, seeded, signature};

fn graph(arcs: &[(&str, &str, &str)]) -> Graph {
    let mut builder = GraphBuilder::new();
    for (from, to, weight) in arcs {
        let (from, to) = (builder.vertex(from).unwrap(), builder.vertex(to).unwrap());
        builder.arc(from, to, Some(weight.parse().unwrap())).unwrap();
    }
    builder.build().unwrap()
}

fn walks(graph: &Graph, from: u32, to: u32) -> WalkSum {
    WalkSum::new(graph, from, to, Function::Walks, Precision::Float).unwrap()
}

fn judge(sum: &WalkSum, signature: &str, order: usize) -> Judgement {
    let signature = signature.parse().unwrap();
    sum.judge(&signature, &sum.series(&signature, order, &Job::new()).unwrap(), &Job::new()).unwrap()
}

/// The inverse of a square's matrix, from one corner to the opposite one.
fn square(diagonal: &str, edge: &str) -> WalkSum {
    let names = ["a", "b", "c", "d", "a"];
    let arcs =
        names.windows(2).flat_map(|v| [(v[0], v[0], diagonal), (v[0], v[1], edge), (v[1], v[0], edge)]);
    WalkSum::new(&graph(&arcs.collect::<Vec<_>>()), 0, 2, Function::Inverse, Precision::Float).unwrap()
}

#[test]
fn only_the_signatures_that_resum_every_loop_gain_from_walk_summability() {
    let sum = square("2.1", "-1");
    assert_eq!(sum.walk_summable(&Job::new()), Ok(Some(true)));
    let verdicts =
        ["0", "1", "2", "2,1", "max"].map(|signature| judge(&sum, signature, 40).verdict.to_string());
    assert_eq!(verdicts, ["grows", "converges", "grows", "converges", "finite"]);
    assert_ne!(judge(&sum, "(2,1,0)", 40).verdict, Verdict::Converges);
    // Every other term is 0, and the rest fall by the radius of the scaled off-diagonal part.
    assert!((judge(&sum, "1", 40).rate.unwrap() - 2.0 / 2.1).abs() < 1e-9);
    for diagonal in ["2", "1.9", "0"] {
        assert_eq!(square(diagonal, "-1").walk_summable(&Job::new()), Ok(Some(false)), "{diagonal}");
    }
}

#[test]
fn walk_summability_scales_by_the_diagonal_blocks() {
    let summable = |edge| square("[[4,3],[0,5]]", edge).walk_summable(&Job::new()).unwrap();
    // These edges are 0.49 and 0.51 times the diagonal block.
    assert_eq!(summable("[[1.96,1.47],[0,2.45]]"), Some(true));
    assert_eq!(summable("[[2.04,1.53],[0,2.55]]"), None);
}

#[test]
fn the_rate_follows_the_peaks_of_terms_that_oscillate() {
    // The eigenvalues are 0.6 ± 0.7i, but those of the absolute weights reach 1.3.
    let rotation = graph(&[("a", "a", "0.6"), ("a", "b", "0.7"), ("b", "a", "-0.7"), ("b", "b", "0.6")]);
    for order in 40..50 {
        let judgement = judge(&walks(&rotation, 0, 1), "0", order);
        assert_eq!(judgement.verdict, Verdict::Shrinks);
        assert!((judgement.rate.unwrap() - 0.6_f64.hypot(0.7)).abs() < 0.02, "{judgement:?}");
    }
}

#[test]
fn level_terms_and_too_few_terms_give_no_verdict() {
    let level = judge(&walks(&graph(&[("a", "a", "-1")]), 0, 0), "0", 30);
    assert_eq!((level.verdict, level.rate), (Verdict::Unknown, Some(1.0)));
    let short = judge(&walks(&graph(&[("a", "a", "2")]), 0, 0), "0", 1);
    assert_eq!((short.verdict, short.rate), (Verdict::Unknown, None));
}

#[test]
fn the_order_needed_is_that_of_a_geometric_series() {
    let sum = walks(&graph(&[("a", "a", "0.5")]), 0, 0);
    let series = sum.series(&"0".parse().unwrap(), 30, &Job::new()).unwrap();
    let direct = sum.solve(&Job::new()).unwrap().value().unwrap();
    // The relative error at order n is 2^−(n+1).
    assert_eq!([1e-3, 1e-6, 1e-12].map(|t| series.order_needed(&direct, t)), [Some(9), Some(19), None]);
}

#[test]
fn a_finite_sum_is_whole_from_its_longest_path() {
    let grid = formats::open("grid:4x4", &Job::new()).unwrap().graph.scaled(&"0.1".parse().unwrap()).unwrap();
    let sum = walks(&grid, 0, 15);
    assert_eq!(
        [5, 13, 14].map(|order| judge(&sum, "max", order).is_complete),
        [false, false, true].map(Some)
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_series_is_finite_when_all_its_cores_are_paths(mask in 0_u32..512, rule in rules(), to in 0_u32..3) {
        let arcs: brute::Arcs = (0..9).filter(|bit| mask >> bit & 1 == 1).map(|bit| (bit / 3, bit % 3)).collect();
        let mut builder = GraphBuilder::new();
        for name in ["a", "b", "c"] {
            builder.vertex(name).unwrap();
        }
        for &(from, to) in &arcs {
            builder.arc(from, to, Some("0.1".parse().unwrap())).unwrap();
        }
        let cores = brute::walks(&arcs, 0, to, 8).into_iter().map(|walk| brute::reduce(&walk, &rule));
        let cores: Vec<_> = cores.collect();
        let is_path = |core: &Vec<u32>| (1..core.len()).all(|end| !core[..end].contains(&core[end]));
        let judgement = judge(&walks(&builder.build().unwrap(), 0, to), &signature(&rule).to_string(), 1);
        prop_assert_eq!(judgement.verdict == Verdict::Finite, cores.iter().all(is_path));
        prop_assert_eq!(judgement.is_complete, Some(cores.iter().all(|core| core.len() <= 2 && is_path(core))));
    }
}
