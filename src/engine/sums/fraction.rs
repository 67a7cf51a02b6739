//! A dressed vertex as a continued fraction, read off the dressing recursion one level at a time.

use std::collections::VecDeque;

use crate::engine::grammar::{Measure, Need, Pruner, Rule, Rules, Walks};
use crate::engine::{DressedVertex, Graph, Job, Result, Signature, Vertex};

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
    /// The cost is that of listing the simple paths as long as the last branch.
    pub fn branches(
        &self,
        graph: &Graph,
        signature: &Signature,
        most: usize,
        job: &Job,
    ) -> Result<Vec<Branch>> {
        let (mut rules, mut pruner) =
            (Rules::new(graph, signature, Measure::DressedCores), Pruner::new(graph));
        let own = self.need(&mut rules, &mut pruner)?;
        let Walks::Dressed(level) = own.state.walks else { return Ok(Vec::new()) };
        let start = Branch { cycle: vec![self.vertex], inner: Vec::new() };
        let mut open =
            VecDeque::from_iter(rules.structured_cycles(&mut pruner, &own, level).map(|rest| (start, rest)));
        let (mut branches, mut bytes) = (Vec::new(), 0);
        while branches.len() < most
            && let Some((mut branch, need)) = open.pop_front()
        {
            job.advance(1)?;
            match rules.expand(&mut pruner, &need) {
                _ if need.is_trivial() => branches.push(branch),
                Rule::Arcs { choices, .. } => {
                    for (next, then) in choices {
                        bytes += 256
                            + then.state.usable.heap_bytes()
                            + 4 * branch.cycle.len() * (1 + self.without.len());
                        job.check_memory(bytes)?;
                        open.push_back((
                            Branch { cycle: [&branch.cycle[..], &[next]].concat(), ..branch.clone() },
                            then,
                        ));
                    }
                }
                Rule::Pairs(mut pairs) => {
                    let Some((dressed, rest)) = pairs.pop() else { continue };
                    if let Walks::Dressed(level) = dressed.state.walks
                        && rules.structured_cycles(&mut pruner, &dressed, level).is_some()
                    {
                        let mut without =
                            [&self.without[..], &branch.cycle[..branch.cycle.len() - 1]].concat();
                        without.sort_unstable();
                        branch.inner.push(DressedVertex {
                            vertex: need.state.at,
                            without,
                            level: self.level + 1,
                        });
                    }
                    open.push_front((branch, rest));
                }
                Rule::Star(_) | Rule::Resolvent => {}
            }
        }
        Ok(branches)
    }
}
