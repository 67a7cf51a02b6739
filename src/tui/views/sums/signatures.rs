//! The Signatures pane: how the series of each useful signature fares on this sum.

use super::state::{SumsView, TOLERANCE};
use crate::engine::Verdict;
use crate::formats::notation::{progress_text, verdict_text};
use crate::render::Render;
use crate::study::trials::{Trial, TrialReport};
use crate::tui::context::{Context, Scene};
use crate::tui::document::Edit;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::{list, waiting};

pub(super) struct SignaturesPane;

fn trials(view: &SumsView) -> &[Trial] {
    view.trials.so_far().map_or(&[], |report| &report.trials)
}

/// The headings, and then a line for each signature.
fn lines(report: &TrialReport) -> Vec<String> {
    let mut text = Vec::new();
    _ = report.table().text(&mut text);
    String::from_utf8_lossy(&text).lines().map(String::from).collect()
}

impl Pane<SumsView> for SignaturesPane {
    fn title(&self) -> &'static str {
        "Signatures"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(report) = view.trials.so_far().filter(|report| !report.trials.is_empty()) else {
            waiting::draw(view.setup.wait().or(view.trials.wait()), "the order with [", pen);
            return String::new();
        };
        let (trials, lines) = (&report.trials, lines(report));
        let heading = list::heading(1, pen);
        pen.part(1, 0, usize::MAX, heading).put(0, &lines[0], FAINT);
        list::draw(&view.trial, trials.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let style = match trials[row].judgement.map(|judgement| judgement.verdict) {
                _ if trials[row].signature == *scene.document.signature() => STRONG,
                Some(Verdict::Grows) => WARNING.not_bold(),
                _ => PLAIN,
            };
            line.put(0, &lines[row + 1], style);
        });
        match (view.trials.wait(), report.cheapest()) {
            (Some(Wait::Running(progress)), _) => progress_text(progress),
            (_, Some(cheapest)) => format!("{} is the cheapest to reach {TOLERANCE:e}", cheapest.signature),
            (_, None) => format!("none reaches {TOLERANCE:e} by this order"),
        }
    }

    fn explain(&self, view: &SumsView, scene: Scene<'_>) -> String {
        let Some(trial) = trials(view).get(self.selection(view, scene)) else { return String::new() };
        let verdict =
            trial.judgement.map_or_else(String::new, |it| verdict_text(&trial.signature, &it, None) + " ");
        let reach = match trial.order_needed {
            Some(order) => format!("From order {order} its relative error stays within {TOLERANCE:e}. "),
            None => String::new(),
        };
        format!("{verdict}{reach}Enter takes it up.")
    }

    fn items(&self, view: &SumsView, _: Scene<'_>) -> Items {
        let Some(lines) = view.trials.so_far().map(|report| lines(report)) else { return Items::none() };
        Items::new(lines.len() - 1, move |row| Some(Item::Text(lines[row + 1].clone())))
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.trial)
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        if let Some(trial) = trials(view).get(self.selection(view, context.scene())) {
            context.edit(Edit::Signature(trial.signature.clone()));
        }
    }
}
