//! The heaviest routes, against every walk, every core, and fractions.

use std::collections::BTreeMap;

use proptest::prelude::*;
use walkscope::{
    Caveat, Dressing, Error, Function, Graph, GraphBuilder, Job, Precision, Routes, Signature, Value,
    WalkSum, Weight, formats, irreducible_walks,
};

use crate::brute::{self, Rule, Walk};
use crate::cases::{Setting, rules, seeded, settings, signature};

fn find(graph: &Graph, (from, to): (u32, u32), signature: &Signature, limit: usize) -> Routes {
    let sum = WalkSum::new(graph, from, to, Function::Walks, Precision::Float).unwrap();
    sum.routes(signature, limit, &Job::new()).unwrap()
}

fn size(value: &Value) -> f64 {
    let (re, im) = value.entry(0, 0).unwrap();
    re.hypot(im)
}

fn is_near(a: f64, b: f64, tolerance: f64) -> bool {
    (a - b).abs() <= tolerance * a.abs().max(b.abs())
}

fn weight(text: &str) -> Weight {
    text.parse().unwrap()
}

fn family(name: &str, scale: &str) -> Graph {
    formats::open(name, &Job::new()).unwrap().graph.scaled(&weight(scale)).unwrap()
}

fn from_arcs(count: u32, arcs: impl IntoIterator<Item = (u32, u32, Weight)>) -> Graph {
    let mut builder = GraphBuilder::new();
    for vertex in 0..count {
        builder.vertex(&vertex.to_string()).unwrap();
    }
    for (from, to, weight) in arcs {
        builder.arc(from, to, Some(weight)).unwrap();
    }
    builder.build().unwrap()
}

fn any_rules() -> impl Strategy<Value = Rule> {
    prop_oneof![2 => rules(), 1 => Just(Rule::Maximal)]
}

