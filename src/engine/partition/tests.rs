//! What the searches cost, in units of work.

use super::{irreducible_walks, maximum_signature};
use crate::engine::grammar::{Measure, Pruner, Rules};
use crate::engine::{Error, Graph, GraphBuilder, Job, Signature};

#[test]
fn the_work_of_a_short_query_does_not_grow_with_the_graph() {
    let work = |side: u32| {
        let grid = Graph::grid(side as _, side as _, &Job::new()).unwrap();
        let middle = side / 2 * side + side / 2;
        let is_enough = |&units: &u64| {
            let job = Job::new().allowing(units);
            irreducible_walks(&grid, middle, middle + 2, &Signature::default(), 6, &job).is_ok()
        };
        let least_units = Vec::from_iter(0..100_000).partition_point(|units| !is_enough(units));
        let mut pruner = Pruner::new(&grid);
        Rules::new(&grid, &Signature::default(), Measure::BareCores).irreducible_walks(
            &mut pruner,
            middle,
            middle + 2,
            6,
        );
        [least_units, pruner.take_arcs_scanned()]
    };
    let small = work(20);
    assert!(small.iter().all(|count| (100..100_000).contains(count)), "{small:?}");
    assert_eq!(work(200), small);
}

const SOURCES: u32 = 20_000;

/// A 3×3 grid, and many more vertices that point into it.
fn grid_with_sources() -> GraphBuilder {
    let mut builder = GraphBuilder::new();
    for vertex in 0..9 + SOURCES {
        builder.vertex(&vertex.to_string()).unwrap();
    }
    for (from, to, _) in Graph::grid(3, 3, &Job::new()).unwrap().arcs() {
        builder.arc(from, to, None).unwrap();
    }
    for source in 9..9 + SOURCES {
        builder.arc(source, source % 9, None).unwrap();
    }
    builder
}

#[test]
fn a_vertex_on_no_cycle_costs_the_maximum_signature_one_unit() {
    let alone = Job::new();
    let expected = maximum_signature(&Graph::grid(3, 3, &Job::new()).unwrap(), &alone);
    let job = Job::new();
    assert_eq!(maximum_signature(&grid_with_sources().build().unwrap(), &job), expected);
    let extra = job.progress().done - alone.progress().done;
    assert!((u64::from(SOURCES)..u64::from(SOURCES) + 200).contains(&extra), "{extra}");
}

#[test]
fn arcs_from_unusable_vertices_are_counted_as_work() {
    // A way back to the sources puts them in the grid's component.
    let mut builder = grid_with_sources();
    let hub = builder.vertex("hub").unwrap();
    builder.arc(8, hub, None).unwrap();
    for source in 9..9 + SOURCES {
        builder.arc(hub, source, None).unwrap();
    }
    let graph = builder.build().unwrap();
    let mut pruner = Pruner::new(&graph);
    pruner.corridor((0, 0), 8, |vertex| (1..9).contains(&vertex), usize::MAX);
    assert!(pruner.take_arcs_scanned() > SOURCES as usize);
    assert_eq!(maximum_signature(&graph, &Job::new().allowing(1_000_000)), Err(Error::BudgetSpent));
}
