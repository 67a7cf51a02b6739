//! The Contributions pane: where a sum comes from, what would change it, and why it has changed.

use super::branches::TO_LOWER;
use super::state::RoutesView;
use crate::engine::Value;
use crate::engine::contributions::{Cause, Key, Per, Summed};
use crate::formats::datum::Datum;
use crate::formats::notation::printable;
use crate::formats::{SortKey, Word};
use crate::layout::Render;
use crate::layout::figures::{percent, without_middle};
use crate::layout::shortening::{shortened, shortened_arc};
use crate::study::questions::contributions::causes::CausesReport;
use crate::study::questions::contributions::model::ContributionsReport;
use crate::study::questions::contributions::sums::Sums;
use crate::tui::context::Scene;
use crate::tui::document::Document;
use crate::tui::views::shared::table_pane::{List, Pick, Tabulated, picks};

const TITLE: &str = "Contributions";

/// The rows by end, start, tier, vertex or arc.
pub(super) struct Parts;
/// The rows by cause.
pub(super) struct Causes;

fn label(sums: &Sums, key: Key, width: usize) -> String {
    let names = sums.names();
    match key {
        Key::Arc(from, to) => shortened_arc(names.get(from), names.get(to), names, width),
        _ => shortened(&sums.label(key), names, width),
    }
}

/// The total, and then less and less of it.
fn caption(sums: &Sums, total: &Value, baseline: Option<&Value>, rows: &str) -> String {
    let total = baseline.map_or_else(|| format!("{total:.4}"), |old| format!("{old:.4} → {total:.4}"));
    format!("{rows}; {} {total}\n{rows}; {total}\n{rows}", sums.total_name())
}

fn choices(view: &RoutesView, order: Option<String>, is_truncated: bool) -> String {
    let order = order.map(|order| format!("   I by {order}")).unwrap_or_default();
    format!("H {}{order}{}", view.ranking.choices(), if is_truncated { "   ] more rows" } else { "" })
}

/// The key of the column that ranks the rows.
fn ranked_by(view: &RoutesView, report: &ContributionsReport) -> String {
    let usual = if report.found.baseline.is_some() { "change".into() } else { SortKey::Weight.word() };
    view.ranking.order.map_or(usual, |order| order.word())
}

/// Reactive walks have a committor as the sum from a vertex, except at the start, where that is 0.
fn is_committor(report: &ContributionsReport, key: Key, document: &Document) -> bool {
    let (model, name) = (document.model(), report.sums.label(key));
    model.reactive && model.start.vertices().all(|start| printable(document.graph().name(start)) != name)
}

impl Tabulated<RoutesView> for Parts {
    type Report = ContributionsReport;
    const TITLE: &'static str = TITLE;
    const LABEL: &'static str = "key";
    const TO_LOWER: &'static str = TO_LOWER;

    fn list(view: &RoutesView) -> &List<ContributionsReport> {
        &view.ranking.parts
    }

    fn columns(report: &ContributionsReport, _: Scene<'_>) -> Vec<Pick> {
        let share = if report.per == Per::Arc { "elasticity" } else { "share" };
        let (table, keys) = (
            report.table(),
            [
                "change",
                "share",
                "interval_low",
                "interval_high",
                "lost",
                "onward",
                "time",
                "net",
                "weight",
                "baseline",
                "inward",
                "sensitivity",
            ],
        );
        let has_figures = |key: &&str| {
            table
                .find(key)
                .is_some_and(|column| (0..table.len).any(|row| !matches!((column.cell)(row), Datum::Null)))
        };
        keys.into_iter()
            .filter(has_figures)
            .map(|key| (key, if key == "share" { share } else { key }.into()))
            .collect()
    }

    fn ranked_by(view: &RoutesView) -> Option<String> {
        view.ranking.order.map(|order| order.word())
    }

    fn label(report: &ContributionsReport, row: usize, width: usize) -> Option<String> {
        Some(label(&report.sums, report.found.rows[row].key, width))
    }

    fn caption(_: &RoutesView, report: &ContributionsReport) -> String {
        caption(
            &report.sums,
            &report.found.total,
            report.found.baseline.as_ref(),
            &format!("by {}", report.noun()),
        )
    }

    fn choices(view: &RoutesView) -> String {
        let report = view.ranking.parts.answer.so_far();
        let order = report.filter(|_| view.ranking.has_other_orders()).map(|report| ranked_by(view, report));
        choices(view, order, report.is_some_and(|report| report.found.is_truncated))
    }

    fn explain(view: &RoutesView, report: &ContributionsReport, row: usize, scene: Scene<'_>) -> String {
        let row = &report.found.rows[row];
        let is_long_run = matches!(report.sums.summed, Summed::LongRun(_));
        let more = match (view.ranking.order, &row.net, &row.onward, &row.time) {
            (Some(SortKey::Net), Some(net), ..) => format!("Less its reverse, it carries {net:.4}."),
            (Some(SortKey::Time), .., Some(time)) => format!("A walk spends a mean time of {time:.4} there."),
            (_, _, Some(onward), _) if is_long_run => {
                format!("Its reproductive value (onward) is {onward:.4}.")
            }
            (_, _, Some(onward), _) if is_committor(report, row.key, scene.document) => {
                format!("Its committor (onward) is {onward:.4}.")
            }
            (_, _, Some(onward), _) => format!("The sum from there (onward) is {onward:.4}."),
            _ if report.per == Per::Arc && row.lost.is_some() => {
                report.share(&row.weight).map_or(String::new(), |share| {
                    format!("Raising it by 1% changes that total by {}.", percent(share / 100.0, 3))
                })
            }
            _ => String::new(),
        };
        format!("{} {more}", report.sentence(row))
    }
}

impl Tabulated<RoutesView> for Causes {
    type Report = CausesReport;
    const TITLE: &'static str = TITLE;
    const LABEL: &'static str = "key";
    const TO_LOWER: &'static str = TO_LOWER;

    fn list(view: &RoutesView) -> &List<CausesReport> {
        &view.ranking.causes
    }

    fn columns(_: &CausesReport, _: Scene<'_>) -> Vec<Pick> {
        picks(&[("change", "change")])
    }

    fn label(report: &CausesReport, row: usize, width: usize) -> Option<String> {
        let row = &report.found.rows[row];
        Some(match (row.cause, row.key) {
            (Cause::Arc, Key::Arc(..)) => label(&report.sums, row.key, width),
            _ => without_middle(&report.subject(row), width),
        })
    }

    fn caption(_: &RoutesView, report: &CausesReport) -> String {
        caption(&report.sums, &report.found.total, Some(&report.found.baseline), "by cause")
    }

    fn choices(view: &RoutesView) -> String {
        choices(
            view,
            None,
            view.ranking.causes.answer.so_far().is_some_and(|report| report.found.is_truncated),
        )
    }

    fn explain(_: &RoutesView, report: &CausesReport, row: usize, _: Scene<'_>) -> String {
        report.sentence(&report.found.rows[row])
    }
}
