//! The resummed series, against brute force and against results that owe nothing to the paper.

use nalgebra::DMatrix;
use proptest::prelude::*;
use walkscope::{
    Dressing, Error, Function, Graph, Job, Precision, Signature, Value, WalkSum, formats, irreducible_walks,
};

use crate::brute;
use crate::cases::{Setting, rules, seeded, settings, signature};

/// A weight in thousandths that differs from arc to arc and from entry to entry.
fn thousandths(from: u32, to: u32, entry: usize) -> i64 {
    (i64::from(from) * 37 + i64::from(to) * 61 + entry as i64 * 23) % 81 * 2 - 79
}

fn matrix(setting: &Setting, scale: f64) -> DMatrix<f64> {
    let entry = |from: usize, to: usize| {
        f64::from(setting.arcs.contains(&(from as u32, to as u32)))
            * thousandths(from as u32, to as u32, 0) as f64
    };
    DMatrix::from_fn(setting.vertices as usize, setting.vertices as usize, entry) * scale
}

fn graph(setting: &Setting, exponent: i32) -> Graph {
    setting.weighted(|from, to| format!("{}e{exponent}", thousandths(from, to, 0)).parse().ok())
}

fn real(value: &Value) -> f64 {
    value.entry(0, 0).unwrap().0
}

fn terms(graph: &Graph, setting: &Setting, function: Function, signature: &str, order: usize) -> Vec<f64> {
    let sum = WalkSum::new(graph, setting.from, setting.to, function, Precision::Float).unwrap();
    sum.series(&signature.parse().unwrap(), order, &Job::new()).unwrap().terms.iter().map(real).collect()
}

fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs().max(1.0), "{found} is not {expected}");
}

