//! Keeps the largest part of a graph in which every vertex can reach every other.
//!
//! The other vertices lose their arcs first, and go only after the ends, blocks and labels have been joined,
//! since those are written for the whole file.

use crate::engine::{End, Vertex};
use crate::formats::notation::{counted, some_of};
use crate::formats::{Document, Options, Result, Setting, Words, note, refuse, words};

impl Document {
    pub(super) fn cut_off_smaller_parts(&mut self) -> Result<()> {
        let kept = self.graph.largest_class()?;
        if kept.len() < self.graph.vertex_count() {
            let is_kept = self.graph.marking(kept.iter().copied());
            self.graph = self.graph.keeping(|from, to| is_kept[from as usize] && is_kept[to as usize])?;
            self.kept = Some(kept.into());
        }
        Ok(())
    }

    /// Fails if an end has no vertex left.
    pub(super) fn drop_smaller_parts(&mut self) -> Result<()> {
        let Some(kept) = self.kept.clone() else { return Ok(()) };
        let moved = |vertex: Vertex| kept.binary_search(&vertex).ok().map(|place| place as Vertex);
        let dropped: Vec<&str> = self
            .graph
            .vertices()
            .filter(|&vertex| moved(vertex).is_none())
            .map(|vertex| self.graph.name(vertex))
            .collect();
        let note = note!(
            "kept the largest connected part, of ",
            counted(kept.len(), "vertex"),
            ", and dropped ",
            counted(dropped.len(), "vertex"),
            ": ",
            some_of(dropped.iter().copied())
        );
        for (end, name, setting) in
            [(&self.framing.start, "start", Setting::From), (&self.framing.end, "end", Setting::To)]
        {
            if !end.is_empty() && end.vertices().all(|vertex| moved(vertex).is_none()) {
                refuse!(words!(
                    "the {name} lies outside the largest connected part; choose another with ",
                    setting,
                    ", or leave out ",
                    Setting::Connected.dropped()
                ));
            }
        }
        self.tell([note]);
        self.graph = self.graph.only(&kept)?;
        self.framing = self.framing.carried(&self.graph, moved)?;
        self.walks = self.walks.iter().filter_map(|walk| walk.iter().copied().map(moved).collect()).collect();
        self.unexplained_stops = self.unexplained_stops.iter().copied().filter_map(moved).collect();
        self.cases = None;
        Ok(())
    }

    /// The offer to keep the largest part, if that has a cycle and some of each end.
    pub(super) fn offer_of_one_part(&self, options: &Options) -> Option<Words> {
        let (graph, model) = (&self.graph, &self.framing);
        let kept = graph.largest_class().ok().filter(|kept| kept.len() < graph.vertex_count())?;
        let is_left =
            |end: &End| end.is_empty() || end.vertices().any(|vertex| kept.binary_search(&vertex).is_ok());
        let has_cycle = kept.len() > 1 || kept.iter().any(|&only| graph.has_arc(only, only));
        // A chain that loses some arcs must be made to sum to 1 again.
        let is_normalised = options.stochastic || model.rates || options.kind.is_some();
        let remedy = Setting::Connected
            .on()
            .and((graph.is_chain() && !is_normalised).then(|| Setting::Stochastic.on()));
        (has_cycle && (options.long_run || (is_left(&model.start) && is_left(&model.end))))
            .then(|| words!("keep the largest connected part with ", remedy, ", or "))
    }
}
