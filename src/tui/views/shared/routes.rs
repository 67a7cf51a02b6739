//! The Heaviest routes pane.

use ratatui::style::Style;

use super::table_pane::{List, Pick, Tabulated, picks};
use crate::engine::{Function, Signature, Value, Vertex};
use crate::formats::Setting;
use crate::formats::notation::{formal_label, rounded};
use crate::study::Command;
use crate::study::questions::routes::RoutesReport;
use crate::tui::context::{Context, Request, Scene};
use crate::tui::document::{Document, Edit};
use crate::tui::jobs::Pace;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::views::pane::Item;
use crate::tui::widgets::text::percent;
use crate::tui::wording::Worded;

/// A view that lists the heaviest routes.
pub(in crate::tui::views) trait HasRoutes {
    fn routes(&self) -> &List<RoutesReport>;

    /// The routes that do not start with this path are dimmed.
    fn followed(&self) -> Vec<Vertex> {
        Vec::new()
    }
}

pub(in crate::tui::views) struct HeaviestRoutes;

impl List<RoutesReport> {
    pub fn want(&mut self, signature: &Signature, context: &mut Context<'_>) {
        self.cursor.follow((context.document.end_names(), signature));
        let question = context.document.ask(Command::Routes).giving(Setting::Signature, signature);
        self.answer.ask(question, Pace::Budgeted, context.jobs);
    }
}

/// How many of some rows are proved to be the heaviest.
pub(in crate::tui::views) fn certainty(certain: usize, rows: usize) -> String {
    match certain {
        0 => "none proved".into(),
        _ if certain == rows => "all proved".into(),
        _ => format!("{certain} proved"),
    }
}

/// The start of a sentence on how much some walks carry, which goes on with the way that they take.
pub(in crate::tui::views) fn amount(weight: &Value, share: Option<f64>, document: &Document) -> String {
    let share = percent(share);
    match document.sum().function() {
        _ if document.sums_chances() => {
            format!("With a chance of {weight:.3}, which is {share} of the whole, the chain arrives by")
        }
        _ if document.model().reactive => {
            format!("A flux of {weight:.3}, which is {share} of the whole, goes by")
        }
        Function::Inverse => {
            format!("{share} of the inverse's entry, or covariance, that is {weight:.3}, comes by")
        }
        _ => format!("{share} of the total, that is {weight:.3}, comes by"),
    }
}

/// Takes a walk to the Walk view. The ends of the sum stay as they are.
pub(in crate::tui::views) fn visit_walk(item: Item, context: &mut Context<'_>) {
    if let Item::Walk(walk) = item {
        context.edit(Edit::Visit(walk));
        context.request(Request::ShowTree);
    } else {
        context.inform("This is no walk of single vertices. B can take the blocks away.");
    }
}

impl<V: HasRoutes> Tabulated<V> for HeaviestRoutes {
    type Report = RoutesReport;
    const TITLE: &'static str = "Heaviest routes";
    const LABEL: &'static str = "core";
    const TO_LOWER: &'static str = "the signature with -, or choose other ends with f and t";

    fn list(view: &V) -> &List<RoutesReport> {
        view.routes()
    }

    fn columns(report: &RoutesReport, scene: Scene<'_>) -> Vec<Pick> {
        let weight = ("weight", if scene.document.sums_chances() { "chance" } else { "weight" });
        if report.found.routes[0].share.is_none() {
            return picks(&[weight]);
        }
        let mean = match (&report.model.walks.waits, scene.document.loaded().is_chain) {
            (Some(_), _) => ("mean_time", "time"),
            (None, true) => ("mean_length", "steps"),
            (None, false) => ("multiplier", "×"),
        };
        picks(&[("share", "share"), ("cumulative_share", "so far"), mean, weight])
    }

    fn style(report: &RoutesReport, row: usize) -> Style {
        if row < report.found.certain { PLAIN } else { FAINT }
    }

    fn vertex_style(view: &V, report: &RoutesReport, row: usize) -> impl Fn(Vertex) -> Style {
        let style = if report.found.routes[row].core.starts_with(&view.followed()) { PLAIN } else { FAINT };
        move |_| style
    }

    fn caption(_: &V, report: &RoutesReport) -> String {
        let certain = certainty(report.found.certain, report.found.routes.len());
        match formal_label(report.found.converges_absolutely).trim() {
            "" => certain,
            label => format!("{certain} {label}\n{label}"),
        }
    }

    fn explain(_: &V, report: &RoutesReport, row: usize, scene: Scene<'_>) -> String {
        let route = &report.found.routes[row];
        let Some(share) = route.share else {
            return report.advice().map(|advice| advice.for_screen()).unwrap_or_default();
        };
        let is_chain = scene.document.loaded().is_chain || route.means.time.is_some();
        let more = match route.multiplier().filter(|_| !is_chain) {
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
        let doubt = match report.advice() {
            _ if row < report.found.certain => String::new(),
            Some(advice) => format!(" {}", advice.for_screen()),
            None => " An unlisted route may weigh more.".into(),
        };
        format!(
            "{} this route, with any detours.{more}{doubt}",
            amount(&route.weight, Some(share.re), scene.document)
        )
    }

    fn accept(_: &mut V, selected: Item, context: &mut Context<'_>) {
        visit_walk(selected, context);
    }
}
