//! The Heaviest routes pane: the routes that carry most of a sum.

use super::state::SumsView;
use crate::engine::Route;
use crate::formats::notation::{formal_label, progress_text, rounded};
use crate::study::routes::RoutesReport;
use crate::tui::context::Scene;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Items, Pane};
use crate::tui::views::shared::routes::{RouteList, certainty, items_of_routes};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::percent;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};
use crate::tui::wording::{Spelling, Worded};

/// A narrower pane has only each route's share.
const ALL_COLUMNS: usize = 40;

pub(super) struct RoutesPane;

/// What is the matter with the routes, and which key mends it.
fn remark(report: &RoutesReport) -> Option<String> {
    report.advice().map(|advice| advice.for_screen())
}

fn mean_length(route: &Route) -> String {
    route
        .means
        .length
        .map(|length| length.re)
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
        _ => vec![percent(routes[row].share.map(|share| share.re))],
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

impl Pane<SumsView> for RoutesPane {
    fn title(&self) -> &'static str {
        "Heaviest routes"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (setup, list) = (&view.setup, &view.routes);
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

    fn explain(&self, view: &SumsView, scene: Scene<'_>) -> String {
        let list = &view.routes;
        let Some(routes) = list.slot.so_far() else { return String::new() };
        let Some(route) = list.selected() else { return remark(routes).unwrap_or_default() };
        let row = self.selection(view, scene);
        let rank = match remark(routes) {
            _ if row < routes.found.certain => "No unlisted core weighs more. Enter explores it.".into(),
            Some(remark) => remark,
            None => "An unlisted core may weigh more. Enter explores it.".into(),
        };
        let steps = route
            .means
            .length
            .map(|length| length.re)
            .map_or_else(String::new, |_| format!(", in {} steps on average", mean_length(route)));
        format!(
            "This core's cell has {} of the sum{steps}. {rank}",
            percent(route.share.map(|share| share.re))
        )
    }

    fn items(&self, view: &SumsView, scene: Scene<'_>) -> Items {
        view.routes.slot.so_far().map_or_else(Items::none, |report| items_of_routes(report, scene.document))
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.routes.cursor)
    }
}
