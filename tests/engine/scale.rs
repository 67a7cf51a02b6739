//! Deep and long walks, limits, and jobs that are stopped.

use walkscope::{
    Dressing, Error, Job, Signature, SyntaxTree, formats, irreducible_walks, nesting_power, random_walk,
};

/// `0 1 … n … 1 0`, whose tree is n deep.
fn there_and_back(depth: u32) -> Vec<u32> {
    (0..depth).chain((0..=depth).rev()).collect()
}

#[test]
fn a_tree_a_million_deep_needs_no_stack() {
    let tree = SyntaxTree::new(there_and_back(1_000_000)).unwrap();
    assert_eq!(tree.cycles().last().unwrap().depth(), 1_000_000);
    assert_eq!(tree.reduce(&Signature::maximal()).core(), [0]);
    // The levels go 0, 1, 0, 1, …, so the innermost cycle is at 1 and stays.
    let reduction = tree.reduce(&Signature::default());
    assert_eq!(reduction.core(), tree.walk());
    assert_eq!(Dressing::new(reduction.core(), &Signature::default()).unwrap().vertices().len(), 2_000_001);
}

#[test]
fn a_long_core_with_a_few_steps_added_is_counted() {
    let graph = formats::open("cycle:50000", &Job::new()).unwrap().graph;
    let path: Vec<u32> = (0..40_000).collect();
    let cell =
        Dressing::new(&path, &Signature::default()).unwrap().cell(&graph, 40_001, &Job::new()).unwrap();
    // One step forward and back at each vertex, and one backward at the first.
    assert_eq!(cell.count(40_001).to_u64(), Some(40_001));
}

#[test]
fn the_work_of_a_short_query_does_not_grow_with_the_graph() {
    let states = |side: u32| {
        let (job, middle) = (Job::new(), side / 2 * side + side / 2);
        let grid = formats::open(&format!("grid:{side}x{side}"), &job).unwrap().graph;
        let set = irreducible_walks(&grid, middle, middle + 2, &Signature::default(), 8, &job).unwrap();
        (set.total(), format!("{set:?}").matches("Production").count())
    };
    assert_eq!(states(20), states(300));
}

#[test]
fn limits_are_refused_by_name() {
    let graph = formats::open("figure", &Job::new()).unwrap().graph;
    let dressing = Dressing::new(&[0], &Signature::default()).unwrap();
    let refusals = [
        nesting_power(&[0, 0], u64::MAX).unwrap_err(),
        random_walk(&graph, 0, usize::MAX, 1).unwrap_err(),
        SyntaxTree::new(vec![u32::MAX]).unwrap_err(),
        dressing.cell(&graph, 10_001, &Job::new()).unwrap_err(),
        irreducible_walks(&graph, 0, 1, &Signature::default(), usize::MAX, &Job::new()).unwrap_err(),
    ];
    assert!(
        refusals
            .iter()
            .all(|error| matches!(error, Error::Limit { .. }) && error.to_string().contains("limit"))
    );
}

#[test]
fn a_hopeless_job_stops_when_it_is_told_to() {
    let graph = formats::open("complete:40", &Job::new()).unwrap().graph;
    for (stop, expected) in [(Job::cancel as fn(&Job), Error::Cancelled), (Job::expire, Error::BudgetSpent)] {
        let job = Job::new();
        std::thread::scope(|scope| {
            let work =
                scope.spawn(|| irreducible_walks(&graph, 0, 1, &"[9,9,9,9,0]".parse().unwrap(), 30, &job));
            while job.progress().done < 100 {
                std::thread::yield_now();
            }
            stop(&job);
            assert_eq!(work.join().unwrap().unwrap_err(), expected);
        });
    }
}
