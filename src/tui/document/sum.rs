//! The sum that the document is about: the user's options, with the explorer's proposals for the rest.

use std::sync::Arc;

use super::proposed::Proposed;
use super::state::Document;
use crate::engine::{Function, Job, ModelSettings, Vertex, Weight};
use crate::formats::model::end_text;
use crate::formats::{ModelKind, Remedy, Setting, Topic};
use crate::study::models::ENDS;
use crate::study::{Command, Question, Scenario};

impl Document {
    /// Keeps the proposals up with the options and with the walk, whose ends are proposed.
    pub(super) fn propose(&mut self) {
        let from = &self.loaded.weighed;
        let walked = [self.analysis.tree().walk()[0], self.analysis.last_vertex()];
        let proposals = from.proposed_sum(walked, self.loaded.is_chain, &self.declined);
        if !Arc::ptr_eq(from, &self.sum.from) || proposals != self.sum.proposals {
            // If they do not fit, the panes say what the scenario still lacks.
            let scenario = from.with(&proposals, &Job::new()).map_or_else(|_| from.clone(), Arc::new);
            self.sum = Proposed { from: from.clone(), proposals, scenario };
        }
    }

    /// The scenario that the views of a sum ask their questions of.
    pub fn sum(&self) -> &Arc<Scenario> {
        &self.sum.scenario
    }

    pub fn model(&self) -> &ModelSettings {
        &self.sum().document.framing
    }

    /// Whether the user or the file has chosen an end.
    pub fn has_chosen_ends(&self) -> bool {
        let chosen = &self.loaded.file().framing;
        !chosen.start.is_empty() || !chosen.end.is_empty()
    }

    /// Whether it is a population with no ends, which is asked about its growth.
    pub fn has_only_a_long_run(&self) -> bool {
        self.loaded.scenario.options.kind == Some(ModelKind::Population) && !self.has_chosen_ends()
    }

    /// What the model that its sum is compared with is called, if there is one.
    pub fn baseline_name(&self) -> Option<String> {
        let options = &self.loaded.scenario.options;
        let file = options.against.as_ref().map(|path| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let name = name.trim_end_matches(".gz");
            name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_string()
        });
        let parts: Vec<String> = file.into_iter().chain(options.against_sheet.clone()).collect();
        (!parts.is_empty()).then(|| parts.join(":"))
    }

    /// Whether an option is on for its sum.
    pub fn is_on(&self, setting: Setting) -> bool {
        let model = self.model();
        match setting {
            Setting::Absorb => model.absorb,
            Setting::Rates => model.rates,
            Setting::Reactive => model.reactive,
            Setting::Labels => self.graph().names().old.is_some(),
            Setting::Blocks => model.blocks.is_some(),
            Setting::Without => !model.without.is_empty(),
            _ => self.loaded.scenario.options.has(setting),
        }
    }

    /// What turns a switch over.
    pub fn toggling(&self, switch: Setting) -> Remedy {
        if self.is_on(switch) { switch.dropped() } else { switch.on() }
    }

    /// A question about its sum.
    pub fn ask(&self, command: Command) -> Question {
        Question::about(command, self.sum())
    }

    /// A question about its long run, which has no ends.
    pub fn ask_of_the_long_run(&self, command: Command) -> Question {
        let scenario = if self.has_only_a_long_run() { &self.loaded.weighed } else { self.sum() };
        Question::about(command, scenario).leaving_out(ENDS).giving(Setting::LongRun, "")
    }

    /// A question about its recorded walks, under its signature.
    pub fn ask_of_log(&self, command: Command) -> Question {
        Question::about_the_log(command, &self.loaded.scenario).giving(Setting::Signature, &self.signature)
    }

    /// A question about a walk on its graph, under its signature.
    pub fn ask_of_walk(&self, command: Command, walk: Arc<[Vertex]>) -> Question {
        let scenario = if matches!(command, Command::Tree | Command::Reduce) {
            &self.loaded.scenario
        } else {
            &self.loaded.weighed
        };
        // A walk may pass the sum's end, so it does not stop there.
        let question = Question::about(command, scenario).leaving_out(
            Setting::about(&[Topic::Model])
                .filter(|setting| !matches!(setting, Setting::Rates | Setting::Without)),
        );
        question.of_walk(walk).giving(Setting::Signature, self.analysis.signature())
    }

    /// Whether the sum is the chance of arriving, so that each cell's weight is a chance too.
    pub fn sums_chances(&self) -> bool {
        let (sum, model) = (self.sum(), self.model());
        let is_plain = model.start.single().is_some()
            && model.end.members().iter().all(|member| member.1 == Weight::ONE);
        let ends_there = model.absorb || model.end.vertices().all(|vertex| self.graph().is_dead_end(vertex));
        (self.loaded.is_chain || model.rates)
            && is_plain
            && ends_there
            && !model.reactive
            && sum.function() == Function::Walks
            && sum.options.scale.is_none()
    }

    /// Where walks start and end, for a sentence.
    pub fn end_names(&self) -> [String; 2] {
        let ModelSettings { start, end, blocks, .. } = self.model();
        let by_vertices = |end| end_text(end, self.graph().names(), blocks.as_deref());
        let [from, to] = self.sum().document.end_names.clone();
        [from.unwrap_or_else(|| by_vertices(start)), to.unwrap_or_else(|| by_vertices(end))]
    }
}
