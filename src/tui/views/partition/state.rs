//! What the Partition view works out.

use std::iter::successors;
use std::sync::Arc;

use crate::engine::{Draws, Function, Job, Lowered, ModelSettings, Shares, Signature, Vertex, WalkSet};
use crate::formats::{Result, Setting};
use crate::study::questions::cell::CellReport;
use crate::study::questions::irreducible::IrreducibleReport;
use crate::study::{Budget, Command, Question, Scenario};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot, ask_now, work_up_to};
use crate::tui::views::shared::endless::Endless;
use crate::tui::views::shared::sampler::{self, Sampler};
use crate::tui::views::shared::setup::inclusive;
use crate::tui::widgets::cursor::Cursor;

/// How many signatures the walk is reduced under, beside the current one and `max`.
const SIGNATURES: usize = 11;

/// The standard error at which the shares are good enough.
const SHARE_ERROR: f64 = 0.005;

type Cores = Vec<(Signature, Vec<Vertex>)>;

#[derive(Default)]
pub(in crate::tui::views) struct PartitionView {
    /// The document's sum, and the scenario of the plain walks between its ends.
    counted: Option<Counted>,
    pub(super) irreducible: Endless,
    /// The cell of the selected irreducible walk.
    pub(super) members: Endless,
    pub(super) all_walks: Slot<(ModelSettings, usize), Arc<WalkSet>>,
    pub(super) sampler: Sampler<(ModelSettings, usize)>,
    /// Of the drawn walks, while the exact counts fall short.
    pub(super) shares: Slot<((Id, Signature), usize), Shares>,
    pub(super) lengths: Cursor,
    pub(super) cores: Slot<(Id, Vec<Signature>), Cores>,
    pub(super) signatures: Cursor,
}

struct Counted {
    sum: Arc<Scenario>,
    plain: Arc<Scenario>,
}

/// The irreducible walks that are listed: all of the lengths that were counted, and then drawn ones.
pub(super) struct Listed {
    exact: Option<Arc<WalkSet>>,
    drawn: Option<Arc<Shares>>,
}

impl Listed {
    pub fn exact_len(&self) -> usize {
        self.exact.as_ref().map_or(0, |set| set.total().saturating_usize())
    }

    fn drawn(&self) -> impl Iterator<Item = &Vec<Vertex>> {
        let counted = self.exact.as_ref().map_or(0, |set| set.max_length() + 1);
        self.drawn.iter().flat_map(move |shares| shares.irreducible.iter().skip(counted)).flatten()
    }

    pub fn len(&self) -> usize {
        self.exact_len().saturating_add(self.drawn().count())
    }

    pub fn get(&self, row: usize) -> Option<Vec<Vertex>> {
        match row.checked_sub(self.exact_len()) {
            Some(place) => self.drawn().nth(place).cloned(),
            None => self.exact.as_ref()?.get(&(row as u64).into()),
        }
    }

    /// How many of them have fewer steps than this.
    pub fn shorter_than(&self, length: usize) -> usize {
        let counts =
            self.exact.iter().flat_map(|set| (0..length).map(|length| set.count(length).saturating_usize()));
        counts.fold(self.drawn().filter(|walk| walk.len() <= length).count(), usize::saturating_add)
    }
}

