//! What the Routes view works out.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::tree::{Account, Tree, Unfolding};
use crate::engine::{BranchOpener, Function, Job, ModelSettings, Precision, Signature, Vertex, Weight};
use crate::formats::Result;
use crate::render::diagram::Diagram;
use crate::study::models::framed;
use crate::study::routes::{RoutesReport, USUAL_ROUTES};
use crate::study::turns::TurnsReport;
use crate::tui::Loaded;
use crate::tui::context::Context;
use crate::tui::document::SumSettings;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::views::shared::setup::Setup;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::layered::Sheet;

/// The cores that are drawn, and the room for them.
type FlowOf = (Vec<Vec<Vertex>>, Rect);

#[derive(Default)]
pub(in crate::tui::views) struct RoutesView {
    pub(super) account: Slot<(SumSettings, Signature), Account>,
    pub(super) unfolding: Unfolding,
    pub(super) tree: Slot<(Id, Unfolding), Tree>,
    pub(super) routes: Slot<Id, RoutesReport>,
    pub(super) cycles: Slot<(Id, bool), TurnsReport>,
    pub(super) is_long_run: bool,
    pub(super) has_flow: bool,
    /// Whether the flow has the focus on a screen with no room for it beside the lists.
    pub(super) is_flow_alone: bool,
    /// With the number of routes that it has room for.
    pub(super) flow: Slot<FlowOf, (Diagram, usize)>,
    pub(super) branch: Cursor,
    pub(super) route: Cursor,
    pub(super) cycle: Cursor,
    /// The place of the list that had the focus last, whose selection the others follow.
    pub(super) leader: usize,
}

/// A network whose sum would diverge is scaled down, as in Sums.
fn account(loaded: &Loaded, settings: &SumSettings, signature: Signature, job: &Job) -> Result<Account> {
    let settings = Setup::at_present_values(loaded, settings)?;
    let (graph, mut scale) = (loaded.weighted(), settings.scale.clone().unwrap_or(Weight::ONE));
    let mut model =
        framed(&settings.framing, &graph.scaled(&scale)?, settings.function, Precision::Float, job)?;
    let may_scale = settings.scale.is_none()
        && settings.function == Function::Walks
        && !settings.framing.rates
        && !loaded.is_chain;
    if model.mean_steps(job)?.is_infinite() && may_scale && !graph.is_weighted() {
        let setup = Setup::new(graph, &settings, job)?;
        (model, scale) = (setup.checked.sum.model.clone(), setup.scale);
    }
    Ok(Account::new(model, scale, signature))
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
        matches!(self.cycles.wait(), Some(Wait::Failed(_)))
            || self.cycles.value().is_some_and(|report| report.found.cycles.is_empty())
    }

    pub(super) fn want(&mut self, context: &mut Context<'_>) {
        let document = context.document;
        self.leader = if context.focus < 3 { context.focus } else { 1 };
        let signature = Some(document.signature())
            .filter(|signature| BranchOpener::has_a_tree(signature))
            .cloned()
            .unwrap_or_else(Signature::maximal);
        let (settings, loaded) = (document.sum_settings(), document.loaded().clone());
        let (key, of_cycles) = ((settings.clone(), signature.clone()), settings.clone());
        self.account
            .want(key, Pace::Budgeted, context.jobs, move |job| account(&loaded, &settings, signature, job));
        let Some(account) = self.account().cloned() else { return };
        if self.branch.follow((
            account.model.end_names(),
            account.model.names().len(),
            &account.signature,
            document.loaded().input.options.transpose,
        )) {
            self.unfolding = Unfolding::default();
            [&self.route, &self.cycle].iter().for_each(|cursor| cursor.select(0));
        }
        let (id, unfolding, shared) = (account.id, self.unfolding.clone(), account.clone());
        self.tree.clear_unless(|key| key.0 == id, context.jobs);
        self.tree.want((id, unfolding.clone()), Pace::Budgeted, context.jobs, move |job| {
            shared.tree(&unfolding, job)
        });
        let shared = account.clone();
        self.routes.grow(id, Pace::Budgeted, context.jobs, move |job, publish| {
            let routes =
                RoutesReport::find(&shared.model, &shared.signature, (USUAL_ROUTES, None), job, publish)?;
            publish(routes);
            Ok(())
        });
        let (is_long_run, loaded) = (self.is_long_run, document.loaded().clone());
        self.cycles.want((id, is_long_run), Pace::Budgeted, context.jobs, move |job| {
            // Cycles are those of single vertices, whatever the blocks.
            let (framing, graph) = (ModelSettings { blocks: None, ..of_cycles.framing }, loaded.weighted());
            match (is_long_run, &account.model.walks.blocks) {
                (true, _) => {
                    TurnsReport::in_the_long_run(&framing.changed(graph, Function::Walks)?, USUAL_ROUTES, job)
                }
                (_, None) => TurnsReport::between(&account.model, USUAL_ROUTES, job),
                _ => TurnsReport::between(
                    &framed(
                        &framing,
                        &graph.scaled(&account.scale)?,
                        of_cycles.function,
                        Precision::Float,
                        job,
                    )?,
                    USUAL_ROUTES,
                    job,
                ),
            }
        });
    }

    /// As many of the routes as fit.
    pub(super) fn want_flow(&mut self, area: Rect, context: &mut Context<'_>) {
        let Some(report) = self.routes.so_far().cloned() else { return };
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

    /// The parts of the selected branch, route or cycle.
    pub(super) fn selected_path(&self) -> Vec<Vertex> {
        fn chosen<'a, T>(rows: &'a [T], cursor: &Cursor) -> Option<&'a T> {
            rows.get(cursor.index(rows.len()))
        }
        let path = match self.leader {
            0 => self.tree().and_then(|tree| chosen(&tree.rows, &self.branch)).map(|row| row.path.clone()),
            1 => self
                .routes
                .so_far()
                .and_then(|report| chosen(&report.found.routes, &self.route))
                .map(|route| route.core.clone()),
            _ => {
                self.cycles.value().and_then(|report| chosen(&report.found.cycles, &self.cycle)).map(|row| {
                    let part = |&vertex: &Vertex| {
                        self.account()
                            .filter(|account| (vertex as usize) < account.model.walks.graph.vertex_count())
                            .map_or(vertex, |account| account.model.walks.place(vertex).0)
                    };
                    row.cycle.iter().map(part).collect()
                })
            }
        };
        path.unwrap_or_default()
    }
}
