//! What the Routes view works out.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::ranking::Ranking;
use super::tree::{Account, Tree, Unfolding};
use crate::engine::{BranchOpener, Signature, Vertex};
use crate::formats::Setting;
use crate::layout::diagram::Diagram;
use crate::study::questions::cycles::model::TurnsReport;
use crate::study::questions::routes::RoutesReport;
use crate::study::{Command, Question};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::id::Id;
use crate::tui::jobs::{Asked, Pace, Slot, Wait};
use crate::tui::views::shared::routes::HasRoutes;
use crate::tui::views::shared::table_pane::List;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::layered::Sheet;

/// The places of the panes in the tab order. The long run has only the contributions and the cycles.
pub(super) const BREAKDOWN: usize = 0;
pub(super) const ROUTES: usize = 1;
pub(super) const CYCLES: usize = 2;
pub(super) const CONTRIBUTIONS: usize = 3;
pub(super) const FLOW: usize = 4;

/// The cores that are drawn, and the room for them.
type FlowOf = (Vec<Vec<Vertex>>, Rect);

#[derive(Default)]
pub(in crate::tui::views) struct RoutesView {
    pub(super) account: Slot<Asked, Account>,
    pub(super) unfolding: Unfolding,
    pub(super) tree: Slot<(Id, Unfolding), Tree>,
    pub(super) routes: List<RoutesReport>,
    pub(super) cycles: List<TurnsReport>,
    pub(super) ranking: Ranking,
    /// Whether the user has turned to the long run.
    pub(super) is_long_run: bool,
    /// Whether the model has nothing else.
    pub(super) is_endless: bool,
    pub(super) has_flow: bool,
    /// Whether the flow has the focus on a screen with no room for it beside the lists.
    pub(super) is_flow_alone: bool,
    /// With the number of routes that it has room for.
    pub(super) flow: Slot<FlowOf, (Diagram, usize)>,
    pub(super) branch: Cursor,

    /// The place of the list that had the focus last, whose selection the others follow.
    pub(super) leader: usize,
}

impl HasRoutes for RoutesView {
    fn routes(&self) -> &List<RoutesReport> {
        &self.routes
    }

    fn followed(&self) -> Vec<Vertex> {
        if self.leader == BREAKDOWN { self.selected_path() } else { Vec::new() }
    }
}

/// The document's signature if it has a breakdown, and otherwise `max`.
fn signature(document: &Document) -> Signature {
    Some(document.signature())
        .filter(|signature| BranchOpener::has_a_tree(signature))
        .cloned()
        .unwrap_or_else(Signature::maximal)
}

pub(super) fn breakdown_question(document: &Document) -> Question {
    document.ask(Command::Breakdown).giving(Setting::Signature, signature(document))
}

impl RoutesView {
    pub(super) fn account(&self) -> Option<&Arc<Account>> {
        self.account.value()
    }

    /// The one before stays while a branch is opened, unless it was of another sum.
    pub(super) fn tree(&self) -> Option<&Arc<Tree>> {
        self.tree.shown().filter(|_| !matches!(self.tree.wait(), Some(Wait::Failed(_))))
    }

    pub(super) fn has_no_cycles(&self) -> bool {
        matches!(self.cycles.answer.wait(), Some(Wait::Failed(_)))
            || self.cycles.answer.value().is_some_and(|report| report.found.cycles.is_empty())
    }

    pub(super) fn shows_the_long_run(&self) -> bool {
        self.is_long_run || self.is_endless
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        self.is_endless = document.has_only_a_long_run();
        self.ranking.follow(document, self.shows_the_long_run());
        if self.shows_the_long_run() {
            self.leader = if context.focus.is_multiple_of(2) { CONTRIBUTIONS } else { CYCLES };
            self.ranking.want(document.ask_of_the_long_run(Command::Contributions), context);
            return self.cycles.answer.ask(
                document.ask_of_the_long_run(Command::Cycles),
                Pace::Budgeted,
                context.jobs,
            );
        }
        self.leader = if context.focus == FLOW { ROUTES } else { context.focus };
        let (scenario, signature) = (document.sum().clone(), signature(document));
        if self.branch.follow((
            document.end_names(),
            document.revision(),
            document.model().blocks.is_some(),
            &signature,
        )) {
            self.unfolding = Unfolding::default();
            self.cycles.cursor.select(0);
        }
        let its_signature = signature.clone();
        self.account.want(Asked(breakdown_question(document)), Pace::Budgeted, context.jobs, move |job| {
            Account::new(&scenario, its_signature, job)
        });
        // The other panes wait for the first solve, which they share.
        if matches!(self.account.wait(), Some(Wait::Running(_))) {
            return;
        }
        if let Some(account) = self.account().cloned() {
            let (id, unfolding) = (account.id, self.unfolding.clone());
            self.tree.clear_unless(|key| key.0 == id, context.jobs);
            self.tree.want((id, unfolding.clone()), Pace::Budgeted, context.jobs, move |job| {
                account.tree(&unfolding, job)
            });
        }
        self.routes.want(&signature, context);
        self.cycles.answer.ask(document.ask(Command::Cycles), Pace::Budgeted, context.jobs);
        self.ranking.want(document.ask(Command::Contributions), context);
    }

    /// As many of the routes as fit.
    pub(super) fn want_flow(&mut self, area: Rect, context: &mut Context<'_>) {
        let Some(report) = self.routes.answer.so_far().cloned() else { return };
        let cores = report.found.routes[..report.drawable()].iter().map(|route| route.core.clone()).collect();
        self.flow.want((cores, area), Pace::Steady, context.jobs, move |_| {
            let size = (usize::from(area.width).saturating_sub(2), area.height.into());
            let drawn = |count| (Diagram::of_routes(&report, count), count);
            let fitting = (2..=report.drawable())
                .map(drawn)
                .take_while(|(diagram, _)| Sheet::new(diagram, &diagram.names, size.0).fits(size))
                .last();
            Ok(fitting.unwrap_or_else(|| drawn(report.drawable().min(1))))
        });
    }

    /// The block that a vertex is in, or else the vertex.
    pub(super) fn part_of(&self, vertex: Vertex) -> Vertex {
        let walks = self.account().map(|account| &account.model.walks);
        walks
            .filter(|walks| (vertex as usize) < walks.graph.vertex_count())
            .map_or(vertex, |walks| walks.place(vertex).0)
    }

    /// The parts of the selected branch, route or cycle.
    pub(super) fn selected_path(&self) -> Vec<Vertex> {
        let path = match self.leader {
            BREAKDOWN => self
                .tree()
                .and_then(|tree| tree.rows.get(self.branch.index(tree.rows.len())))
                .map(|row| row.path.clone()),
            CYCLES => self.cycles.selected().map(|(report, row)| {
                report.found.cycles[row].cycle.iter().map(|&vertex| self.part_of(vertex)).collect()
            }),
            CONTRIBUTIONS => None,
            _ => self.routes.selected().map(|(report, row)| report.found.routes[row].core.clone()),
        };
        path.unwrap_or_default()
    }
}
