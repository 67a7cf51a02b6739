//! Direct values, routes and convergence in floats, held against fractions where floats do worst.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use walkscope::{Direct, Function, Graph, Job, Precision, Signature, Value, WalkSum, formats};

use crate::cases::Setting;

type Arcs = Vec<(u32, u32, String)>;

fn graph(arcs: &Arcs) -> Graph {
    let vertices = arcs.iter().map(|arc| arc.0.max(arc.1) + 1).max().unwrap();
    let weights: std::collections::HashMap<_, _> = arcs.iter().map(|arc| ((arc.0, arc.1), &arc.2)).collect();
    let setting = Setting { vertices, arcs: weights.keys().copied().collect(), from: 0, to: 0 };
    setting.weighted(|from, to| Some(weights[&(from, to)].parse().unwrap()))
}

fn sum(graph: &Graph, to: u32, precision: Precision) -> WalkSum {
    WalkSum::new(graph, 0, to, Function::Walks, precision).unwrap()
}

fn assert_ten_digits(found: &Value, exact: &Value) {
    let (re, im) = exact.entry(0, 0).unwrap();
    let size = re.hypot(im);
    assert!(found.distance(exact) <= found.error() + f64::EPSILON * size, "{found} is not {re} + {im}i");
    assert!(found.error() <= (5e-11 * size).max(1e-312), "{found} has an error of {}", found.error());
}

/// A chain on a ring with chords. Its arcs are scaled by up to `10^±spread` in a way that changes no
/// cycle, and with `signs` negated likewise. It is singular but for a loop of weight `gap`.
fn chain(seed: u64, side: u32, spread: i32, signs: bool, gap: &str) -> Graph {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let scales: Vec<i32> = (0..side).map(|_| random.random_range(0..=spread)).collect();
    let flips: Vec<bool> = (0..side).map(|_| signs && random.random()).collect();
    let mut arcs = vec![(1, 1, gap.to_string())];
    for from in 0..side {
        let part = random.random_range(1..100);
        let chord = (from + random.random_range(2..side)) % side;
        for (to, part) in [((from + 1) % side, part), (chord, 100 - part)] {
            let sign = if flips[from as usize] == flips[to as usize] { "" } else { "-" };
            arcs.push((
                from,
                to,
                format!("{sign}{part}e{}", scales[to as usize] - scales[from as usize] - 2),
            ));
        }
    }
    graph(&arcs)
}

#[test]
fn floats_agree_with_fractions_on_values_and_on_what_is_singular() {
    let job = Job::new();
    for (seed, gap) in (0..).zip(["0", "-0.5", "1e-5", "-1e-9", "1e-13", "1e-17i", "-1e-40", "3+2i"]) {
        for (side, spread, signs) in
            [(6, 200, true), (30, 0, false), (30, 0, true), (30, 20, true), (28, 200, false)]
        {
            let graph = chain(seed, side, spread, signs, gap);
            let solve = |precision| sum(&graph, side / 2, precision).solve(&job).unwrap();
            match (solve(Precision::Float), solve(Precision::Exact)) {
                (Direct::Value(found), Direct::Value(exact)) if gap != "0" => {
                    assert_ten_digits(&found, &exact)
                }
                (Direct::Singular, Direct::Singular) if gap == "0" => {}
                other => panic!("{other:?} at {gap}, {side}, {spread}"),
            }
        }
    }
}

#[test]
fn a_large_recurrent_chain_is_singular() {
    for (side, signs) in [(5_000, false), (200, true)] {
        let graph = chain(1, side, 0, signs, "0");
        assert_eq!(sum(&graph, 9, Precision::Float).solve(&Job::new()), Ok(Direct::Singular));
    }
}

