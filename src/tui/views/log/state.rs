//! What the Log view works out.

use std::iter::successors;
use std::sync::Arc;

use crate::engine::log::{Cell, CycleUse, Log, Variant};
use crate::engine::{self, Job, Signature, SyntaxTree, Vertex};
use crate::study::logs::{CycleReport, GroupReport, Partition, Recorded};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::shared::setup::inclusive;
use crate::tui::widgets::cursor::Cursor;

/// The place of the Names pane in the tab order, after the three lists of walks.
const NAMES: usize = 3;
/// Under how many signatures the cells are counted, beside `max`.
const SIGNATURES: usize = 4;
/// How many of the commonest cells are weighed under the observed chain.
const EXPECTED_CELLS: usize = 200;

#[derive(Default)]
pub(in crate::tui::views) struct LogView {
    pub(super) has_log: bool,
    pub(super) cells: Slot<Signature, Vec<Cell>>,
    /// The share of each of the commonest cells under a chain with no memory.
    pub(super) expected: Slot<Signature, Vec<f64>>,
    pub(super) cycles: Slot<Signature, CycleReport>,
    pub(super) cell_counts: Slot<Vec<Signature>, Vec<(Signature, usize)>>,
    pub(super) cell: Cursor,
    pub(super) variant: Cursor,
    pub(super) cycle: Cursor,
    pub(super) name: Cursor,
    /// The walk that the Names pane spells out: the selected one of the list that last had the focus.
    pub(super) spelled: Vec<Vertex>,
    spelled_list: usize,
}

/// For each position of a walk, whether the step into it belongs to a resummed cycle.
pub(super) fn resummed_steps(walk: &[Vertex], signature: &Signature) -> Vec<bool> {
    let mut steps = vec![false; walk.len()];
    let Ok(tree) = SyntaxTree::new(walk.to_vec()) else { return steps };
    let reduction = tree.reduce(signature);
    for cycle in tree.cycles().filter(|&cycle| reduction.is_resummable(cycle)) {
        // A cycle inside a resummed one is marked already.
        if !steps[cycle.end()] {
            steps[cycle.start() + 1..=cycle.end()].fill(true);
        }
    }
    steps
}

/// Work on the log under the signature.
fn want<V: Send + Sync + 'static>(
    slot: &mut Slot<Signature, V>,
    pace: Pace,
    context: &mut Context<'_>,
    log: &Recorded,
    work: impl FnOnce(&Recorded, &Signature, &Job) -> engine::Result<V> + Send + 'static,
) {
    let (log, signature) = (log.clone(), context.document.signature().clone());
    slot.want(signature.clone(), pace, context.jobs, move |job| Ok(work(&log, &signature, job)?));
}

impl LogView {
    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        self.has_log = document.loaded().log.is_some();
        let Some(log) = &document.loaded().recorded() else { return };
        want(&mut self.cells, Pace::Steady, context, log, |it, signature, job| it.log.cells(signature, job));
        want(&mut self.cycles, Pace::Steady, context, log, |log, signature, job| {
            log.cycles(signature, usize::MAX, job)
        });
        self.cell.follow(document.signature());
        self.variant.follow((document.signature(), self.cell.index(self.all_cells().len())));
        if let Some(cells) = self.cells.value().cloned() {
            want(&mut self.expected, Pace::Budgeted, context, log, move |log, signature, job| {
                log.expected(&cells, EXPECTED_CELLS, signature, job)
            });
        }
        self.want_cell_counts(log.log.clone(), context);

        if context.focus < NAMES {
            self.spelled_list = context.focus;
        }
        let walk = match self.spelled_list {
            0 => self.selected_cell().map(|cell| &cell.core[..]),
            1 => self.selected_variant(document).map(|variant| &variant.walk[..]),
            _ => self.selected_cycle().map(|cycle| &cycle.cycle[..]),
        };
        if walk.unwrap_or_default() != self.spelled {
            self.spelled = walk.unwrap_or_default().to_vec();
            self.name.select(0);
        }
    }

    fn want_cell_counts(&mut self, log: Arc<Log>, context: &mut Context<'_>) {
        let shortlex = context.document.shortlex();
        let useful = successors(Some(inclusive(&[])), |last| shortlex.after(last)).take(SIGNATURES);
        let mut signatures: Vec<_> = useful.filter(|signature| !signature.is_maximal()).collect();
        for extra in [context.document.signature().clone(), Signature::maximal()] {
            if !signatures.contains(&extra) {
                signatures.push(extra);
            }
        }
        self.cell_counts.want(signatures.clone(), Pace::Steady, context.jobs, move |job| {
            let count =
                |signature: Signature| log.cells(&signature, job).map(|cells| (signature, cells.len()));
            Ok(signatures.into_iter().map(count).collect::<engine::Result<_>>()?)
        });
    }

    pub(super) fn groups(&self, document: &Document) -> Option<GroupReport> {
        let (cells, expected) = (self.cells.value()?.clone(), self.expected.value().cloned());
        let partitions = vec![Partition { signature: document.signature().clone(), cells, expected }];
        Some(GroupReport {
            recorded: document.loaded().recorded()?,
            partitions,
            limit: None,
            with_cases: false,
        })
    }

    pub(super) fn all_cells(&self) -> &[Cell] {
        self.cells.value().map_or(&[], |cells| cells)
    }

    pub(super) fn all_cycles(&self) -> &[CycleUse] {
        self.cycles.value().map_or(&[], |report| &report.cycles)
    }

    pub(super) fn selected_cell(&self) -> Option<&Cell> {
        self.all_cells().get(self.cell.index(self.all_cells().len()))
    }

    pub(super) fn selected_cycle(&self) -> Option<&CycleUse> {
        self.all_cycles().get(self.cycle.index(self.all_cycles().len()))
    }

    pub(super) fn selected_variant<'a>(&self, document: &'a Document) -> Option<&'a Variant> {
        let variants = &self.selected_cell()?.variants;
        document.loaded().log.as_ref()?.variants().get(*variants.get(self.variant.index(variants.len()))?)
    }

    /// Selects a variant and its cell, unless the cells are not yet known.
    pub(super) fn select_variant(&mut self, variant: usize, signature: &Signature) -> bool {
        let place_in = |cell: &Cell| cell.variants.iter().position(|&listed| listed == variant);
        let found = self.all_cells().iter().enumerate().find_map(|(row, cell)| Some((row, place_in(cell)?)));
        let Some((row, place)) = found else { return false };
        self.cell.select(row);
        self.variant.follow((signature, row));
        self.variant.select(place);
        true
    }
}
