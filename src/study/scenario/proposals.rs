//! The options that the explorer proposes, so that it has a sum to show before the user has set one up.
//! They are ordinary options: the screen shows them, and a command line can give them.

use super::resolved::Scenario;
use crate::engine::log::{END, START};
use crate::engine::{Function, Vertex};
use crate::formats::{AUTOMATIC_SCALE, Remedy, Setting, Topic};

impl Scenario {
    /// Where the walks of a log's chain start and end. Its weights are counts.
    pub fn chain_ends(&self) -> Option<[Vertex; 2]> {
        let graph = &self.log.as_ref().and(Some(&self.document))?.graph;
        Some([graph.vertex(START)?, graph.vertex(END)?])
    }

    /// A log's counts mean nothing as weights until they are made probabilities.
    pub fn proposed_weights(&self) -> Remedy {
        let has_counts =
            self.chain_ends().is_some() && self.options.scale.is_none() && !self.document.framing.rates;
        if has_counts { Setting::Stochastic.on() } else { Remedy::default() }
    }

    /// What leaves the plain walks between its ends: no blocks, and no stop on arrival.
    pub fn proposed_counting(&self) -> Remedy {
        let (graph, model) = (&self.document.graph, &self.document.framing);
        let mut changes =
            Vec::from_iter((self.function() != Function::Walks).then(|| Setting::Function.to("walks")));
        if model.blocks.is_some() || model.absorb || model.reactive {
            // The ends may have been named by their blocks, so they are named again by their vertices.
            changes.extend(
                self.given
                    .among(Setting::about(&[Topic::Model]))
                    .filter(|&it| it != Setting::Rates)
                    .map(Setting::dropped),
            );
            changes.extend(model.start.vertices().map(|vertex| Setting::From.to(graph.name(vertex))));
            changes.extend(model.end.vertices().map(|vertex| Setting::To.to(graph.name(vertex))));
            changes.extend(model.without.iter().map(|&vertex| Setting::Without.to(graph.name(vertex))));
            changes.extend(model.blocks.is_some().then(|| Setting::Blocks.to("none")));
        }
        Remedy::default().and(changes)
    }

    /// Ends that are missing are those of a log's chain, or else `usual_ends`. The walks of a Markov chain
    /// stop on arrival, and a graph with no weights gets a scale at which they converge.
    pub fn proposed_sum(&self, usual_ends: [Vertex; 2], is_chain: bool, declined: &[Setting]) -> Remedy {
        let (graph, model, saved) =
            (&self.document.graph, &self.document.framing, &self.source.document.framing);
        let [first, last] = self.chain_ends().unwrap_or(usual_ends);
        let start = if model.start.is_empty() { first.into() } else { model.start.clone() };
        let end = if model.end.is_empty() { last.into() } else { model.end.clone() };
        // A model that was saved with its ends has all its options already.
        let is_open = self.function() == Function::Walks && (model.end != saved.end || saved.end.is_empty());
        let goes_on = start != end && !end.vertices().all(|vertex| graph.is_dead_end(vertex));
        let absorbs = is_open && (is_chain || model.rates) && goes_on && !model.absorb && !model.reactive;
        let scales = is_open && !graph.is_weighted() && !model.rates && self.options.scale.is_none();
        let is_welcome = |setting| !declined.contains(&setting);
        let proposals = [
            model.start.is_empty().then(|| Setting::From.to(graph.name(first))),
            model.end.is_empty().then(|| Setting::To.to(graph.name(last))),
            (absorbs && is_welcome(Setting::Absorb)).then(|| Setting::Absorb.on()),
            scales.then(|| Setting::Scale.to(AUTOMATIC_SCALE)),
        ];
        Remedy::default().and(proposals.into_iter().flatten())
    }
}
