//! Floats against fractions, on badly scaled, nearly singular and singular matrices.

use proptest::prelude::*;
use walkscope::{
    Dressing, Error, Function, Graph, GraphBuilder, Job, Precision, Signature, Value, WalkSum, Weight, reduce,
};

use crate::cases::{rules, seeded, signature};

fn graph(arcs: impl IntoIterator<Item = (usize, usize, String)>, vertices: usize) -> Graph {
    let mut builder = GraphBuilder::new();
    let names: Vec<_> = (0..vertices).map(|name| builder.vertex(&name.to_string()).unwrap()).collect();
    for (from, to, weight) in arcs {
        builder.arc(names[from], names[to], Some(weight.parse::<Weight>().unwrap())).unwrap();
    }
    builder.build().unwrap()
}

/// Signed or imaginary digits, in units that differ from vertex to vertex by up to 1e280.
fn badly_scaled() -> impl Strategy<Value = Graph> {
    let entries = prop::collection::vec((-4..5, prop::bool::weighted(0.1)), 16);
    (entries, prop::collection::vec(-140..140, 4), any::<bool>()).prop_map(|(entries, units, is_complex)| {
        let arcs =
            entries.iter().enumerate().filter(|(_, entry)| entry.0 != 0).map(|(index, &(digit, turns))| {
                let (from, to) = (index / 4, index % 4);
                let unit = if turns && is_complex { "i" } else { "" };
                (from, to, format!("{}e{}{unit}", 25 * digit, units[from] - units[to] - 2))
            });
        graph(arcs, 4)
    })
}

/// A chain with widely spread counts. Its first state leaks, or with no leak, it is singular.
fn nearly_singular() -> impl Strategy<Value = Graph> {
    let counts = prop::collection::vec((1..9, 0..25), 9);
    (counts, prop::option::weighted(0.7, 1..250)).prop_map(|(counts, leak)| {
        let arcs = counts
            .iter()
            .enumerate()
            .map(|(index, (digit, power))| (index / 3, index % 3, format!("{digit}e{power}")));
        graph(arcs.chain(leak.map(|power| (0, 3, format!("1e-{power}")))), 4).stochastic().unwrap()
    })
}

/// Whether a float is the fraction to ten digits, and within the error that it claims.
#[track_caller]
fn agree(float: &Value, exact: &Value) {
    let (re, im) = exact.entry(0, 0).unwrap();
    let size = re.hypot(im);
    let distance = float.distance(exact);
    assert!(
        distance <= float.error() + f64::EPSILON * size + 1e-320,
        "{float} ± {} is not {re}, {im}",
        float.error()
    );
    assert!(float.error() <= (5e-11 * size).max(1e-311), "{float} ± {}", float.error());
}

/// Both ways give the same values, or find the same thing singular. Only floats can overflow.
#[track_caller]
fn compare(work: impl Fn(Precision) -> Result<Vec<Value>, Error>) {
    match (work(Precision::Float), work(Precision::Exact)) {
        (Ok(floats), Ok(exact)) => {
            assert_eq!(floats.len(), exact.len());
            floats.iter().zip(&exact).for_each(|(float, exact)| agree(float, exact));
        }
        (Err(Error::Overflow), Ok(exact)) => {
            assert!(
                exact.iter().any(|value| value.entry(0, 0).is_some_and(|(re, im)| !re.hypot(im).is_finite()))
            );
        }
        (floats, exact) => assert_eq!(floats.err(), exact.err()),
    }
}

fn compare_all(graph: &Graph, signature: &Signature, function: Function) {
    let job = Job::new();
    let sum = |precision| WalkSum::new(graph, 0, 2, function, precision).unwrap();
    compare(|precision| {
        let series = sum(precision).series(signature, 5, &job)?;
        Ok([series.terms, series.partial_sums].concat())
    });
    compare(|precision| Ok(Vec::from_iter(sum(precision).solve(&job)?.value())));
    let walk = walkscope::random_walk(graph, 0, 6, 1).unwrap();
    let dressing = Dressing::new(&reduce(&walk, signature).unwrap(), signature).unwrap();
    compare(|precision| Ok(vec![dressing.weight(graph, precision, &job)?.value]));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn badly_scaled_sums_have_their_digits(graph in badly_scaled(), rule in rules(), is_inverse: bool) {
        compare_all(&graph, &signature(&rule), if is_inverse { Function::Inverse } else { Function::Walks });
    }

    #[test]
    fn nearly_singular_sums_have_their_digits(graph in nearly_singular(), rule in rules(), is_maximal: bool) {
        let signature = if is_maximal { Signature::maximal() } else { signature(&rule) };
        compare_all(&graph, &signature, Function::Walks);
    }
}

