//! The Markov chain that a log shows, and what it expects of each cell.

use crate::engine::Result;
use rustc_hash::FxHashMap;

use super::Log;
use crate::engine::{Dressing, Graph, GraphBuilder, Job, Names, Signature, Vertex};

/// The vertex that `--ends` puts before every walk.
pub(crate) const START: &str = "(start)";
/// The vertex that `--ends` puts after every walk.
pub(crate) const END: &str = "(end)";

impl Log {
    /// The arcs that the walks use, each weighing its number of uses. `names` are those that the log
    /// was read with. With ends, a walk that does not yet start at [`START`] or finish at [`END`] does.
    pub fn graph(&self, mut names: Names, with_ends: bool) -> Result<Graph> {
        let ends = if with_ends { Some((names.intern(START)?, names.intern(END)?)) } else { None };
        self.uses(names, ends)
    }

    fn uses(&self, names: Names, ends: Option<(Vertex, Vertex)>) -> Result<Graph> {
        let mut uses: FxHashMap<(Vertex, Vertex), i64> = FxHashMap::default();
        for variant in self.variants() {
            let walk = &variant.walk;
            let mut add = |from, to| *uses.entry((from, to)).or_default() += variant.count as i64;
            for step in walk.windows(2) {
                add(step[0], step[1]);
            }
            let Some((start, end)) = ends else { continue };
            if walk[0] != start {
                add(start, walk[0]);
            }
            if walk[walk.len() - 1] != end {
                add(walk[walk.len() - 1], end);
            }
        }
        let mut builder = GraphBuilder::with_names(names);
        for ((from, to), count) in uses {
            builder.arc(from, to, Some(count.into()))?;
        }
        builder.build()
    }

    /// For each irreducible core, the probability of its whole cell under the observed chain with
    /// its ends. One recursion serves all, and costs as [`Dressing::weight`] does.
    pub fn expected(&self, cores: &[&[Vertex]], signature: &Signature, job: &Job) -> Result<Vec<f64>> {
        let visits = self.variants().iter().flat_map(|variant| &variant.walk);
        let Some(&last) = visits.max() else { return Ok(vec![0.0; cores.len()]) };
        // Walks that have their ends already take these two with probability 1, which changes nothing.
        let (start, end) = (last + 1, last + 2);
        let chain = self.uses(Names::numbered(u64::from(end) + 1)?, Some((start, end)))?.stochastic()?;
        let mut dressings = Vec::with_capacity(cores.len());
        for core in cores {
            job.check()?;
            dressings.push(Dressing::new(&[&[start], *core, &[end]].concat(), signature)?);
        }
        job.begin("weighing the cells", None);
        let weights = Dressing::weights(&dressings, &chain, job)?;
        Ok(weights.iter().map(|weight| weight.floats()[0].re).collect())
    }
}
