//! The exponential's digits, against closed forms, mpmath at 60 digits, and itself by other means.

use num_complex::Complex64;
use proptest::prelude::*;
use walkscope::{Function, Graph, GraphBuilder, Job, Precision, Resummation, Value, WalkSum, formats};

use crate::cases::{seeded, settings};

const GENERATOR: &str =
    "0 0 -10000.001; 0 1 10000; 0 2 0.001; 1 0 2; 1 1 -2.1; 1 3 0.1; 2 1 0.01; 2 2 -0.011; 2 3 0.001";
const HAMILTONIAN: &str = "0 0 3; 1 1 -2; 0 1 1; 1 0 1; 1 2 2; 2 1 2; 0 2 -1; 2 0 -1";

/// Each arc is its ends and its weight.
fn graph(arcs: &str) -> Graph {
    let mut builder = GraphBuilder::new();
    for arc in arcs.split("; ") {
        let words: Vec<_> = arc.split(' ').collect();
        let [from, to] = [0, 1].map(|end| builder.vertex(words[end]).unwrap());
        builder.arc(from, to, Some(words[2].parse().unwrap())).unwrap();
    }
    builder.build().unwrap()
}

fn sum(graph: &Graph, scale: &str, from: u32, to: u32) -> WalkSum {
    let graph = graph.scaled(&scale.parse().unwrap()).unwrap();
    WalkSum::new(&graph, from, to, Function::Exponential, Precision::Float).unwrap()
}

fn series(sum: &WalkSum, signature: &str, order: usize) -> Resummation {
    sum.series(&signature.parse().unwrap(), order, &Job::new()).unwrap()
}

fn direct(sum: &WalkSum) -> Value {
    sum.solve(&Job::new()).unwrap().value().unwrap()
}

fn number(value: &Value) -> Complex64 {
    let (re, im) = value.entry(0, 0).unwrap();
    Complex64::new(re, im)
}

/// It claims ten digits, and is as near as it claims, give or take the 13 digits of the figure.
#[track_caller]
fn assert_right(value: &Value, expected: impl Into<Complex64>) {
    let expected = expected.into();
    let distance = (number(value) - expected).norm();
    assert!(value.error() <= 5e-11 * expected.norm() + 1e-310, "{value} ± {}", value.error());
    assert!(distance <= value.error() + 1e-13 * expected.norm(), "{value} is not {expected}");
}

#[test]
fn a_stiff_generator_keeps_its_digits_at_any_time() {
    for (time, at_max, by_dyson, whole) in [
        ("0.01", 4.8982446174744e-15, 4.8670276008989e-15, 0.00098931419461903),
        ("1", 4.8177045553352e-11, 2.7599593319933e-11, 0.095135424859666),
        ("1000", 9.0907359212262e-8, 4.3289312135786e-9, 0.99999999995639),
    ] {
        let sum = sum(&graph(GENERATOR), time, 0, 3);
        assert_right(&series(&sum, "max", 3).terms[3], at_max);
        assert_right(&series(&sum, "max", 3).partial_sums[3], whole);
        assert_right(&series(&sum, "[1,0]", 3).terms[3], by_dyson);
        assert_right(&direct(&sum), whole);
    }
}

#[test]
fn terms_too_small_for_floats_are_zero_beside_those_that_are_not() {
    let terms = series(&sum(&graph(GENERATOR), "1000", 0, 0), "[1,0]", 3).terms;
    for (term, expected) in terms.iter().zip([0.0, 0.0, 0.0, 1.5990171559308e-18]) {
        assert_right(term, expected);
    }
}

#[test]
fn a_hamiltonian_keeps_its_digits_at_long_times() {
    let sum = sum(&graph(HAMILTONIAN), "-30i", 0, 2);
    assert_right(&series(&sum, "max", 2).terms[1], Complex64::new(-0.45013790981372, 0.1080524251602));
    assert_right(&series(&sum, "[1,0]", 3).terms[3], Complex64::new(4.3084172307327, -19.141993109021));
    assert_right(&direct(&sum), Complex64::new(-0.20295739938244, -0.070235360829678));
}

