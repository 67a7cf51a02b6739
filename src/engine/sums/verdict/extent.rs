//! How long the cores of a sum get.
//!
//! A core with a cycle in it has one that hangs on its base path, and that cycle can be repeated at
//! will. So either the cores are just the simple paths, or they have no greatest length.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::engine::error::remembered;
use crate::engine::{
    ABOUT_A_SECOND, Error, Graph, Job, Result, Signature, Value, Vertex, WalkSet, irreducible_cycles,
    irreducible_walks,
};

/// The work that one question may take, before it is left open.
const ALLOWANCE: u64 = ABOUT_A_SECOND / 100;

/// The shape of a graph all of whose arcs lie on walks between the `ends`.
#[derive(Clone, Debug)]
pub(crate) struct Extent {
    ends: (Vertex, Vertex),
    /// How many vertices the walks visit.
    vertices: usize,
    /// The size of the largest strong component, and a vertex at which walks enter it.
    knot: (usize, Vertex),
    /// The length of some long simple path between the ends.
    long_path: usize,
    longest_path: OnceLock<Option<usize>>,
    finite: Arc<Mutex<FxHashMap<Signature, Option<bool>>>>,
}

impl Extent {
    /// Takes linear time.
    pub fn of(graph: &Graph, ends: (Vertex, Vertex)) -> Self {
        let mut largest = graph.strong_components().into_iter().max_by_key(Vec::len).unwrap_or_default();
        largest.sort_unstable();
        let visited: Vec<Vertex> = graph.by_distance(ends.0).map(|(vertex, _)| vertex).collect();
        let entrance = visited.iter().find(|vertex| largest.binary_search(vertex).is_ok());
        Self {
            ends,
            vertices: visited.len(),
            knot: (largest.len(), entrance.copied().unwrap_or(ends.0)),
            long_path: long_path(graph, ends),
            longest_path: OnceLock::new(),
            finite: Arc::default(),
        }
    }

    /// Whether every core is a simple path. The `terms` of the series may show that some is not.
    pub fn is_finite(
        &self,
        graph: &Graph,
        signature: &Signature,
        terms: &[Value],
        job: &Job,
    ) -> Result<Option<bool>> {
        if signature.is_maximal() {
            return Ok(Some(true));
        }
        if self.knot.0 <= 1 {
            return Ok(Some(graph.loop_count() == 0 || signature.admits(0, 1)));
        }
        let has_long_core = terms.iter().skip(self.vertices).any(|term| term.norm() > term.error());
        if signature.resums_loops_at_most() || has_long_core {
            return Ok(Some(false));
        }
        let known = || self.finite.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&answer) = known().get(signature) {
            return Ok(answer);
        }
        let answer = briefly(job, |job| self.has_only_paths(graph, signature, job))?;
        known().insert(signature.clone(), answer);
        Ok(answer)
    }

    fn has_only_paths(&self, graph: &Graph, signature: &Signature, job: &Job) -> Result<bool> {
        let (size, entrance) = self.knot;
        // The least cycle that is not resummed has at most one simple cycle at each level, and one more.
        let longest_cycle = (signature.entries().len() + 1) * size;
        // A short one is nearly always there, and is far cheaper to find than whole cores are.
        let mut length = 2;
        while length < longest_cycle {
            length = (length + length / 2).min(longest_cycle);
            if irreducible_cycles(graph, entrance, signature, 0, length, job)?.min_length().is_some() {
                return Ok(false);
            }
        }
        let (from, to) = self.ends;
        let cores = irreducible_walks(graph, from, to, signature, self.vertices + longest_cycle, job)?;
        Ok(cores.total() == self.paths(graph, job)?.total())
    }

    /// Whether a simple path of more steps than `order` is known without a search.
    pub fn has_path_over(&self, order: usize) -> bool {
        self.long_path > order
    }

    /// Whether no simple path has more steps than `order`.
    pub fn paths_end_by(&self, graph: &Graph, order: usize, job: &Job) -> Result<Option<bool>> {
        if self.ends.0 == self.ends.1 || self.vertices <= order + 1 {
            return Ok(Some(true));
        }
        if self.has_path_over(order) {
            return Ok(Some(false));
        }
        let search = |job: &Job| {
            let paths = self.paths(graph, job)?;
            Ok((0..self.vertices).rfind(|&length| paths.count(length) > 0.into()).unwrap_or(0))
        };
        let longest = remembered(&self.longest_path, || briefly(job, search))?;
        Ok(longest.map(|longest| longest <= order))
    }

    fn paths(&self, graph: &Graph, job: &Job) -> Result<WalkSet> {
        irreducible_walks(graph, self.ends.0, self.ends.1, &Signature::maximal(), self.vertices - 1, job)
    }
}

/// `None` if the search is too large for its allowance.
pub(super) fn briefly<T>(job: &Job, search: impl FnOnce(&Job) -> Result<T>) -> Result<Option<T>> {
    match search(&job.allowing(ALLOWANCE)) {
        Err(Error::BudgetSpent | Error::OutOfMemory | Error::Hopeless | Error::Limit { .. }) => {
            job.check().map(|()| None)
        }
        result => result.map(Some),
    }
}

/// The length of the longest path between the ends that one depth-first search meets.
fn long_path(graph: &Graph, (from, to): (Vertex, Vertex)) -> usize {
    if from == to {
        return 0;
    }
    let mut is_seen = vec![false; graph.vertex_count()];
    is_seen[from as usize] = true;
    let mut stack = vec![graph.successors(from).iter()];
    let mut longest = 0;
    while let Some(choices) = stack.last_mut() {
        match choices.next() {
            None => _ = stack.pop(),
            Some(&next) if next == to => longest = longest.max(stack.len()),
            Some(&next) if is_seen[next as usize] => {}
            Some(&next) => {
                is_seen[next as usize] = true;
                stack.push(graph.successors(next).iter());
            }
        }
    }
    longest
}
