//! What the Partition view works out.

use std::iter::successors;
use std::sync::Arc;

use crate::engine::{
    Draws, Dressing, Function, Job, Lowered, ModelSettings, Shares, Signature, Vertex, WalkSet, grow,
};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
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
    pub(super) irreducible: Endless,
    /// The cell of the selected irreducible walk.
    pub(super) members: Endless,
    pub(super) all_walks: Slot<(ModelSettings, usize), WalkSet>,
    pub(super) sampler: Sampler<(ModelSettings, usize)>,
    /// Of the drawn walks, while the exact counts fall short.
    pub(super) shares: Slot<((Id, Signature), usize), Shares>,
    pub(super) lengths: Cursor,
    pub(super) cores: Slot<(Id, Vec<Signature>), Cores>,
    pub(super) signatures: Cursor,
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

    fn want_irreducible(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        let walks = document.counted_walks();
        let subject = (
            walks.start.vertices().collect::<Vec<_>>(),
            walks.end.vertices().collect::<Vec<_>>(),
            walks.without.clone(),
            document.signature(),
        );
        self.lengths.follow(&subject);
        let (lower, signature) = (lowering(document), document.signature().clone());
        self.irreducible.want(&subject, context, move |added, job| {
            let lowered = lower(job)?;
            lowered.irreducible_walks(&signature, lowered.shortest().unwrap_or(0) + added, job)
        });
        let (lower, added) = (lowering(document), self.irreducible.added());
        self.all_walks.clear_unless(|(known, _)| *known == walks, context.jobs);
        let first = if self.all_walks.latest().is_some() { added } else { 0 };
        self.all_walks.grow((walks, added), Pace::Budgeted, context.jobs, move |job, publish| {
            let lowered = lower(job)?;
            let shortest = lowered.shortest().unwrap_or(0);
            let count = |added| lowered.irreducible_walks(&inclusive(&[]), shortest + added, job);
            Ok(grow(first..=added, job, count, |_, set| publish(set))?)
        });
        if sampler::is_called_for(self.irreducible.wait(), document) {
            self.want_shares(context);
        }

        let Some(core) = self.listed().get(self.irreducible.cursor.index(self.listed().len())) else {
            return;
        };
        let (loaded, signature) = (document.loaded().clone(), document.signature().clone());
        let walks = document.counted_walks();
        self.members.want((core.clone(), &subject), context, move |added, job| {
            Dressing::new(&core, &signature)?.cell(
                &walks.changed(&loaded.file.graph, Function::Walks)?.graph,
                core.len() - 1 + added,
                job,
            )
        });
    }

    fn want_shares(&mut self, context: &mut Context<'_>) {
        let Some(length) = self.all_walks.value().map(|all| all.max_length()) else { return };
        let document = context.document;
        let lower = lowering(document);
        self.sampler.want((document.counted_walks(), length), context, move |seed, job| {
            let Lowered { graph, ends, hidden } = lower(job)?;
            Draws::uniform(&graph, ends.0, ends.1, length + hidden, seed, job)
        });
        let hidden = document.counted_walks().hidden_steps();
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

/// What gives the walks that are counted, in the background.
fn lowering(document: &Document) -> impl Fn(&Job) -> crate::Result<Lowered> + Clone + Send + Sync + use<> {
    let (loaded, walks) = (document.loaded().clone(), document.counted_walks());
    move |job| walks.changed(&loaded.file.graph, Function::Walks)?.lowered(job)
}
