//! The Heaviest routes pane: the routes that carry most of a sum.

use std::sync::Arc;

use super::setup::{Setup, SetupSlot};
use crate::engine::{Graph, Model, Names, Route, Signature, Vertex};
use crate::formats::notation::{WalkText, formal_label, progress_text, rounded};
use crate::render::Output;
use crate::study::routes::{RoutesReport, USUAL_ROUTES};
use crate::tui::context::{Context, Scene};
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::id::Id;
use crate::tui::jobs::{Pace, Slot, Wait};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::percent;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};
use crate::tui::wording::{Spelling, Worded};

/// A narrower pane has only each route's share.
const ALL_COLUMNS: usize = 40;

#[derive(Default)]
pub(in crate::tui::views) struct RouteList {
    slot: Slot<(Id, Signature), RoutesReport>,
    cursor: Cursor,
}

/// A view that lists routes.
pub(in crate::tui::views) trait HasRoutes {
    fn routes(&self) -> (&SetupSlot, &RouteList);
}

pub(in crate::tui::views) struct RoutesPane;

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
    fn cumulative(&self, row: usize) -> Option<f64> {
        self.all()[..=row].iter().map(|route| route.share).sum()
    }
}

/// What is the matter with the routes, and which key mends it.
fn remark(report: &RoutesReport) -> Option<String> {
    report.advice().map(|advice| advice.for_screen())
}

fn mean_length(route: &Route) -> String {
    route
        .mean_length
        .map_or("?".into(), |mean| if mean < 1e3 { format!("{mean:.1}") } else { format!("{mean:.0e}") })
}

/// A matrix is shown by its largest entry.
fn weight(route: &Route) -> String {
    if route.weight.is_matrix() {
        format!("|{}|", rounded(route.weight.norm(), 3))
    } else {
        format!("{:.3}", route.weight)
    }
}

fn table(list: &RouteList, report: &RoutesReport, scene: Scene<'_>, pen: &mut Pen<'_>) {
    let (routes, certain, names) = (list.all(), report.found.certain, report.model.names());
    let is_of_the_graph =
        names.len() == scene.document.graph().vertex_count() && report.model.walks.blocks.is_none();
    let spelling = if is_of_the_graph { scene.document.spelling() } else { Spelling { names, codes: None } };
    let cells = |row: usize| match pen.width() {
        ALL_COLUMNS.. => vec![weight(&routes[row]), percent(list.cumulative(row)), mean_length(&routes[row])],
        _ => vec![percent(routes[row].share)],
    };
    let weighs = if scene.document.sums_chances() { "chance" } else { "weight" };
    let titles: &[&str] = if pen.width() >= ALL_COLUMNS { &[weighs, "so far", "steps"] } else { &["share"] };
    let heading = list::heading(1, pen);
    let height = pen.height() - heading;
    let columns = Figures::new(titles, list.cursor.window(routes.len(), height), cells);
    let walks = Walks::new(spelling, &list.cursor, routes.len(), height, |row| routes[row].core.clone());
    columns.heading("core", &mut pen.part(1, 0, usize::MAX, heading));
    list::draw(&list.cursor, routes.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
        let column = columns.put(row, if row < certain { PLAIN } else { FAINT }, line);
        walks.put(row, column, |_| PLAIN, line);
    });
}

impl<V: HasRoutes> Pane<V> for RoutesPane {
    fn title(&self) -> &'static str {
        "Heaviest routes"
    }

    fn draw(&self, view: &V, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (setup, list) = view.routes();
        let Some((setup, routes)) = setup.value().zip(list.slot.so_far()) else {
            waiting::draw(setup.wait().or(list.slot.wait()), "the signature with -", pen);
            return String::new();
        };
        if routes.found.routes.is_empty() {
            waiting::nothing(&remark(routes).unwrap_or_else(|| "No route has been found yet.".into()), pen);
            return String::new();
        }
        table(list, routes, scene, pen);
        let certain = certainty(routes.found.certain, routes.found.routes.len());
        match (list.slot.wait(), formal_label(setup.checked.converges_absolutely()).trim()) {
            (Some(Wait::Running(progress)), _) => {
                format!("{certain}, {}\n{certain}…", progress_text(progress))
            }
            (_, "") => certain,
            (_, label) => format!("{certain} {label}\n{label}"),
        }
    }

    fn explain(&self, view: &V, scene: Scene<'_>) -> String {
        let list = view.routes().1;
        let Some(routes) = list.slot.so_far() else { return String::new() };
        let Some(route) = list.selected() else { return remark(routes).unwrap_or_default() };
        let row = self.selection(view, scene);
        let rank = match remark(routes) {
            _ if row < routes.found.certain => "No unlisted core weighs more. Enter explores it.".into(),
            Some(remark) => remark,
            None => "An unlisted core may weigh more. Enter explores it.".into(),
        };
        let steps = route
            .mean_length
            .map_or_else(String::new, |_| format!(", in {} steps on average", mean_length(route)));
        format!("This core's cell has {} of the sum{steps}. {rank}", percent(route.share))
    }

    fn items(&self, view: &V, scene: Scene<'_>) -> Items {
        let Some(report) = view.routes().1.slot.so_far() else { return Items::none() };
        route_items(
            report.found.routes.iter().map(|route| route.core.clone()).collect(),
            &report.model,
            scene.document,
        )
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v V) -> Option<&'v Cursor> {
        Some(&view.routes().1.cursor)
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

/// A path of blocks is no walk of the graph, and so only text.
pub(in crate::tui::views) fn route_item(
    path: &[Vertex],
    names: &Names,
    has_blocks: bool,
    graph: &Graph,
) -> Item {
    let walk = path
        .iter()
        .map(|&part| graph.vertex(names.get(part)))
        .collect::<Option<Vec<_>>>()
        .filter(|walk| !has_blocks && !walk.is_empty());
    walk.map_or_else(|| Item::Text(WalkText::new(names, path).to_string()), Item::Walk)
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
