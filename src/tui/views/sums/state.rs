//! What the Sums view works out.

use std::sync::Arc;

use num_complex::Complex64;

use super::line::Line;
use super::sweeping::Sweeping;
use crate::engine::{self, Draws, Dressing, Function, Graph, ModelSettings, Signature};
use crate::formats::Setting;
use crate::study::questions::routes::RoutesReport;
use crate::study::questions::signatures::TrialReport;
use crate::study::{Command, Question};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::fraction::{Fraction, Path, Term};
use crate::tui::views::shared::routes::HasRoutes;
use crate::tui::views::shared::sampler::{self, SEED, SMALL_GRAPH, Sampler};
use crate::tui::views::shared::setup::{Setup, SetupSlot, inclusive};
use crate::tui::views::shared::table_pane::List;
use crate::tui::widgets::cursor::Cursor;

/// How far past the shortest walk the order starts, on a small graph and on any other.
const FIRST_ADDED: (usize, usize) = (60, 20);

/// What walks are drawn for: the framing, the function, the order and the scale.
type Drawn = (ModelSettings, Function, usize, Complex64);

#[derive(Default)]
pub(in crate::tui::views) struct SumsView {
    /// The order is this much past the shortest walk.
    pub(super) added: usize,
    pub(super) pinned: Vec<Signature>,
    pub(super) unfolded: Vec<Path>,
    pub(super) setup: SetupSlot,
    /// The pinned signatures, and the current one.
    pub(super) lines: Vec<Line>,
    pub(super) sampler: Sampler<Drawn>,
    /// The scale at which the walks were drawn.
    drawn_at: Complex64,
    pub(super) routes: List<RoutesReport>,
    pub(super) sweep: Sweeping,
    pub(super) fraction: Slot<(Id, Signature, Vec<Path>, bool), Vec<Term>>,
    /// Whether the table of signatures shows, in place of the routes and the fraction.
    pub(super) compares: bool,
    pub(super) trials: List<TrialReport>,
    pub(super) line: Cursor,
    pub(super) term: Cursor,
}

impl HasRoutes for SumsView {
    fn routes(&self) -> &List<RoutesReport> {
        &self.routes
    }
}

impl SumsView {
    pub(super) fn on(graph: &Graph) -> Self {
        let is_small = graph.vertex_count() <= SMALL_GRAPH;
        let mut pinned = vec![inclusive(&[])];
        if is_small {
            pinned.extend([inclusive(&[2]), inclusive(&[2, 2]), Signature::maximal()]);
        }
        let added = if is_small { FIRST_ADDED.0 } else { FIRST_ADDED.1 };
        Self { added, pinned, unfolded: vec![Path::new()], ..Self::default() }
    }

    pub(super) fn order(&self) -> usize {
        let shortest = self.setup.latest().and_then(|setup| setup.shortest).unwrap_or(0);
        (shortest + self.added).min(engine::limits::ORDER.most as usize)
    }

    /// The series of all its lines, up to the order that all have reached.
    pub(super) fn series_question(&self, document: &Document) -> Option<Question> {
        let order = self.lines.iter().filter_map(Line::exact_to).min()?;
        let sum = document.ask(Command::Sum).giving(Setting::Order, order);
        let ready = self.lines.iter().filter(|line| line.series().is_some());
        Some(ready.fold(sum, |sum, line| sum.giving(Setting::Signature, &line.signature)))
    }

