//! What the Log view works out.

use std::iter::successors;
use std::sync::Arc;

use crate::engine;
use crate::engine::Signature;
use crate::engine::log::{Cost, CycleUse, Log, LogCell, Order, Variant};
use crate::formats::RowKind;
use crate::formats::{Setting, Word};
use crate::study::questions::contributions::log::SpansReport;
use crate::study::questions::cycles::log::CycleReport;
use crate::study::questions::group::GroupReport;
use crate::study::recorded::Recorded;
use crate::study::{Command, Question};
use crate::tui::action::{Action, PaneAction};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::screen::is_wide;
use crate::tui::views::shared::setup::inclusive;
use crate::tui::views::shared::table_pane::List;
use crate::tui::widgets::cursor::Cursor;

/// The places of the panes in the tab order. The variants have that of the cases until those are listed.
pub(super) const TIME: usize = 0;
pub(super) const CELLS: usize = 1;
pub(super) const CYCLES: usize = 2;
pub(super) const CASES: usize = 3;
/// The most arcs or steps whose time is listed.
const MOST_SPANS: usize = 500;
/// A longer walk is not reduced for each frame, nor is its cell weighed.
pub(super) const SHOWN_VERTICES: usize = 2_000;
/// Under how many signatures the cells are counted, beside `max`.
const SIGNATURES: usize = 4;
/// Each cell is weighed under the observed chain if the log has no more distinct walks than this.
const EXPECTED_CELLS: usize = 200;

/// Which row's cases are listed, with what decides the rows.
#[derive(Clone, PartialEq, Hash)]
pub(super) struct CasesOf {
    signature: Signature,
    pane: usize,
    row: usize,
    orders: [Order; 2],
    merges_rotations: bool,
}

#[derive(Default)]
pub(in crate::tui::views) struct LogView {
    pub(super) has_log: bool,
    /// Whether the screen has room for all the panes.
    pub(super) is_roomy: bool,
    /// Of the cells, and of the cycles.
    pub(super) orders: [Order; 2],
    pub(super) merges_rotations: bool,
    /// The pane whose selected row has its cases listed.
    pub(super) listed: Option<usize>,
    pub(super) cells: List<GroupReport>,
    pub(super) cycles: List<CycleReport>,
    pub(super) cases: Slot<CasesOf, Vec<Cost>>,
    /// The case to select once they have come.
    sought: Option<u32>,
    pub(super) case: Cursor,
    pub(super) cell_counts: Slot<Vec<Signature>, Vec<(Signature, usize)>>,

    pub(super) variant: Cursor,

    pub(super) spans: List<SpansReport>,
    /// Otherwise the time is listed by arcs.
    pub(super) is_by_steps: bool,
    /// A narrow screen shows the time, or else the other lists.
    pub(super) is_time_in_front: bool,
}

impl LogView {
    /// Goes on to the next order, for the list that has the focus.
    pub(super) fn sort(&mut self, context: &mut Context<'_>) {
        let Some(recorded) = &context.document.loaded().scenario.log else { return };
        if context.focus == TIME {
            return context.inform(
                "These rows come largest first. Tab goes to the cells and the cycles, which d sorts.",
            );
        }
        let is_of_cycles = self.listed.unwrap_or(context.focus) == CYCLES;
        let order = &mut self.orders[usize::from(is_of_cycles)];
        *order = match order {
            Order::Count if recorded.log.has_times() => Order::Time,
            Order::Time if is_of_cycles && recorded.gap().is_some() => Order::Gap,
            Order::Count | Order::Time | Order::Gap => Order::Steps,
            Order::Steps => Order::Count,
        };
    }

    pub(super) fn order_of(&self, pane: usize) -> Order {
        self.orders[usize::from(pane == CYCLES)]
    }

    /// Goes from arcs to steps, or back.
    pub(super) fn regather(&mut self, context: &mut Context<'_>) {
        self.is_by_steps ^= true;
        context.request(Request::Act(Action::Pane(PaneAction::Focus(TIME))));
    }

