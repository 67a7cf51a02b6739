//! Deep and long walks, limits, and jobs that are stopped.

use walkscope::{
    Dressing, Error, Job, Precision, Signature, SyntaxTree, formats, irreducible_walks, nesting_power,
    random_walk,
};

use crate::cases::Setting;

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
fn a_resolvent_is_bounded_by_memory_and_by_nothing_else() {
    // Round a one-way ring of odd length whose arcs weigh −1, the closed walks sum to 1/(1 + 1).
    let weigh_ring = |vertices: u32| {
        let arcs = (0..vertices).map(|vertex| (vertex, (vertex + 1) % vertices)).collect();
        let ring = Setting { vertices, arcs, from: 0, to: 0 }.weighted(|_, _| "-1".parse().ok());
        let weight =
            Dressing::new(&[0], &Signature::maximal())?.weight(&ring, Precision::Exact, &Job::new())?;
        Ok(weight.value.to_string())
    };
    assert_eq!(weigh_ring(1_201), Ok("1/2".into()));
    assert_eq!(weigh_ring(20_001), Err(Error::OutOfMemory));
}

#[test]
fn endless_sampling_stops_when_it_is_told_to() {
    let graph = formats::open("figure", &Job::new()).unwrap().graph;
    let cell = Dressing::new(&[0], &Signature::default()).unwrap().cell(&graph, 30, &Job::new()).unwrap();
    assert_eq!(cell.draw(20, 7, &Job::new()), Ok(cell.samples(7).take(20).collect()));
    let job = Job::new();
    std::thread::scope(|scope| {
        let work = scope.spawn(|| cell.draw(usize::MAX, 7, &job));
        while job.progress().done < 100 && !work.is_finished() {
            std::thread::yield_now();
        }
        job.cancel();
        assert_eq!(work.join().unwrap(), Err(Error::Cancelled));
    });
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
