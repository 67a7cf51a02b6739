//! The heaviest routes, and the cycles.

use ratatui::style::Style;

use super::branches::TO_LOWER;
use super::state::RoutesView;
use super::terms;
use crate::engine::{Names, Vertex};
use crate::formats::notation::rounded;
use crate::render::Render;
use crate::render::table::Table;
use crate::tui::context::{Context, Scene};
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::routes::{certainty, items_of_routes};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::percent;
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, waiting};
use crate::tui::wording::{Spelling, Worded};

/// A narrower pane has only the shares.
const ALL_COLUMNS: usize = 56;

pub(super) struct RoutesPane;
pub(super) struct CyclesPane;

/// A list of walks, with some columns of its table.
struct Listing<'a> {
    table: Table<'a>,
    picks: Vec<(&'static str, &'static str)>,
    heading: String,
    names: &'a Names,
    walks: Vec<&'a [Vertex]>,
    certain: usize,
}

impl Listing<'_> {
    /// Gives its caption.
    fn draw(
        mut self,
        cursor: &Cursor,
        style: impl Fn(usize) -> Style,
        scene: Scene<'_>,
        pen: &mut Pen<'_>,
    ) -> String {
        let (len, heading) = (self.walks.len(), list::heading(1, pen));
        let height = pen.height() - heading;
        let has_long_names = self
            .walks
            .iter()
            .flat_map(|walk| walk.iter().take(4))
            .any(|&part| self.names.get(part).len() > ALL_COLUMNS / 4);
        self.picks.truncate(
            if pen.width() >= ALL_COLUMNS + if has_long_names { ALL_COLUMNS / 2 } else { 0 } {
                usize::MAX
            } else {
                1
            },
        );
        let figures = Figures::of(&self.table, &self.picks, cursor.window(len, height));
        let walks = Walks::new(Spelling { names: self.names, codes: None }, cursor, len, height, |row| {
            self.walks[row]
        });
        figures.heading(&self.heading, &mut pen.part(1, 0, usize::MAX, heading));
        list::draw(cursor, len, scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = figures.put(row, if row < self.certain { PLAIN } else { FAINT }, line);
            walks.put(row, column, |_| style(row), line);
        });
        certainty(self.certain, len)
    }
}

impl Pane<RoutesView> for RoutesPane {
    fn title(&self) -> &'static str {
        "Heaviest routes"
    }

    fn draw(&self, view: &RoutesView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(report) = view.routes.so_far().filter(|report| !report.found.routes.is_empty()) else {
            match view.routes.value().and_then(|report| report.advice()) {
                Some(advice) => waiting::nothing(&advice.for_screen(), pen),
                None => waiting::draw(view.account.wait().or(view.routes.wait()), TO_LOWER, pen),
            }
            return String::new();
        };
        let (routes, names) = (&report.found.routes, report.model.names());
        let first = if routes[0].share.is_some() { ("share", "share") } else { ("weight", "weight") };
        let last = match (&report.model.walks.waits, scene.document.loaded().is_chain) {
            (Some(_), _) => ("mean_time", "time"),
            (None, true) => ("mean_length", "steps"),
            (None, false) => ("multiplier", "×"),
        };
        // A long name that every route starts with is said once.
        let start = routes[0].core[0];
        let skipped =
            usize::from(names.get(start).len() > 3 && routes.iter().all(|route| route.core[0] == start));
        let listing = Listing {
            table: report.table(),
            picks: vec![first, ("cumulative_share", "so far"), last],
            heading: if skipped > 0 { format!("route from {}", names.get(start)) } else { "route".into() },
            names,
            walks: routes.iter().map(|route| &route.core[skipped.min(route.core.len() - 1)..]).collect(),
            certain: report.found.certain,
        };
        let followed = view.selected_path();
        let style = |row: usize| {
            if view.leader == 0 && !routes[row].core.starts_with(&followed) { FAINT } else { PLAIN }
        };
        listing.draw(&view.route, style, scene, pen) + if view.routes.wait().is_some() { "…" } else { "" }
    }

    fn explain(&self, view: &RoutesView, scene: Scene<'_>) -> String {
        let Some(report) = view.routes.so_far() else { return String::new() };
        let (advice, row) =
            (report.advice().map(|advice| advice.for_screen()), view.route.index(report.found.routes.len()));
        let Some(route) = report.found.routes.get(row).filter(|route| route.share.is_some()) else {
            return advice.unwrap_or_default();
        };
        let more = match route
            .multiplier()
            .filter(|_| !scene.document.loaded().is_chain && route.means.time.is_none())
        {
            Some(multiplier) => {
                format!(" Feedback multiplies its bare path by {}.", rounded(multiplier.re, 3))
            }
            None => route
                .means
                .clause()
                .strip_prefix(", and ")
                .map(|means| format!(" Those walks {means}."))
                .unwrap_or_default(),
        };
        let doubt = if row < report.found.certain { "" } else { " An unlisted route may weigh more." };
        format!(
            "{} this route, with any detours.{more}{doubt}",
            terms::amount(&route.weight, route.share.map(|share| share.re), scene.document)
        )
    }

    fn items(&self, view: &RoutesView, scene: Scene<'_>) -> Items {
        view.routes.so_far().map_or_else(Items::none, |report| items_of_routes(report, scene.document))
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v RoutesView) -> Option<&'v Cursor> {
        Some(&view.route)
    }

    fn accept(&self, view: &mut RoutesView, context: &mut Context<'_>) {
        terms::explore(self.selected(view, context.scene()), context);
    }
}