/// Holds a list against every core of up to `longest` steps, each weighed by itself.
fn check_against_cores(
    graph: &Graph,
    found: &Routes,
    (setting, signature): (&Setting, &Signature),
    longest: usize,
    precision: Precision,
) {
    let job = Job::new();
    let weigh =
        |core: &[u32]| Dressing::new(core, signature).unwrap().weight(graph, precision, &job).unwrap().value;
    for route in &found.routes {
        assert!(route.weight.distance(&weigh(&route.core)) <= 1e-10 * size(&route.weight), "{route:?}");
    }
    assert!(found.routes.is_sorted_by(|a, b| size(&a.weight) >= size(&b.weight)));
    let Some(last_certain) = found.routes[..found.certain].last() else { return };
    for core in
        irreducible_walks(graph, setting.from, setting.to, signature, longest, &job).unwrap().members()
    {
        if found.routes.iter().all(|route| route.core != core) {
            assert!(!found.is_complete, "{core:?} is left out");
            assert!(size(&weigh(&core)) <= size(&last_certain.weight) * (1.0 + 1e-9), "{core:?} is heavier");
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The weights are so small that walks of more than 7 steps add next to nothing.
    #[test]
    fn weights_and_mean_lengths_are_those_of_the_walks(setting in settings(3), rule in any_rules(), numerators in prop::collection::vec(-9..10_i64, 9)) {
        let numerator = |from: u32, to: u32| numerators[(3 * from + to) as usize] * 2 + 1;
        let graph = setting.weighted(|from, to| Some(Weight::fraction(numerator(from, to), 10_000).unwrap()));
        let mut cells: BTreeMap<Walk, (f64, f64)> = BTreeMap::new();
        for walk in brute::walks(&setting.arcs, setting.from, setting.to, 7) {
            let weight: f64 = walk.windows(2).map(|step| numerator(step[0], step[1]) as f64 / 1e4).product();
            let cell = cells.entry(brute::reduce(&walk, &rule)).or_default();
            cell.0 += weight;
            cell.1 += weight * (walk.len() - 1) as f64;
        }
        let found = find(&graph, (setting.from, setting.to), &signature(&rule), 4);
        prop_assert_eq!(found.certain, found.routes.len());
        prop_assert!(found.routes.len() >= cells.len().min(4));
        let total: f64 = cells.values().map(|cell| cell.0).sum();
        for route in found.routes.iter().filter(|route| route.core.len() <= 4) {
            let (weight, moment) = cells[&route.core];
            prop_assert!(is_near(route.weight.entry(0, 0).unwrap().0, weight, 1e-9));
            prop_assert!(is_near(route.share.unwrap().re, weight / total, 1e-9));
            prop_assert!((route.means.length.unwrap().re - moment / weight).abs() < 1e-9);
        }
    }

    #[test]
    fn no_core_outweighs_a_certain_route(
        setting in settings(4),
        rule in any_rules(),
        numerators in prop::collection::vec((1..24_u32, 0..4_usize), 16),
        kinds in 1..5_usize,
        limit in 1..25_usize,
    ) {
        let graph = setting.weighted(|from, to| {
            let (numerator, kind) = numerators[(4 * from + to) as usize];
            let size = f64::from(numerator) / 100.0;
            Some(weight(&[format!("{size}"), format!("-{size}"), format!("{size}i"), format!("0.05-{size}i")][kind % kinds]))
        });
        let signature = signature(&rule);
        let found = find(&graph, (setting.from, setting.to), &signature, limit);
        prop_assert_eq!(found.certain, found.routes.len());
        check_against_cores(&graph, &found, (&setting, &signature), 6, Precision::Float);
    }

    /// Some arcs inside the chain are rare too, so that it has wells within wells.
    #[test]
    fn rare_exits_lose_no_digits(setting in settings(6), counts in prop::collection::vec((1..50_u32, 0..3_u32), 36)) {
        let exit = setting.vertices;
        let inner = setting.arcs.iter().map(|&(from, to)| {
            let (count, rarity) = counts[(6 * from + to) as usize];
            (from, to, weight(&format!("{count}e{}", 18 - 9 * (rarity / 2))))
        });
        let exits = (0..exit).map(|from| (from, exit, weight(&(from + 1).to_string())));
        let graph = from_arcs(exit + 1, inner.chain(exits)).stochastic().unwrap();
        let setting = Setting { to: exit, ..setting };
        let found = find(&graph, (setting.from, exit), &Signature::maximal(), 5);
        prop_assert_eq!(found.certain, found.routes.len());
        prop_assert!(is_near(size(found.total.as_ref().unwrap()), 1.0, 1e-12));
        check_against_cores(&graph, &found, (&setting, &Signature::maximal()), 6, Precision::Exact);
    }
}

#[test]
fn a_well_has_its_mean_length_at_every_signature() {
    let graph =
        from_arcs(3, [(0, 1, weight("1")), (1, 0, weight("0.999999999999999999")), (1, 2, weight("1e-18"))]);
    for signature in ["max", "[2,0]", "(2,0)", "[3,2,0]"] {
        let found = find(&graph, (0, 2), &signature.parse().unwrap(), 3);
        assert_eq!((found.certain, found.is_complete), (1, true), "{signature}");
        assert!(is_near(size(&found.routes[0].weight), 1.0, 1e-12));
        assert!(is_near(found.routes[0].means.length.unwrap().re, 2e18, 1e-12));
    }
}

#[test]
fn a_phase_gives_a_complex_mean_length() {
    // The cell is 1/(1 − x) times one arc, so its mean length is 1 + x/(1 − x), at x = i/2.
    let graph = from_arcs(2, [(0, 0, weight("0.5i")), (0, 1, weight("1"))]);
    let route = &find(&graph, (0, 1), &Signature::maximal(), 1).routes[0];
    assert!(
        is_near(route.means.length.unwrap().re, 0.8, 1e-12)
            && is_near(route.means.length.unwrap().im, 0.4, 1e-12)
    );
}

#[test]
fn ties_are_certain_without_listing_them_all() {
    let found = find(&family("grid:12x12", "0.2"), (0, 143), &"[0]".parse().unwrap(), 20);
    assert_eq!(found.certain, 20);
    assert!(found.routes.iter().all(|route| is_near(size(&route.weight), 0.2_f64.powi(22), 1e-12)));
}

#[test]
fn a_large_graph_that_elimination_would_fill_in_is_swept() {
    const COUNT: u32 = 1_500;
    let arcs = (0..COUNT).flat_map(|from| {
        [1, 7, 31, 211].map(|factor| (from, (from * factor + factor) % COUNT, weight("0.03")))
    });
    let graph = from_arcs(COUNT, arcs);
    let found = find(&graph, (0, 14), &Signature::maximal(), 2);
    assert_eq!(found.certain, 2);
    let cell = Dressing::new(&found.routes[0].core, &Signature::maximal()).unwrap();
    let expected = cell.weight(&graph, Precision::Float, &Job::new()).unwrap().value;
    assert!(is_near(size(&found.routes[0].weight), size(&expected), 1e-10));
}

#[test]
fn what_is_the_matter_is_said() {
    let max = Signature::maximal();
    let one_way = from_arcs(2, [(0, 1, weight("1"))]);
    assert_eq!(find(&one_way, (1, 0), &max, 5).caveat, Some(Caveat::NoPath));
    assert_eq!(find(&one_way, (0, 1), &max, 5).caveat, None);

    let formal = find(&family("complete:4", "0.7"), (0, 1), &"[2,0]".parse().unwrap(), 5);
    assert_eq!((formal.caveat, formal.certain, formal.routes.len()), (Some(Caveat::Diverges), 0, 5));
    let recurrent = find(&family("complete:4", "1/3"), (0, 1), &max, 5);
    assert_eq!((recurrent.caveat, recurrent.routes.len()), (Some(Caveat::Diverges), 0));
    assert_eq!(find(&family("path:9", "1e-40"), (0, 8), &max, 5).caveat, Some(Caveat::Underflows));
}

#[test]
fn the_exponential_is_certain_only_once_its_cores_are_exhausted() {
    let sum =
        WalkSum::new(&family("complete:4", "0.5"), 0, 1, Function::Exponential, Precision::Float).unwrap();
    let paths = sum.routes(&Signature::maximal(), 20, &Job::new()).unwrap();
    assert_eq!((paths.certain, paths.is_complete, paths.caveat), (5, true, None));
    assert!(is_near(paths.routes.iter().map(|route| route.share.unwrap().re).sum(), 1.0, 1e-10));
    let walks = sum.routes(&"[0]".parse().unwrap(), 20, &Job::new()).unwrap();
    assert_eq!((walks.certain, walks.routes.len(), walks.caveat), (0, 20, Some(Caveat::NoBound)));
}

#[test]
fn a_spent_budget_is_no_error_but_a_cancelled_job_is() {
    let sum = WalkSum::new(&family("grid:3x3", "0.2"), 0, 8, Function::Walks, Precision::Float).unwrap();
    let job = Job::new();
    job.expire();
    let found = sum.routes(&Signature::maximal(), 5, &job).unwrap();
    assert_eq!((found.certain, found.caveat), (0, Some(Caveat::CutShort)));
    job.cancel();
    assert_eq!(sum.routes(&Signature::maximal(), 5, &job), Err(Error::Cancelled));
}