#[test]
fn a_gaussian_field_that_is_not_walk_summable_has_its_covariance() {
    // The precision matrix is T², where T is 3·I plus the adjacency matrix of a ring.
    let side = 1_600;
    let mut arcs = Arcs::new();
    for at in 0..side {
        for (offset, weight) in [(0, "11"), (1, "6"), (side - 1, "6"), (2, "1"), (side - 2, "1")] {
            arcs.push((at, (at + offset) % side, weight.into()));
        }
    }
    let sum = WalkSum::new(&graph(&arcs), 0, 200, Function::Inverse, Precision::Float).unwrap();
    let found = sum.solve(&Job::new()).unwrap().value().unwrap();
    let root = 5_f64.sqrt();
    let expected = ((3.0 - root) / 2.0).powi(200) * (200.0 + 3.0 / root) / 5.0;
    assert!((found.entry(0, 0).unwrap().0 / expected - 1.0).abs() < 1e-10, "{found} is not {expected}");
    assert!(found.error() < 5e-11 * expected);
}

#[test]
fn a_value_beyond_floats_is_an_overflow() {
    let line = formats::open("path:2", &Job::new()).unwrap().graph.absorbing(1).unwrap();
    let huge = line.scaled(&"1e300".parse().unwrap()).unwrap().scaled(&"1e300".parse().unwrap()).unwrap();
    assert_eq!(sum(&huge, 1, Precision::Float).solve(&Job::new()), Ok(Direct::Overflow));
}

#[test]
fn convergence_is_decided_for_extreme_weights_and_radii_next_to_one() {
    let converges =
        |graph: &Graph| sum(graph, 1, Precision::Float).converges_absolutely(&Job::new()).unwrap();
    let cycle = |weights: &[&str]| {
        let side = weights.len() as u32;
        graph(&(0..side).zip(weights).map(|(at, weight)| (at, (at + 1) % side, weight.to_string())).collect())
    };
    let below = format!("0.{}", "9".repeat(200));
    let above = format!("1.{}1", "0".repeat(199));
    for (last, expected) in [("0.9", true), (&below, true), ("1", false), (&above, false), ("1.1", false)] {
        assert_eq!(converges(&cycle(&["1e300", "1e300", "1e-300", "-1e-300", last])), Some(expected));
        // Neither √2 nor √½ is a fraction.
        assert_eq!(converges(&cycle(&["1+1i", "0.5-0.5i", last])).unwrap_or(false), expected);
    }
    assert_eq!(converges(&cycle(&["1+1i", "0.5-0.5i", &above])), Some(false));
}

#[test]
fn routes_have_ten_digits_with_signs_long_walks_and_extreme_weights() {
    let job = Job::new();
    let nearly_half = format!("0.4{}", "9".repeat(30));
    for (out, back) in [("1", "0.5"), ("-1", "-0.5"), ("1e-200", "5e199"), ("1i", "-0.5i")] {
        for stay in ["0.1", "-0.3", "0.4999999999", &nearly_half] {
            let arcs = [(0, 1, out), (1, 0, back), (1, 1, stay), (1, 2, out), (2, 3, back), (0, 3, "1e-9")];
            let graph = graph(&arcs.iter().map(|arc| (arc.0, arc.1, arc.2.to_string())).collect());
            for signature in [Signature::maximal(), "2,1,0".parse().unwrap()] {
                let routes = |precision| sum(&graph, 3, precision).routes(&signature, 2, &job).unwrap();
                let (found, exact) = (routes(Precision::Float), routes(Precision::Exact));
                assert_ten_digits(found.total.as_ref().unwrap(), exact.total.as_ref().unwrap());
                assert_eq!(found.routes.len(), 2);
                for (found, exact) in found.routes.iter().zip(&exact.routes) {
                    assert_ten_digits(&found.weight, &exact.weight);
                    for (found, exact) in
                        [(found.share, exact.share), (found.means.length, exact.means.length)]
                    {
                        assert_eq!(found.is_some(), exact.is_some());
                        let (found, exact) = (found.unwrap_or_default().re, exact.unwrap_or_default().re);
                        assert!((found - exact).abs() <= 1e-10 * exact.abs(), "{found} is not {exact}");
                    }
                }
            }
        }
    }
}