/// Long series are multiplied in another way than short ones. The smaller scales underflow part of the way.
#[test]
fn long_series_have_their_digits() {
    for (scale, unit) in [(0, ""), (0, "i"), (-9, ""), (-9, "i")] {
        let weights = [(0, 1, 3), (1, 0, -2), (1, 2, 4), (2, 1, 1), (2, 0, -3), (0, 2, 2), (2, 2, 1)];
        let arcs = weights.map(|(from, to, digit)| (from, to, format!("{digit}e{}{unit}", scale - 1)));
        let triangle = graph(arcs, 3);
        compare(|precision| {
            let sum = WalkSum::new(&triangle, 0, 2, Function::Walks, precision)?;
            let series = sum.series(&Signature::default(), 40, &Job::new())?;
            Ok([series.terms, series.partial_sums].concat())
        });
    }
}

#[test]
fn a_term_that_cancels_is_exactly_zero() {
    let arcs = [(0, 1, "0.1"), (1, 3, "0.3"), (0, 2, "0.3"), (2, 3, "-0.1")];
    let diamond = graph(arcs.map(|(from, to, weight)| (from, to, weight.into())), 4);
    let sum = WalkSum::new(&diamond, 0, 3, Function::Walks, Precision::Float).unwrap();
    let term = &sum.series(&Signature::default(), 2, &Job::new()).unwrap().terms[2];
    assert_eq!((term.entry(0, 0), term.error()), (Some((0.0, 0.0)), 0.0));
}

#[test]
fn extreme_weights_neither_underflow_nor_overflow_on_the_way() {
    for (first, last) in [("1e-300", "1e300"), ("1e300", "1e-300")] {
        let path = graph(
            [first, first, last, last]
                .into_iter()
                .enumerate()
                .map(|(at, weight)| (at, at + 1, weight.into())),
            5,
        );
        let sum = WalkSum::new(&path, 0, 4, Function::Walks, Precision::Float).unwrap();
        for signature in ["0", "2", "max"] {
            let series = sum.series(&signature.parse().unwrap(), 4, &Job::new()).unwrap();
            assert!((series.partial_sums[4].entry(0, 0).unwrap().0 - 1.0).abs() < 1e-10);
        }
    }
}

#[test]
fn a_divisor_that_is_zero_only_modulo_the_prime_is_not_singular() {
    // 1 less the prime 2⁶⁴ − 59 over 10⁶⁰.
    let weight = format!("0.{}{}", "9".repeat(40), 10_u128.pow(20) - u128::from(u64::MAX - 58));
    let lone = graph([(0, 0, weight)], 1);
    compare(|precision| {
        Ok(vec![Dressing::new(&[0], &Signature::default())?.weight(&lone, precision, &Job::new())?.value])
    });
}

#[test]
fn a_cell_converges_on_one_side_of_1_however_near() {
    for (weight, converges) in
        [(format!("0.{}", "9".repeat(40)), true), (format!("1.{}1", "0".repeat(40)), false)]
    {
        let cell = Dressing::new(&[0], &Signature::default()).unwrap();
        let weight = cell.weight(&graph([(0, 0, weight)], 1), Precision::Float, &Job::new()).unwrap();
        assert_eq!(weight.converges_absolutely, Some(converges));
    }
}

#[test]
fn a_long_series_keeps_its_bounds_as_its_terms_underflow() {
    let job = Job::new();
    let signature: walkscope::Signature = "[2,0]".parse().unwrap();
    let graph =
        walkscope::formats::open("triangle", &job).unwrap().graph.scaled(&"1/64".parse().unwrap()).unwrap();
    let [floats, exact] = [Precision::Float, Precision::Exact].map(|precision| {
        WalkSum::new(&graph, 0, 1, Function::Walks, precision)
            .unwrap()
            .series(&signature, 300, &job)
            .unwrap()
            .terms
    });
    for (float, exact) in floats.iter().zip(&exact) {
        let size = exact.entry(0, 0).unwrap().0;
        assert!(float.distance(exact) <= float.error() + size * f64::EPSILON, "{float} {size}");
        assert!(float.error() <= (1e-10 * size).max(1e-311));
    }
    assert_eq!(exact[300].entry(0, 0), Some((0.0, 0.0)));
}
