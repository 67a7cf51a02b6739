//! A dressed vertex as a continued fraction, read off the dressing recursion one level at a time.

use std::collections::BTreeMap;

use crate::engine::grammar::{Measure, Need, Pruner, Rule, Rules, UNBOUNDED, Walks};
use crate::engine::{DressedVertex, Graph, Job, Result, Signature, Vertex};

/// What a branch, or a dressed vertex in it, costs besides its vertices.
const BYTES_PER_BRANCH: usize = 192;

/// One term of the sum in a dressed vertex `1 / (1 − Σ …)`: a simple cycle, dressed in its turn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Branch {
    /// The cycle, from its head back to its head.
    pub cycle: Vec<Vertex>,
    /// The dressed vertices at its inner vertices, in walk order, leaving out those that are just 1.
    pub inner: Vec<DressedVertex>,
}

impl DressedVertex {
    pub(super) fn need(&self, rules: &mut Rules<'_>, pruner: &mut Pruner<'_>) -> Result<Need> {
        rules.graph.check_vertex(self.vertex)?;
        let usable = |vertex| vertex != self.vertex && self.without.binary_search(&vertex).is_err();
        Ok(rules.dressed_vertex(pruner, (self.vertex, self.level), &usable, 0))
    }

    /// The `most` shortest branches of its continued fraction, under the signature of its
    /// [`Dressing`](crate::Dressing). Ask each inner vertex for its own to go a level down.
    /// A branch costs a search for each arc that it could take. Under an exclusive signature, finding
    /// a cycle of one exact length can be exponential.
    pub fn branches(
        &self,
        graph: &Graph,
        signature: &Signature,
        most: usize,
        job: &Job,
    ) -> Result<Vec<Branch>> {
        let mut rules = Rules::new(graph, signature, Measure::DressedCores);
        let mut pruner = Pruner::new(graph);
        let dressed = self.need(&mut rules, &mut pruner)?;
        let mut open = OpenBranches::default();
        if let Some(cycles) = cycles_of(&dressed, &rules, &mut pruner) {
            open.insert(Branch { cycle: vec![self.vertex], inner: Vec::new() }, cycles, &mut pruner);
        }
        let mut branches = Vec::new();
        let mut finished_bytes = 0;
        while branches.len() < most
            && let Some((mut branch, need)) = open.pop()
        {
            job.advance(1)?;
            if need.is_trivial() {
                finished_bytes += bytes(&branch, &need);
                branches.push(branch);
                continue;
            }
            match rules.expand(&mut pruner, &need, job)? {
                Rule::Arcs { choices, .. } => {
                    for (next, then) in choices {
                        job.check()?;
                        let mut longer = branch.clone();
                        longer.cycle.push(next);
                        open.insert(longer, then, &mut pruner);
                        job.check_memory(open.bytes + finished_bytes)?;
                    }
                }
                Rule::Pairs(mut pairs) => {
                    debug_assert!(pairs.len() <= 1, "a vertex of a structured cycle is dressed in one way");
                    let Some((nested, rest)) = pairs.pop() else { continue };
                    if cycles_of(&nested, &rules, &mut pruner).is_some() {
                        branch.inner.push(self.at_end_of(&branch.cycle));
                    }
                    open.insert(branch, rest, &mut pruner);
                }
                Rule::Star(_) | Rule::Resolvent => unreachable!("a cycle goes on by arcs and visits"),
            }
        }
        Ok(branches)
    }

    /// The dressed vertex one level down, at the last vertex of a path from this one.
    fn at_end_of(&self, path: &[Vertex]) -> Self {
        let last = path.len() - 1;
        let mut without = [&self.without[..], &path[..last]].concat();
        without.sort_unstable();
        Self { vertex: path[last], without, level: self.level + 1 }
    }
}

/// The sum that a dressed vertex is the star of; `None` if it is just 1.
fn cycles_of(dressed: &Need, rules: &Rules<'_>, pruner: &mut Pruner<'_>) -> Option<Need> {
    let Walks::Dressed(level) = dressed.state.walks else { return None };
    rules.structured_cycles(pruner, dressed, level)
}

fn bytes(branch: &Branch, need: &Need) -> usize {
    let avoided: usize = branch.inner.iter().map(|inner| inner.without.len()).sum();
    BYTES_PER_BRANCH * (1 + branch.inner.len())
        + size_of::<Vertex>() * (branch.cycle.len() + avoided)
        + need.state.usable.heap_bytes()
}

/// Unfinished branches, by the least length that each can close at, and then by their vertices.
///
/// Taking the first gives the cycles shortest first, and follows one of equal promise to its end
/// before it tries the next. So 7 cycles of 30 steps do not wait for all the paths of 29.
#[derive(Default)]
struct OpenBranches {
    by_promise: BTreeMap<(usize, Vec<Vertex>), (Vec<DressedVertex>, Need)>,
    bytes: usize,
}

impl OpenBranches {
    /// Drops a branch that cannot close.
    fn insert(&mut self, branch: Branch, need: Need, pruner: &mut Pruner<'_>) {
        let mut arcs_left = 0;
        if let Walks::Visit(plan) | Walks::Rest(plan) = need.state.walks {
            let Some(way_back) = pruner.within((need.state.at, plan.goal), UNBOUNDED, &need.state.usable)
            else {
                return;
            };
            arcs_left = way_back.distance.max(plan.arcs.least()) as usize;
        }
        self.bytes += bytes(&branch, &need);
        self.by_promise.insert((branch.cycle.len() + arcs_left, branch.cycle), (branch.inner, need));
    }

    fn pop(&mut self) -> Option<(Branch, Need)> {
        let ((_, cycle), (inner, need)) = self.by_promise.pop_first()?;
        let branch = Branch { cycle, inner };
        self.bytes -= bytes(&branch, &need);
        Some((branch, need))
    }
}
