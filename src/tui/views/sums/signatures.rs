//! The Signatures pane: how the series of each useful signature fares on this sum.

use ratatui::style::Style;

use super::state::SumsView;
use crate::engine::Verdict;
use crate::formats::notation::verdict_text;
use crate::study::questions::signatures::TrialReport;
use crate::tui::context::{Context, Scene};
use crate::tui::document::Edit;
use crate::tui::theme::{PLAIN, WARNING};
use crate::tui::views::pane::Item;
use crate::tui::views::shared::table_pane::{List, Pick, Tabulated, picks};

pub(super) struct Signatures;

impl Tabulated<SumsView> for Signatures {
    type Report = TrialReport;
    const TITLE: &'static str = "Signatures";
    const LABEL: &'static str = "remark";
    const TO_LOWER: &'static str = "the order with [";

    fn list(view: &SumsView) -> &List<TrialReport> {
        &view.trials
    }

    fn columns(_: &TrialReport, _: Scene<'_>) -> Vec<Pick> {
        picks(&[
            ("signature", "signature"),
            ("verdict", "verdict"),
            ("shown_rate", "rate"),
            ("order_needed", "order needed"),
            ("seconds", "time"),
        ])
    }

    fn style(report: &TrialReport, row: usize) -> Style {
        if report.trials[row].verdict() == Verdict::Grows { WARNING.not_bold() } else { PLAIN }
    }

    fn caption(_: &SumsView, report: &TrialReport) -> String {
        match report.cheapest() {
            Some(cheapest) => {
                format!("{} is the cheapest to reach {:e}", cheapest.signature, report.tolerance)
            }
            None => format!("none reaches {:e} by this order", report.tolerance),
        }
    }

    fn explain(_: &SumsView, report: &TrialReport, row: usize, _: Scene<'_>) -> String {
        let trial = &report.trials[row];
        let verdict = trial.judgement.map(|it| verdict_text(&trial.signature, &it, None) + " ");
        let reach = trial.order_needed.map(|order| {
            format!("From order {order} its relative error stays within {:e}. ", report.tolerance)
        });
        format!("{}{}Enter takes it up.", verdict.unwrap_or_default(), reach.unwrap_or_default())
    }

    fn accept(view: &mut SumsView, _: Item, context: &mut Context<'_>) {
        if let Some((report, row)) = view.trials.selected() {
            context.edit(Edit::Signature(report.trials[row].signature.clone()));
        }
    }
}