    /// The same, estimated from as many walks as have been drawn.
    pub(super) fn estimate_question(&self, document: &Document) -> Option<Question> {
        let draws =
            self.sampler.draws().filter(|_| self.lines.iter().any(|line| line.estimate.value().is_some()))?;
        let sum =
            document.ask(Command::Sum).giving(Setting::Order, self.order()).giving(Setting::Estimate, "");
        let sum = sum.giving(Setting::Draws, draws.len()).giving(Setting::Seed, SEED);
        let estimated = self.lines.iter().filter(|line| line.estimate.value().is_some());
        Some(estimated.fold(sum, |sum, line| sum.giving(Setting::Signature, &line.signature)))
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let Some(setup) = Setup::want(&mut self.setup, context) else { return };
        self.want_lines(&setup, context);
        self.want_estimates(&setup, context);
        if self.compares {
            // Each signature has about a second.
            let seconds = (context.jobs.budget().limited_time() / 3).as_secs_f64();
            let trials = context.document.ask(Command::Signatures).giving(Setting::Order, self.order());
            return self.trials.answer.ask(
                trials.giving(Setting::Budget, seconds),
                Pace::Budgeted,
                context.jobs,
            );
        }
        let signatures = self.lines.iter().map(|line| line.signature.clone()).collect();
        self.sweep.want(&setup, signatures, self.order(), context);
        self.routes.want(context.document.signature(), context);
        let (signature, unfolded) = (context.document.signature().clone(), self.unfolded.clone());
        let key = (setup.id, signature.clone(), unfolded.clone(), context.document.shows_codes());
        let (loaded, shows_codes) = (context.document.loaded().clone(), context.document.shows_codes());
        // The shape of the fraction is quick to find, even where its values are not.
        let is_small = context.document.graph().vertex_count() <= SMALL_GRAPH;
        self.fraction.grow(key, Pace::Budgeted, context.jobs, move |job, publish| {
            let names = loaded.codes.as_deref().filter(|_| shows_codes).unwrap_or(loaded.graph().names());
            let (graph, model) = (&setup.checked.sum.lowered.graph, &setup.checked.sum.model);
            let names = if model.names().len() == names.len() { names } else { model.names() };
            let Some(&first) = model.walks.first_parts().first() else {
                publish(Vec::new());
                return Ok(());
            };
            let first = Dressing::new(&[first], &signature)?.at(0);
            let terms = |has_values| {
                Fraction { graph, names, signature: &signature, has_values }.terms(
                    first.clone(),
                    |path| unfolded.contains(path),
                    job,
                )
            };
            if !is_small {
                publish(terms(false)?);
            }
            // In the exponential a dressed vertex is a function of z, and has no one value.
            publish(terms(setup.scenario.function() != Function::Exponential)?);
            Ok(())
        });
    }

    fn want_lines(&mut self, setup: &Arc<Setup>, context: &mut Context<'_>) {
        let mut signatures = self.pinned.clone();
        if !signatures.contains(context.document.signature()) {
            signatures.push(context.document.signature().clone());
        }
        let order = self.order();
        let mut old = std::mem::take(&mut self.lines);
        for signature in signatures {
            let place = old.iter().position(|line| line.signature == signature);
            let mut line = place.map_or_else(|| Line::new(signature), |place| old.swap_remove(place));
            line.want_exact(setup, order, context);
            self.lines.push(line);
        }
    }

    fn want_estimates(&mut self, setup: &Arc<Setup>, context: &mut Context<'_>) {
        let document = context.document;
        let falls_short = |line: &Line| sampler::is_called_for(line.exact.wait(), document);
        if !setup.can_be_estimated() || !self.lines.iter().any(falls_short) {
            return;
        }
        let scale = setup.scale().entry(0, 0).float();
        let order = self.order();
        let drawn =
            |scale| (setup.scenario.document.framing.clone(), setup.scenario.function(), order, scale);
        let serves = |draws: &Draws| draws.serves(scale / self.drawn_at);
        if !self.sampler.is_for(&drawn(self.drawn_at), document) || !self.sampler.draws().is_some_and(serves)
        {
            self.drawn_at = scale;
        }
        let sum = setup.clone();
        self.sampler.want(drawn(self.drawn_at), context, move |seed, job| {
            Draws::for_sum(&sum.checked.sum, order, seed, job)
        });
        let factor = if scale == self.drawn_at { Complex64::ONE } else { scale / self.drawn_at };
        let mut errors = Some(0.0_f64);
        for line in self.lines.iter_mut().filter(|line| falls_short(line)) {
            let signature = line.signature.clone();
            self.sampler.evaluate(&mut line.estimate, setup.id, context, move |draws, job| {
                draws.estimate(&signature, factor, job)
            });
            errors = errors.zip(line.errors()).map(|(worst, errors)| worst.max(errors));
        }
        if let Some(errors) = errors {
            self.sampler.tighten(errors, context);
        }
    }
}