    pub(super) fn list_cases(&mut self, pane: usize, context: &mut Context<'_>) {
        self.listed = Some(pane);
        context.request(Request::Act(Action::Pane(PaneAction::Focus(CASES))));
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        self.has_log = document.loaded().log().is_some();
        self.is_roomy = is_wide(context.screen.body) || context.screen.holds_one_pane();
        let Some(log) = &document.loaded().scenario.log.clone() else { return };
        self.is_time_in_front = context.focus == TIME;
        let spans = Question::about_the_log(Command::Contributions, &document.loaded().scenario)
            .giving(Setting::Limit, MOST_SPANS);
        let per = if self.is_by_steps { RowKind::Vertex } else { RowKind::Arc };
        self.spans.answer.ask(spans.giving(Setting::Per, per.word()), Pace::Steady, context.jobs);
        self.spans.cursor.follow((self.is_by_steps, log.log.by()));
        if self.order_of(CYCLES) == Order::Gap && log.gap().is_none() {
            self.orders = [self.order_of(CELLS), Order::Time];
        }
        let ([of_cells, of_cycles], merges) = (self.orders, self.merges_rotations);
        let variants = log.log.variants();
        let is_weighed = variants.len() <= EXPECTED_CELLS
            && variants.iter().all(|variant| variant.walk.len() <= SHOWN_VERTICES);
        let cells = document
            .ask_of_log(Command::Group)
            .giving(Setting::Sort, of_cells.word())
            .switching(Setting::Expected, is_weighed);
        self.cells.answer.ask(cells, if is_weighed { Pace::Budgeted } else { Pace::Steady }, context.jobs);
        let cycles = document.ask_of_log(Command::Cycles).giving(Setting::Sort, of_cycles.word());
        self.cycles.answer.ask(cycles.switching(Setting::MergeRotations, merges), Pace::Steady, context.jobs);
        self.cells.cursor.follow((document.signature(), of_cells));
        self.cycles.cursor.follow((of_cycles, merges));
        self.variant.follow((document.signature(), self.cells.cursor.index(self.all_cells().len())));

        self.want_cell_counts(log.log.clone(), context);
        if context.focus < CASES && context.requests.is_empty() {
            self.listed = self.listed.filter(|&pane| pane == context.focus);
        }
        self.want_cases(log, context);
    }

    fn want_cases(&mut self, log: &Recorded, context: &mut Context<'_>) {
        let Some(pane) = self.listed else { return };
        let row = if pane == CELLS {
            self.cells.cursor.index(self.all_cells().len())
        } else {
            self.cycles.cursor.index(self.all_cycles().len())
        };
        let (Some(cells), Some(cycles)) = (
            self.cells.answer.so_far().map(|report| report.partitions[0].cells.clone()),
            self.cycles.answer.value().cloned(),
        ) else {
            return;
        };
        let signature = context.document.signature().clone();
        let key =
            CasesOf { signature, pane, row, orders: self.orders, merges_rotations: self.merges_rotations };
        self.case.follow(&key);
        let recorded = log.clone();
        self.cases.want(key, Pace::Steady, context.jobs, move |job| match pane {
            CELLS => Ok(cells.get(row).map(|cell| recorded.log.dearest_in(cell)).unwrap_or_default()),
            _ => Ok(recorded
                .log
                .dearest(
                    cycles.found.all.get(row..=row).unwrap_or_default(),
                    cycles.found.merges_rotations,
                    job,
                )?
                .concat()),
        });
        if let Some(costs) = self.cases.value()
            && let Some(sought) = self.sought.take()
        {
            self.case.select(costs.iter().position(|cost| cost.case == sought).unwrap_or(0));
        }
    }

    pub(super) fn selected_case(&self) -> Option<&Cost> {
        self.cases.value().and_then(|costs| costs.get(self.case.index(costs.len())))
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
                |signature: Signature| log.bare_cells(&signature, job).map(|cells| (signature, cells.len()));
            Ok(signatures.into_iter().map(count).collect::<engine::Result<_>>()?)
        });
    }

    pub(super) fn all_cells(&self) -> &[LogCell] {
        self.cells.answer.so_far().map_or(&[], |report| &report.partitions[0].cells)
    }

    pub(super) fn all_cycles(&self) -> &[CycleUse] {
        self.cycles.answer.value().map_or(&[], |report| &report.found.all)
    }

    pub(super) fn selected_cell(&self) -> Option<&LogCell> {
        self.all_cells().get(self.cells.cursor.index(self.all_cells().len()))
    }

    pub(super) fn selected_variant<'a>(&self, document: &'a Document) -> Option<&'a Variant> {
        let variants = &self.selected_cell()?.variants;
        document.loaded().log()?.variants().get(*variants.get(self.variant.index(variants.len()))?)
    }

    /// Selects a case among those of its cell, unless the cells are not yet known.
    pub(super) fn select_case(&mut self, case: u32, log: &Log) -> bool {
        let Some(row) =
            self.all_cells().iter().position(|cell| cell.variants.contains(&log.case(case).variant))
        else {
            return false;
        };
        self.cells.cursor.select(row);
        (self.listed, self.sought) = (Some(CELLS), Some(case));
        true
    }
}

pub(super) fn order_text(order: Order) -> String {
    format!("by {}", order.word())
}