impl Pane<RoutesView> for CyclesPane {
    fn title(&self) -> &'static str {
        "Cycles"
    }

    fn draw(&self, view: &RoutesView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(report) = view.cycles.value().filter(|report| !report.found.cycles.is_empty()) else {
            match (view.cycles.value().and_then(|report| report.advice()), view.cycles.wait()) {
                (Some(advice), _) => waiting::nothing(&advice.for_screen(), pen),
                (_, Some(Wait::Failed(failure))) => {
                    waiting::nothing(&format!("None: {}.", failure.text(TO_LOWER).trim_end_matches('.')), pen)
                }
                (_, wait) => waiting::draw(view.account.wait().or(wait), TO_LOWER, pen),
            }
            return String::new();
        };
        let (found, followed) = (&report.found, view.selected_path());
        let listing = Listing {
            table: report.table(),
            picks: vec![("share", report.measure()), ("turns", "turns")],
            heading: "cycle".into(),
            names: &found.names,
            walks: found.cycles.iter().map(|row| &row.cycle[..]).collect(),
            certain: found.certain,
        };
        let part =
            |vertex: Vertex| view.account().map_or(vertex, |account| account.model.walks.place(vertex).0);
        let is_apart = |row: usize| {
            view.leader != 2
                && followed.len() > 1
                && !found.cycles[row].cycle.iter().any(|&vertex| followed.contains(&part(vertex)))
        };
        let certain = listing.draw(&view.cycle, |row| if is_apart(row) { FAINT } else { PLAIN }, scene, pen);
        if found.is_long_run { format!("in the long run, {certain}\nlong run") } else { certain }
    }

    fn explain(&self, view: &RoutesView, _: Scene<'_>) -> String {
        if let Some(Wait::Failed(failure)) = view.cycles.wait() {
            return format!("None: {}.", failure.text(TO_LOWER).trim_end_matches('.'));
        }
        let Some(report) = view.cycles.value() else { return String::new() };
        let Some(row) = report.found.cycles.get(view.cycle.index(report.found.cycles.len())) else {
            return String::new();
        };
        let when = match (report.found.is_long_run, report.found.has_times) {
            (false, _) => "on a mean walk between the ends",
            (true, true) => "in a unit of time",
            (true, false) => "for each step",
        };
        let growth = report
            .found
            .growth
            .map(|growth| format!(" The matrix grows by {} a step.", rounded(growth, 4)))
            .unwrap_or_default();
        format!(
            "This cycle, in any rotation, holds {} of all the {}. It turns {:.3} times {when}.{growth}",
            percent(Some(row.share.norm())),
            report.measure(),
            row.turns
        )
    }

    fn items(&self, view: &RoutesView, _: Scene<'_>) -> Items {
        let Some(report) = view.cycles.value().cloned() else { return Items::none() };
        Items::new(report.found.cycles.len(), move |row| {
            Some(Item::Walk(report.found.cycles[row].cycle.clone()))
        })
    }

    fn scrolls_sideways(&self) -> bool {
        true
    }

    fn cursor<'v>(&self, view: &'v RoutesView) -> Option<&'v Cursor> {
        Some(&view.cycle)
    }

    fn accept(&self, view: &mut RoutesView, context: &mut Context<'_>) {
        terms::explore(self.selected(view, context.scene()), context);
    }
}
