//! The graph that some walks show: its arcs, each weighing its number of uses.

use rustc_hash::FxHashMap;

use crate::engine::{Graph, GraphBuilder, Names, Vertex};
use crate::formats::error::{Result, refuse};

/// How often some walks use each arc.
#[derive(Default)]
pub(crate) struct Uses(FxHashMap<(Vertex, Vertex), i64>);

impl Uses {
    /// Counts `count` walks like this one.
    pub fn add(&mut self, walk: &[Vertex], count: u64) -> Result<()> {
        self.add_pairs(walk, 1, count)
    }

    /// The same, with an arc for each pair of visits that are `lag` steps apart.
    pub fn add_pairs(&mut self, walk: &[Vertex], lag: usize, count: u64) -> Result<()> {
        for (&from, &to) in walk.iter().zip(walk.iter().skip(lag)) {
            let uses = self.0.entry((from, to)).or_default();
            let Some(more) = uses.checked_add_unsigned(count) else {
                refuse!(Limit: "an arc is used more than {} times; scale the counts down", i64::MAX);
            };
            *uses = more;
        }
        Ok(())
    }

    pub fn graph(self, names: Names) -> Result<Graph> {
        let mut builder = GraphBuilder::with_names(names);
        for ((from, to), uses) in self.0 {
            builder.arc(from, to, Some(uses.into()))?;
        }
        Ok(builder.build()?)
    }
}
