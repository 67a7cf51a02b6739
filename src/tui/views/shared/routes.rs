//! A list of routes while it is found, and its rows as items.

use std::sync::Arc;

use super::setup::Setup;
use crate::engine::{Graph, Model, Names, Route, Signature, Vertex};
use crate::formats::notation::WalkText;
use crate::render::Output;
use crate::study::routes::{RoutesReport, USUAL_ROUTES};
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot};
use crate::tui::views::pane::{Item, Items};
use crate::tui::widgets::cursor::Cursor;

#[derive(Default)]
pub(in crate::tui::views) struct RouteList {
    pub slot: Slot<(Id, Signature), RoutesReport>,
    pub cursor: Cursor,
}

impl RouteList {
    pub fn want(&mut self, setup: Arc<Setup>, context: &mut Context<'_>) {
        let signature = context.document.signature().clone();
        self.cursor.follow((setup.checked.sum.model.end_names(), &signature));
        self.slot.grow((setup.id, signature.clone()), Pace::Budgeted, context.jobs, move |job, publish| {
            let routes =
                RoutesReport::find(&setup.checked.sum.model, &signature, (USUAL_ROUTES, None), job, publish)?;
            publish(routes);
            Ok(())
        });
    }

    pub fn all(&self) -> &[Route] {
        self.slot.so_far().map_or(&[], |report| &report.found.routes)
    }

    pub fn selected(&self) -> Option<&Route> {
        self.all().get(self.cursor.index(self.all().len()))
    }

    pub fn exports(&self, menu: &mut Menu<'_>) {
        let Some(routes) = self.slot.so_far() else { return };
        menu.offer(
            "routes",
            routes.clone(),
            &[("the heaviest routes, as CSV", Output::Csv), ("the heaviest routes, as JSON", Output::Json)],
        );
    }

    /// The share of the routes down to a row.
    pub fn cumulative(&self, row: usize) -> Option<f64> {
        self.all()[..=row].iter().map(|route| route.share.map(|share| share.re)).sum()
    }
}

/// How many of some rows are proved to be the heaviest.
pub(in crate::tui::views) fn certainty(certain: usize, rows: usize) -> String {
    match certain {
        0 => "none certain".into(),
        _ if certain == rows => "all certain".into(),
        _ => format!("{certain} certain"),
    }
}

/// A path of blocks is no walk of the graph.
pub(super) fn walk_of(
    path: &[Vertex],
    names: &Names,
    has_blocks: bool,
    graph: &Graph,
) -> Option<Vec<Vertex>> {
    let walk: Vec<_> = path.iter().map(|&part| graph.vertex(names.get(part))).collect::<Option<_>>()?;
    (!has_blocks && !walk.is_empty()).then_some(walk)
}

/// What is no walk is only text.
pub(in crate::tui::views) fn route_item(
    path: &[Vertex],
    names: &Names,
    has_blocks: bool,
    graph: &Graph,
) -> Item {
    walk_of(path, names, has_blocks, graph)
        .map_or_else(|| Item::Text(WalkText::new(names, path).to_string()), Item::Walk)
}

pub(in crate::tui::views) fn route_items(
    paths: Vec<Vec<Vertex>>,
    model: &Model,
    document: &Document,
) -> Items {
    let (names, has_blocks, loaded) =
        (model.names().clone(), model.walks.blocks.is_some(), document.loaded().clone());
    Items::new(paths.len(), move |row| Some(route_item(&paths[row], &names, has_blocks, &loaded.file.graph)))
}

pub(in crate::tui::views) fn items_of_routes(report: &RoutesReport, document: &Document) -> Items {
    route_items(report.found.routes.iter().map(|route| route.core.clone()).collect(), &report.model, document)
}
