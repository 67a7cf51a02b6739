//! Estimates, against exact terms and against brute force.

use proptest::prelude::*;
use walkscope::{
    Error, Estimate, Function, Graph, Job, Obstacle, Precision, Signature, Value, WalkSum, formats,
    irreducible_shares,
};

use crate::brute;
use crate::cases::{rules, seeded, settings, signature};

fn graph(source: &str, scale: &str) -> Graph {
    formats::open(source, &Job::new()).unwrap().graph.scaled(&scale.parse().unwrap()).unwrap()
}

fn edges(text: &str) -> Graph {
    let mut builder = walkscope::GraphBuilder::new();
    for arc in text.split(", ") {
        let words: Vec<&str> = arc.split(' ').collect();
        let [from, to] = [words[0], words[1]].map(|name| builder.vertex(name).unwrap());
        builder.arc(from, to, Some(words[2].parse().unwrap())).unwrap();
    }
    builder.build().unwrap()
}

fn sum(graph: &Graph, from: u32, to: u32) -> WalkSum {
    WalkSum::new(graph, from, to, Function::Walks, Precision::Float).unwrap()
}

fn estimate(sum: &WalkSum, signature: &str, order: usize) -> Result<Estimate, Error> {
    sum.estimate(&signature.parse().unwrap(), order, 2_000, 1, &Job::new())
}

fn parts(value: &Value) -> (f64, f64) {
    value.entry(0, 0).unwrap()
}

/// How many errors each estimate lies from the truth.
#[derive(Default)]
struct Misses(Vec<f64>);

impl Misses {
    fn add(&mut self, found: Option<&Value>, error: Option<f64>, truth: (f64, f64)) {
        assert_eq!(found.is_some(), error.is_some());
        let Some(((re, im), error)) = found.map(parts).zip(error) else { return };
        let miss = (re - truth.0).hypot(im - truth.1);
        if error == 0.0 {
            assert!(miss < 1e-12, "a proved zero is {truth:?}");
        } else {
            self.0.push(miss / error);
        }
    }

    /// The errors are neither too narrow nor too wide.
    #[track_caller]
    fn assert_honest(&self) {
        let within =
            |errors| self.0.iter().filter(|&&miss| miss <= errors).count() as f64 / self.0.len() as f64;
        let shares = [1.0, 2.0, 5.0].map(within);
        println!("{} estimates, within 1, 2 and 5 errors: {shares:?}", self.0.len());
        assert!(self.0.len() > 400);
        assert!((0.6..0.82).contains(&shares[0]) && (0.93..0.99).contains(&shares[1]) && shares[2] == 1.0);
    }
}

#[test]
fn about_95_in_100_estimates_fall_within_two_errors() {
    let job = Job::new();
    let near_identity =
        edges("a a 0.8, b b 1.1, c c 0.9, a b 0.3, b a -0.3, b c 0.2, c b 0.3, c a -0.3, a c 0.2");
    let mut terms = Misses::default();
    let mut remainders = Misses::default();
    for (case, (graph, to, function, signature)) in (0..).zip([
        (graph("petersen", "0.25"), 3, Function::Walks, "2"),
        (graph("petersen", "-0.22"), 1, Function::Walks, "max"),
        (graph("grid:3x3", "0.2+0.1i"), 4, Function::Walks, "(2,2,0)"),
        (graph("figure", "0.2"), 0, Function::Walks, "3,2"),
        (graph("petersen", "1.5"), 1, Function::Exponential, "2"),
        (graph("complete:4", "-1.2i"), 2, Function::Exponential, "2,1"),
        (near_identity, 2, Function::Inverse, "1"),
    ]) {
        let sum = WalkSum::new(&graph, 0, to, function, Precision::Float).unwrap();
        let signature = signature.parse().unwrap();
        let exact = sum.series(&signature, 8, &job).unwrap();
        let whole = parts(&sum.solve(&job).unwrap().value().unwrap());
        for seed in 0..20 {
            let found = sum.estimate(&signature, 8, 3_000, 100 * case + seed, &job).unwrap();
            assert_eq!(found.draws, 3_000);
            for order in 0..=8 {
                terms.add(
                    found.terms[order].as_ref(),
                    found.standard_errors[order],
                    parts(&exact.terms[order]),
                );
                let (re, im) = parts(&exact.partial_sums[order]);
                let rest = (whole.0 - re, whole.1 - im);
                remainders.add(found.remainders[order].as_ref(), found.remainder_errors[order], rest);
            }
        }
    }
    terms.assert_honest();
    remainders.assert_honest();
}