/// The matrix on an arc when vertex v has 1 + v mod 3 dimensions.
fn block(from: u32, to: u32) -> DMatrix<f64> {
    DMatrix::from_fn(1 + to as usize % 3, 1 + from as usize % 3, |row, column| {
        thousandths(from, to, 3 * row + column) as f64 / 1e4
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    /// The weights are so small that the walks left out change no digit that is compared.
    #[test]
    fn each_term_weighs_the_walks_whose_cores_have_its_length(setting in settings(4), rule in rules(), is_exact: bool) {
        let rows = |block: DMatrix<f64>| format!("{:?}", block.row_iter().map(|row| row.iter().copied().collect()).collect::<Vec<Vec<_>>>());
        let graph = setting.weighted(|from, to| rows(block(from, to)).parse().ok());
        let precision = if is_exact { Precision::Exact } else { Precision::Float };
        let series = WalkSum::new(&graph, setting.from, setting.to, Function::Walks, precision)?.series(&signature(&rule), 4, &Job::new())?;
        let (rows, columns) = series.terms[0].size();
        let mut expected = vec![DMatrix::zeros(rows, columns); 9];
        for walk in brute::walks(&setting.arcs, setting.from, setting.to, 8) {
            let weight = walk.windows(2).fold(DMatrix::identity(columns, columns), |weight, step| block(step[0], step[1]) * weight);
            expected[brute::reduce(&walk, &rule).len() - 1] += weight;
        }
        for (term, expected) in series.terms.iter().zip(expected) {
            (0..rows * columns).for_each(|at| assert_close(term.entry(at / columns, at % columns).unwrap().0, expected[(at / columns, at % columns)], 1e-13));
        }
    }

    #[test]
    fn a_term_is_the_sum_of_the_weights_of_its_cells(setting in settings(5), rule in rules()) {
        let (graph, signature, job) = (graph(&setting, -3), signature(&rule), Job::new());
        let mut expected = [0.0; 5];
        for core in irreducible_walks(&graph, setting.from, setting.to, &signature, 4, &job)?.members() {
            let weight = Dressing::new(&core, &signature)?.weight(&graph, Precision::Float, &job)?;
            prop_assert_eq!(weight.converges_absolutely, Some(true));
            expected[core.len() - 1] += real(&weight.value);
        }
        terms(&graph, &setting, Function::Walks, &signature.to_string(), 4).into_iter().zip(expected).for_each(|(term, cells)| assert_close(term, cells, 1e-14));
    }

    #[test]
    fn wide_sets_of_vertices_change_no_term(setting in settings(5), rule in rules()) {
        let [narrow, wide] = [setting.clone(), setting.scattered()].map(|setting| {
            let graph = setting.weighted(|_, _| "1/7".parse().ok());
            let sum = WalkSum::new(&graph, setting.from, setting.to, Function::Walks, Precision::Exact).unwrap();
            sum.series(&signature(&rule), 4, &Job::new()).unwrap().terms.iter().map(Value::to_string).collect::<Vec<_>>()
        });
        prop_assert_eq!(narrow, wide);
    }

    #[test]
    fn branches_are_the_admitted_simple_cycles_shortest_first(setting in settings(5), rule in rules(), is_wide: bool) {
        let setting = if is_wide { setting.scattered() } else { setting };
        let signature = signature(&rule);
        let is_branch = |walk: &brute::Walk| {
            walk.len() > 1 && signature.admits(0, walk.len() - 1) && (1..walk.len()).all(|at| !walk[1..at].contains(&walk[at]))
        };
        let expected: Vec<_> = brute::walks(&setting.arcs, setting.from, setting.from, 5).into_iter().filter(is_branch).collect();
        let dressed = Dressing::new(&[setting.from], &signature)?.vertices().next().unwrap();
        let branches = dressed.branches(&setting.graph(), &signature, usize::MAX, &Job::new())?;
        prop_assert_eq!(branches.into_iter().map(|branch| branch.cycle).collect::<Vec<_>>(), expected);
    }

    /// Vertices of one kind are twins. Among 70 vertices no symmetry is looked for.
    #[test]
    fn symmetry_changes_no_term(kinds in prop::collection::vec(0..3_u32, 6), setting in settings(3), rule in rules()) {
        let kind = |vertex: u32| kinds[vertex as usize];
        let arcs = (0..36).map(|pair| (pair / 6, pair % 6)).filter(|&(from, to)| setting.arcs.contains(&(kind(from), kind(to))));
        let setting = Setting { arcs: arcs.collect(), ..setting.clone() };
        let [few, many] = [6, 70].map(|vertices| {
            let graph = Setting { vertices, ..setting.clone() }.weighted(|from, to| format!("{}/1000", thousandths(kind(from), kind(to), 0)).parse().ok());
            let series = WalkSum::new(&graph, setting.from, setting.to, Function::Walks, Precision::Exact).unwrap().series(&signature(&rule), 5, &Job::new());
            series.unwrap().terms.iter().map(Value::to_string).collect::<Vec<_>>()
        });
        prop_assert_eq!(few, many);
    }

    #[test]
    fn every_series_reaches_the_direct_value(setting in settings(5), rule in rules(), is_exponential: bool) {
        let (a, ends) = (matrix(&setting, 1e-3), (setting.from as usize, setting.to as usize));
        let (function, expected) = match is_exponential {
            true => (Function::Exponential, a.exp()[ends]),
            false => (Function::Walks, (DMatrix::identity(a.nrows(), a.nrows()) - a).try_inverse().unwrap()[ends]),
        };
        let sum = WalkSum::new(&graph(&setting, -3), setting.from, setting.to, function, Precision::Float)?;
        assert_close(real(&sum.series(&signature(&rule), 30, &Job::new())?.partial_sums[30]), expected, 1e-13);
        assert_close(real(&sum.solve(&Job::new())?.value().unwrap()), expected, 1e-13);
    }

    #[test]
    fn the_terms_with_loops_resummed_are_jacobi_corrections(setting in settings(6)) {
        let a = matrix(&setting, 1e-2);
        let dressed = DMatrix::from_diagonal(&a.diagonal().map(|own| 1.0 / (1.0 - own)));
        let (mut correction, step) = (dressed.clone(), (&a - DMatrix::from_diagonal(&a.diagonal())) * dressed);
        for term in terms(&graph(&setting, -2), &setting, Function::Walks, "[1,0]", 10) {
            assert_close(term, correction[(setting.from as usize, setting.to as usize)], 1e-10);
            correction *= &step;
        }
    }

    #[test]
    fn a_cell_at_max_follows_lawlers_formula(setting in settings(6)) {
        let (graph, job, a) = (graph(&setting, -3), Job::new(), matrix(&setting, 1e-3));
        let determinant = |without: &[u32]| {
            let kept = |from: usize, to: usize| f64::from(!without.contains(&(from as u32)) && !without.contains(&(to as u32)));
            DMatrix::from_fn(a.nrows(), a.nrows(), |from, to| f64::from(from == to) - kept(from, to) * a[(from, to)]).determinant()
        };
        for path in irreducible_walks(&graph, setting.from, setting.to, &Signature::maximal(), 6, &job)?.members() {
            let arcs: f64 = path.windows(2).map(|step| a[(step[0] as usize, step[1] as usize)]).product();
            let weight = Dressing::new(&path, &Signature::maximal())?.weight(&graph, Precision::Float, &job)?;
            assert_close(real(&weight.value) / arcs, determinant(&path) / determinant(&[]), 1e-12);
        }
    }

    #[test]
    fn dyson_terms_are_van_loans_blocks(setting in settings(5)) {
        let (a, side, order) = (matrix(&setting, 1e-2), setting.vertices as usize, 5);
        let entry = |row: usize, column: usize| {
            let (from, to) = (row % side, column % side);
            f64::from(column / side == row / side + usize::from(from != to)) * a[(from, to)]
        };
        let blocks = DMatrix::from_fn(side * (order + 1), side * (order + 1), entry).exp();
        for (length, term) in terms(&graph(&setting, -2), &setting, Function::Exponential, "[1,0]", order).into_iter().enumerate() {
            assert_close(term, blocks[(setting.from as usize, length * side + setting.to as usize)], 1e-12);
        }
    }

    #[test]
    fn absolute_convergence_is_a_spectral_radius_below_one(setting in settings(6)) {
        let sum = WalkSum::new(&graph(&setting, -2), setting.from, setting.to, Function::Walks, Precision::Float)?;
        // After 2^40 steps, the sum of the powers so far has either settled or overflowed.
        let mut power = matrix(&setting, 1e-2).abs();
        let mut total = DMatrix::identity(power.nrows(), power.nrows());
        for _ in 0..40 {
            total = (&total + &total * &power).map(|entry: f64| entry.min(1e100));
            power = (&power * &power).map(|entry| entry.min(1e100));
        }
        prop_assert_eq!(sum.converges_absolutely(&Job::new())?, Some(total[(setting.from as usize, setting.to as usize)] < 1e9));
    }

    #[test]
    fn a_dressed_vertex_is_its_continued_fraction(setting in settings(5), rule in rules()) {
        let (graph, signature, job, a) = (graph(&setting, -3), signature(&rule), Job::new(), matrix(&setting, 1e-3));
        let value = |dressed: &walkscope::DressedVertex| real(&dressed.weight(&graph, &signature, Precision::Float, &job).unwrap().value);
        let dressed = Dressing::new(&[setting.from], &signature)?.vertices().next().unwrap();
        let weigh = |branch: &walkscope::Branch| {
            let arcs = branch.cycle.windows(2).map(|step| a[(step[0] as usize, step[1] as usize)]);
            arcs.chain(branch.inner.iter().map(value)).product::<f64>()
        };
        let cycles: f64 = dressed.branches(&graph, &signature, usize::MAX, &job)?.iter().map(weigh).sum();
        assert_close(value(&dressed), 1.0 / (1.0 - cycles), 1e-14);
    }
}

fn sum_of(edges: &str, ends: [&str; 2], function: Function) -> WalkSum {
    let graph =
        formats::read(format!("Graph(edges: [{edges}])").as_bytes(), None, &Job::new()).unwrap().graph;
    WalkSum::new(
        &graph,
        graph.vertex(ends[0]).unwrap(),
        graph.vertex(ends[1]).unwrap(),
        function,
        Precision::Float,
    )
    .unwrap()
}

#[test]
fn convergence_is_not_monotone_in_the_signature() {
    let graph = formats::open("chorded-square", &Job::new()).unwrap().graph;
    let sum = WalkSum::new(&graph, 0, 0, Function::Walks, Precision::Float).unwrap();
    let direct = sum.solve(&Job::new()).unwrap().value().unwrap();
    let error = |signature: &str| {
        format!(
            "{:.0e}",
            sum.series(&signature.parse().unwrap(), 60, &Job::new()).unwrap().partial_sums[60]
                .distance(&direct)
                + 1e-12
        )
    };
    assert_eq!(["[0]", "[2,0]", "[2,2,0]", "max"].map(error), ["5e-3", "2e-7", "2e0", "1e-12"]);
    assert_eq!(sum.converges_absolutely(&Job::new()), Ok(Some(false)));
}

#[test]
fn a_singular_vertex_is_named_and_overflow_is_an_error() {
    let series = |edges, signature: &str, order| {
        sum_of(edges, ["1", "1"], Function::Walks).series(&signature.parse().unwrap(), order, &Job::new())
    };
    let edges = "(1, 2, 0.5), (2, 1, 0.5), (2, 2, 1)";
    assert!(matches!(series(edges, "[2,1,0]", 3), Err(Error::Singular { vertex, .. }) if vertex == "2"));
    // The resolvent exists where the recursion does not.
    assert_close(real(&series(edges, "max", 3).unwrap().partial_sums[3]), 0.0, 1e-15);
    assert_eq!(series("(1, 1, 1e200)", "[0]", 3).unwrap_err(), Error::Overflow);
}

#[test]
fn an_absorbing_state_off_the_route_does_no_harm() {
    let sum = sum_of("(1, 1, 0.5), (1, 2, 0.25), (1, 3, 0.25), (3, 3, 1)", ["1", "2"], Function::Walks);
    assert_close(real(&sum.solve(&Job::new()).unwrap().value().unwrap()), 0.5, 1e-15);
    assert_eq!(sum.converges_absolutely(&Job::new()), Ok(Some(true)));
}

#[test]
fn a_recurrent_chain_neither_converges_nor_has_a_direct_value() {
    let sum = sum_of(
        "(1, 1, 0.1), (1, 2, 0.9), (2, 1, 0.3), (2, 3, 0.7), (3, 1, \"1/3\"), (3, 2, \"2/3\")",
        ["1", "2"],
        Function::Walks,
    );
    assert_eq!(sum.converges_absolutely(&Job::new()), Ok(Some(false)));
    assert!(sum.solve(&Job::new()).unwrap().value().is_none());
}

#[test]
fn the_exponential_keeps_its_digits_through_cancellation() {
    let sum = sum_of("(1, 2, \"-30i\"), (2, 1, \"-30i\")", ["1", "1"], Function::Exponential);
    let series = sum.series(&Signature::maximal(), 2, &Job::new()).unwrap();
    assert_close(real(&series.partial_sums[2]), 30_f64.cos(), 1e-14);
    assert!(series.numerical_error < 1e-14);
}

#[test]
fn a_large_sparse_sum_has_a_direct_value() {
    let line = formats::open("path:3000", &Job::new()).unwrap().graph.stochastic().unwrap();
    // The gambler's ruin, and a sum that converges fast but is tiny far away.
    let ruin = line.absorbing(0).unwrap().absorbing(2999).unwrap();
    let damped = line.scaled(&"0.5".parse().unwrap()).unwrap();
    let sum = |graph, from, to| WalkSum::new(graph, from, to, Function::Walks, Precision::Float).unwrap();
    assert_close(
        real(&sum(&ruin, 1000, 2999).solve(&Job::new()).unwrap().value().unwrap()),
        1000.0 / 2999.0,
        1e-7,
    );
    assert_eq!(sum(&ruin, 1000, 2999).converges_absolutely(&Job::new()), Ok(Some(true)));
    let far = real(&sum(&damped, 1000, 1100).solve(&Job::new()).unwrap().value().unwrap());
    assert_close(far / (2.0 - 3_f64.sqrt()).powi(100), 2.0 / 3_f64.sqrt(), 1e-9);
}
