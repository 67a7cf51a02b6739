//! The graph that some walks show: its arcs, each weighing its number of uses.

use rustc_hash::FxHashMap;

use crate::engine::{Graph, GraphBuilder, Names, Vertex, grouped};
use crate::formats::error::{Result, refuse};
use crate::formats::notation::cited;
use crate::formats::{Notice, Setting, warning};

/// How often some walks use each arc.
#[derive(Default)]
pub(crate) struct Uses(FxHashMap<(Vertex, Vertex), i64>);

impl Uses {
    /// Counts `count` walks like this one.
    pub fn add(&mut self, walk: &[Vertex], count: u64) -> Result<()> {
        for step in walk.windows(2) {
            let uses = self.0.entry((step[0], step[1])).or_default();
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

/// How many walks stop at each vertex, which the arcs alone do not show.
#[derive(Default)]
pub(super) struct Stops(FxHashMap<Vertex, u128>);

impl Stops {
    pub fn add(&mut self, walk: &[Vertex], count: u64) {
        if let Some(&last) = walk.last() {
            *self.0.entry(last).or_default() += u128::from(count);
        }
    }

    pub fn walk_count(&self) -> u128 {
        self.0.values().sum()
    }

    /// Names the vertex whose outgoing shares the ends would change for the most walks. The one stop of
    /// a lone trajectory is only where its record ends.
    pub fn note(&self, uses: &Uses, names: &Names) -> Option<Notice> {
        let mut departures: FxHashMap<Vertex, u128> = FxHashMap::default();
        for (&(from, _), &count) in &uses.0 {
            *departures.entry(from).or_default() += u128::from(count.unsigned_abs());
        }
        let passed = self.0.iter().filter(|(vertex, _)| departures.contains_key(vertex));
        let (&vertex, &stops) = passed.max_by_key(|&(&vertex, &stops)| (stops, std::cmp::Reverse(vertex)))?;
        (self.walk_count() > 1).then(|| {
            warning!(
                "the weights leave out that walks stop, as ",
                grouped(stops),
                " of ",
                grouped(stops + departures[&vertex]),
                " visits to ",
                cited(names.get(vertex)),
                " do; ",
                Setting::Ends.on(),
                " counts that"
            )
        })
    }
}