impl PartitionView {
    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        self.want_irreducible(context);
        self.want_cores(context);
    }

    fn counted(&mut self, document: &Document) -> Arc<Scenario> {
        let sum = document.sum();
        self.counted.take_if(|counted| !Arc::ptr_eq(&counted.sum, sum));
        let plain = || sum.with(&sum.proposed_counting(), &Job::new()).map_or_else(|_| sum.clone(), Arc::new);
        self.counted.get_or_insert_with(|| Counted { sum: sum.clone(), plain: plain() }).plain.clone()
    }

    fn ask(&self, command: Command, signature: &Signature) -> Option<Question> {
        // Counts do not depend on the weights.
        let question = Question::about(command, &self.counted.as_ref()?.plain).leaving_out([Setting::Scale]);
        Some(question.giving(Setting::Signature, signature))
    }

    /// The irreducible walks, as far as they have been counted.
    pub(super) fn irreducible_question(&self, document: &Document) -> Option<Question> {
        let length = self.irreducible.set()?.max_length();
        Some(self.ask(Command::Irreducible, document.signature())?.giving(Setting::MaxLength, length))
    }

    fn selected_cell(&self, document: &Document) -> Option<(Question, Vec<Vertex>)> {
        let core = self.listed().get(self.irreducible.cursor.index(self.listed().len()))?;
        Some((self.ask(Command::Cell, document.signature())?.of_walk(core.clone().into()), core))
    }

    /// The cell of the selected one, as far as it has been counted.
    pub(super) fn members_question(&self, document: &Document) -> Option<Question> {
        Some(self.selected_cell(document)?.0.giving(Setting::MaxLength, self.members.set()?.max_length()))
    }

    fn want_irreducible(&mut self, context: &mut Context<'_>) {
        let (document, budget) = (context.document, context.jobs.budget());
        let scenario = self.counted(document);
        let walks = scenario.document.framing.clone();
        let ends = [&walks.start, &walks.end].map(|end| end.vertices().collect::<Vec<_>>());
        let subject = (ends, walks.without.clone(), walks.rates, document.signature());
        self.lengths.follow(&subject);
        let [Some(cores), Some(all)] = [document.signature(), &inclusive(&[])]
            .map(|signature| self.ask(Command::Irreducible, signature))
        else {
            return;
        };
        let shared = scenario.clone();
        self.irreducible
            .want(&subject, context, move |added, job| count(&cores, &shared, added, budget, job));
        let (shared, added) = (scenario.clone(), self.irreducible.added());
        self.all_walks.clear_unless(|(known, _)| *known == walks, context.jobs);
        let first = if self.all_walks.latest().is_some() { added } else { 0 };
        self.all_walks.grow((walks, added), Pace::Budgeted, context.jobs, move |job, publish| {
            work_up_to(
                first..=added,
                job,
                |added| count(&all, &shared, added, budget, job),
                |_, set| publish(set),
            )
        });
        if sampler::is_called_for(self.irreducible.wait(), document) {
            self.want_shares(scenario, context);
        }
        let Some((cell, core)) = self.selected_cell(document) else { return };
        self.members.want((core.clone(), &subject), context, move |added, job| {
            let question = cell.clone().giving(Setting::MaxLength, core.len() - 1 + added);
            Ok(ask_now::<CellReport>(&question, budget, job)?.listing.set.clone())
        });
    }

    fn want_shares(&mut self, scenario: Arc<Scenario>, context: &mut Context<'_>) {
        let Some(length) = self.all_walks.value().map(|all| all.max_length()) else { return };
        let document = context.document;
        let (walks, hidden) = (scenario.document.framing.clone(), scenario.document.framing.hidden_steps());
        self.sampler.want((walks.clone(), length), context, move |seed, job| {
            let Lowered { graph, ends, hidden } =
                walks.changed(&scenario.document.graph, Function::Walks)?.lowered(job)?;
            Draws::uniform(&graph, ends.0, ends.1, length + hidden, seed, job)
        });

        let signature = document.signature().clone();
        self.sampler.evaluate(&mut self.shares, signature.clone(), context, move |draws, job| {
            Ok(draws.shares(&signature, job)?.hiding(hidden))
        });
        if let Some(shares) = self.shares.value() {
            self.sampler.tighten(
                shares.standard_errors.iter().flatten().copied().fold(0.0, f64::max) / SHARE_ERROR,
                context,
            );
        }
    }

    pub(super) fn listed(&self) -> Listed {
        Listed { exact: self.irreducible.set().cloned(), drawn: self.shares.shown().cloned() }
    }

    fn want_cores(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        let useful =
            successors(Some(inclusive(&[])), |last| document.shortlex().after(last)).take(SIGNATURES);
        let mut signatures: Vec<Signature> = useful.filter(|signature| !signature.is_maximal()).collect();
        for extra in [document.signature().clone(), Signature::maximal()] {
            if !signatures.contains(&extra) {
                signatures.push(extra);
            }
        }
        if self.signatures.follow((document.signature(), &signatures))
            && let Some(current) = signatures.iter().position(|listed| listed == document.signature())
        {
            self.signatures.select(current);
        }
        let walk = document.analysis().walk.clone();
        self.cores.want((walk.id, signatures.clone()), Pace::Steady, context.jobs, move |job| {
            let mut cores = Cores::new();
            for signature in signatures {
                job.check()?;
                let core = walk.tree.reduce(&signature).core().to_vec();
                cores.push((signature, core));
            }
            Ok(cores)
        });
    }
}

/// The irreducible walks of up to `added` steps more than the shortest.
fn count(
    question: &Question,
    scenario: &Scenario,
    added: usize,
    budget: Budget,
    job: &Job,
) -> Result<Arc<WalkSet>> {
    let shortest = scenario.counted_model(job)?.walks.lowered(job)?.shortest().unwrap_or(0);
    let question = question.clone().giving(Setting::MaxLength, shortest + added);
    Ok(ask_now::<IrreducibleReport>(&question, budget, job)?.listing.set.clone())
}