#[test]
fn an_order_is_zero_only_where_that_is_proved() {
    let grid = graph("grid:3x3", "0.1");
    let found = estimate(&sum(&grid, 0, 2), "max", 12).unwrap();
    let zeros: Vec<usize> = (0..=12).filter(|&order| found.standard_errors[order] == Some(0.0)).collect();
    assert_eq!(zeros, [0, 1, 3, 5, 7, 9, 10, 11, 12]);
    // Paths of 8 steps exist, but few walks have one for a core.
    assert_eq!((&found.terms[8], &found.remainders[7]), (&None, &None));
    assert_eq!(found.remainder_errors[8], Some(0.0));

    let unjoined = estimate(&sum(&edges("a b 2, b b 3"), 1, 0), "2", 3).unwrap();
    assert_eq!((unjoined.draws, unjoined.standard_errors), (0, vec![Some(0.0); 4]));
}

#[test]
fn a_route_that_is_long_and_heavy_is_not_missed() {
    let detour: String = (0..300).map(|step| format!("v{step} v{} 1, ", step + 1)).collect();
    let graph = edges(&format!("a b 0.1, b a 0.1, a v0 1, {detour}v300 b 1"));
    let found = estimate(&sum(&graph, 0, 1), "max", 2).unwrap();
    let miss = parts(found.remainders[2].as_ref().unwrap()).0 - 1.0 / 0.89;
    let error = found.remainder_errors[2].unwrap();
    assert!(error < 0.1 && miss.abs() < 3.0 * error, "{miss} ± {error}");
}

#[test]
fn near_a_radius_of_one_lengths_are_drawn_in_ranges_or_refused() {
    let slow = edges("a b 1, b a 0.99, a c 0.002, b c 0.008");
    let found = estimate(&sum(&slow, 0, 2), "max", 2).unwrap();
    for (order, truth) in [(1, 0.2), (2, 0.8)] {
        let error = found.standard_errors[order].unwrap();
        assert!(error < 0.03 && (parts(found.terms[order].as_ref().unwrap()).0 - truth).abs() < 4.0 * error);
    }
    let stuck = edges("a b 0.5, a c 0.5, b b 0.999999999999999999, b c 1e-18");
    assert!(matches!(
        estimate(&sum(&stuck, 0, 2), "max", 2),
        Err(Error::NoEstimate(Obstacle::LongWalks { .. }))
    ));
}

#[test]
fn what_cannot_be_estimated_is_refused() {
    let refusal = |graph: Graph| estimate(&sum(&graph, 0, 1), "2", 5).unwrap_err();
    assert_eq!(refusal(graph("petersen", "1/3")), Error::NoEstimate(Obstacle::Divergence));
    assert_eq!(refusal(graph("petersen", "-2")), Error::NoEstimate(Obstacle::Divergence));
    assert_eq!(refusal(graph("blocks", "1")), Error::NoEstimate(Obstacle::MatrixWeights));
    let job = Job::new();
    job.cancel();
    let cancelled = sum(&graph("petersen", "0.1"), 0, 1).estimate(&Signature::default(), 5, 100, 1, &job);
    assert_eq!(cancelled, Err(Error::Cancelled));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn shares_are_those_of_brute_force(setting in settings(4), rule in rules()) {
        let found =
            irreducible_shares(&setting.graph(), setting.from, setting.to, &signature(&rule), 6, 2_000, 1, &Job::new())?;
        let walks = brute::walks(&setting.arcs, setting.from, setting.to, 6);
        for length in 0..=6 {
            let all: Vec<_> = walks.iter().filter(|walk| walk.len() == length + 1).collect();
            let cores: Vec<_> = all.iter().copied().filter(|walk| brute::reduce(walk, &rule) == **walk).collect();
            prop_assert!(found.irreducible[length].iter().all(|walk| cores.contains(&walk)));
            let truth = cores.len() as f64 / all.len() as f64;
            match found.shares[length].zip(found.standard_errors[length]) {
                Some((share, error)) => prop_assert!((share - truth).abs() <= 5.0 * error),
                None => prop_assert!(all.is_empty() || truth < 0.1),
            }
        }
    }
}