#[test]
fn site_energies_far_above_the_couplings_only_turn_the_phase() {
    let sum = sum(&graph("0 0 1e9; 1 1 1e9; 0 1 1; 1 0 1"), "-1i", 0, 1);
    let expected = Complex64::new(0.0, -1e9).exp() * Complex64::new(0.0, -1_f64.sin());
    for (signature, order) in [("max", 1), ("[1,0]", 21), ("[2,1,0]", 1)] {
        assert_right(&series(&sum, signature, order).partial_sums[order], expected);
    }
    assert_right(&direct(&sum), expected);
}

#[test]
fn tiny_entries_have_their_digits() {
    let stiff = sum(&graph("0 0 -2500; 0 1 2500; 1 1 -110"), "1", 0, 1);
    let expected = 2500.0 / 2390.0 * (-110_f64).exp();
    assert_right(&series(&stiff, "[1,0]", 1).terms[1], expected);
    assert_right(&direct(&stiff), expected);

    let path = sum(&formats::open("path:25", &Job::new()).unwrap().graph, "-0.1i", 0, 24);
    assert_right(&series(&path, "max", 24).terms[24], 1.6111425739212e-48);
    assert_right(&direct(&path), 1.6111425739212e-48);
}

#[test]
fn paths_that_cancel_give_an_exact_zero() {
    let cage = sum(&graph("0 1 1; 0 2 1; 1 3 1; 2 3 -1; 1 0 1; 2 0 1; 3 1 1; 3 2 -1"), "-20i", 0, 3);
    for value in series(&cage, "[1,0]", 4).terms.iter().chain([&direct(&cage)]) {
        assert_eq!((number(value), value.error()), (Complex64::ZERO, 0.0));
    }
}

#[test]
fn taylors_series_keeps_its_digits_through_a_large_norm() {
    let flip = sum(&graph("0 0 -40; 0 1 40; 1 0 40; 1 1 -40"), "1", 0, 1);
    assert_right(&series(&flip, "[0]", 300).partial_sums[300], 0.5);
}

#[test]
fn matrix_weights_keep_their_digits() {
    // Two flips, at rates 400 and 1/2.
    let flips = graph(
        "0 0 [[-400,0],[0,-0.5]]; 0 1 [[400,0],[0,0.5]]; 1 0 [[400,0],[0,0.5]]; 1 1 [[-400,0],[0,-0.5]]",
    );
    let sum = sum(&flips, "1", 0, 1);
    for value in [&series(&sum, "max", 1).terms[1], &direct(&sum)] {
        assert_right(value, 0.5);
        assert!((value.entry(1, 1).unwrap().0 + (-1_f64).exp_m1() / 2.0).abs() < 1e-11);
    }
}

#[test]
fn a_large_hamiltonian_has_a_direct_value() {
    // On a long line the amplitude to stay is Bessel's J₀(2t).
    let line = formats::open("path:1001", &Job::new()).unwrap().graph;
    assert_right(&direct(&sum(&line, "-25i", 500, 500)), 0.055812327669252);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_paths_and_the_direct_value_agree_within_their_errors(
        setting in settings(5), scale in prop::sample::select(vec!["0.01", "1", "-0.7i", "4", "1-2i"]), salt in 0..50_u32,
    ) {
        let weight = |from: u32, to: u32| i64::from((from * 7 + to * 3 + salt) % 9) - i64::from(salt % 2 * 4);
        let graph = setting.weighted(|from, to| {
            (if from == to { -9 * weight(from, to) } else { weight(from, to) }).to_string().parse().ok()
        });
        let sum = sum(&graph, scale, setting.from, setting.to);
        let order = setting.vertices as usize;
        let [paths, direct] = [series(&sum, "max", order).partial_sums.remove(order), direct(&sum)];
        prop_assert!(paths.distance(&direct) <= paths.error() + direct.error());
        prop_assert!(paths.error() + direct.error() <= 1e-10 * number(&direct).norm() + 1e-310);
    }
}
