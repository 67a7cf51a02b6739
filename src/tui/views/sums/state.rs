//! What the Sums view works out.

use std::sync::Arc;

use num_complex::Complex64;

use super::line::Line;
use super::sweeping::Sweeping;
use crate::engine::{self, Draws, Dressing, Function, Graph, ModelSettings, Signature};
use crate::study::Budget;
use crate::study::checked::Judged;
use crate::study::clock::Clock;
use crate::study::trials::TrialReport;
use crate::tui::context::Context;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::fraction::{Fraction, Path, Term};
use crate::tui::views::shared::routes::RouteList;
use crate::tui::views::shared::sampler::{self, SMALL_GRAPH, Sampler};
use crate::tui::views::shared::setup::{Setup, SetupSlot, inclusive};
use crate::tui::widgets::cursor::Cursor;

/// The relative error that the table of signatures asks of a series.
pub(super) const TOLERANCE: f64 = 1e-8;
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
    pub(super) routes: RouteList,
    pub(super) sweep: Sweeping,
    pub(super) fraction: Slot<(Id, Signature, Vec<Path>, bool), Vec<Term>>,
    /// Whether the table of signatures shows, in place of the routes and the fraction.
    pub(super) compares: bool,
    pub(super) trials: Slot<(Id, usize), TrialReport>,
    pub(super) trial: Cursor,
    pub(super) line: Cursor,
    pub(super) term: Cursor,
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

    /// The exact series, as far as each has come.
    pub(super) fn ready_lines(&self) -> Vec<Arc<Judged>> {
        self.lines.iter().filter_map(|line| line.exact.so_far().cloned()).collect()
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let Some(setup) = Setup::want(&mut self.setup, context) else { return };
        self.want_lines(&setup, context);
        self.want_estimates(&setup, context);
        if self.compares {
            let order = self.order();
            // Each signature has about a second.
            let budget =
                Budget { time: Some(context.jobs.budget().limited_time() / 3), ..context.jobs.budget() };
            return self.trials.grow((setup.id, order), Pace::Budgeted, context.jobs, move |job, publish| {
                let untried = TrialReport {
                    checked: setup.checked.clone(),
                    order,
                    tolerance: TOLERANCE,
                    trials: Vec::new(),
                };
                let report = untried.tried(Vec::new(), &Clock::new(budget, job), publish)?;
                job.check()?;
                publish(report);
                Ok(())
            });
        }
        let signatures = self.lines.iter().map(|line| line.signature.clone()).collect();
        self.sweep.want(&setup, signatures, self.order(), context);
        self.routes.want(setup.clone(), context);
        let (signature, unfolded) = (context.document.signature().clone(), self.unfolded.clone());
        let key = (setup.id, signature.clone(), unfolded.clone(), context.document.shows_codes());
        let (loaded, shows_codes) = (context.document.loaded().clone(), context.document.shows_codes());
        // The shape of the fraction is quick to find, even where its values are not.
        let is_small = context.document.graph().vertex_count() <= SMALL_GRAPH;
        self.fraction.grow(key, Pace::Budgeted, context.jobs, move |job, publish| {
            let names = loaded.codes.as_ref().filter(|_| shows_codes).unwrap_or(loaded.file.graph.names());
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
            publish(terms(setup.function != Function::Exponential)?);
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
        let scale = setup.scale.entry(0, 0).float();
        let order = self.order();
        let drawn = |scale| (setup.framing.clone(), setup.function, order, scale);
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
