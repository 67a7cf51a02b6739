//! The sum that the document is about: what was chosen, with the rest filled in.

use super::settings::{Choices, SumSettings};
use super::state::Document;
use crate::engine::{End, Function, ModelSettings, Weight};
use crate::formats::model::end_text;

impl Document {
    /// As it was chosen, which is how it is saved.
    pub fn chosen_framing(&self) -> ModelSettings {
        ModelSettings { absorb: self.choices.absorbs == Some(true), ..self.choices.framing.clone() }
    }

    /// The ends are those chosen, an observed chain's, or the walk's. The walks of a chain go on for ever, so
    /// unless it is said otherwise they end on their first arrival.
    pub fn sum_settings(&self) -> SumSettings {
        let Choices { mut framing, function, scale, absorbs } = self.choices.clone();
        let walked = (self.analysis.tree().walk()[0], self.analysis.last_vertex());
        let (first, last) = self.loaded.chain_ends().unwrap_or(walked);
        for (end, usual) in [(&mut framing.start, first), (&mut framing.end, last)] {
            if end.is_empty() {
                *end = usual.into();
            }
        }
        let is_chain = self.loaded.is_chain || framing.rates;
        let goes_on = is_chain && framing.start != framing.end && !self.stops_at(&framing.end);
        framing.absorb = absorbs.unwrap_or(goes_on && function == Function::Walks);
        SumSettings { framing, function, scale }
    }

    fn stops_at(&self, end: &End) -> bool {
        end.vertices().all(|vertex| self.graph().successors(vertex).is_empty())
    }

    /// Whether the sum is the chance of arriving, so that each cell's weight is a chance too.
    pub fn sums_chances(&self) -> bool {
        let SumSettings { framing, function, scale } = self.sum_settings();
        let is_plain = framing.start.single().is_some()
            && framing.end.members().iter().all(|member| member.1 == Weight::ONE);
        let ends_there = framing.absorb || self.stops_at(&framing.end);
        (self.loaded.is_chain || framing.rates)
            && is_plain
            && ends_there
            && !framing.reactive
            && function == Function::Walks
            && scale.is_none()
    }

    /// The walks that are counted, whose weights and blocks do not matter.
    pub fn counted_walks(&self) -> ModelSettings {
        let ModelSettings { start, end, without, .. } = self.sum_settings().framing;
        ModelSettings { start, end, without, ..ModelSettings::default() }
    }

    /// Where walks start and end, for a sentence.
    pub fn end_names(&self) -> [String; 2] {
        let ModelSettings { start, end, blocks, .. } = self.sum_settings().framing;
        [start, end].map(|end| end_text(&end, self.graph().names(), blocks.as_deref()))
    }
}
