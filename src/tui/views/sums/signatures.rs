//! The Signatures pane: how the series of each useful signature fares on this sum.

use unicode_width::UnicodeWidthStr;

use super::state::SumsView;
use super::trials::TOLERANCE;
use crate::engine::Verdict;
use crate::formats::export::signatures::Trial;
use crate::formats::notation::{progress_text, verdict_text};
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
    view.trials.so_far().map_or(&[], |trials| trials)
}

impl Pane<SumsView> for SignaturesPane {
    fn title(&self) -> &'static str {
        "Signatures"
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let trials = trials(view);
        if trials.is_empty() {
            waiting::draw(view.setup.wait().or(view.trials.wait()), "the order with [", pen);
            return String::new();
        }
        let rows: Vec<_> = trials.iter().map(Trial::cells).collect();
        let width = |column: usize| {
            rows.iter().map(|row| row[column].width()).fold(Trial::HEADINGS[column].len(), usize::max)
        };
        let text = |cells: [&str; 6]| -> String {
            cells.iter().enumerate().map(|(column, cell)| format!("{cell:<0$}  ", width(column))).collect()
        };
        let heading = list::heading(1, pen);
        pen.part(1, 0, usize::MAX, heading).put(0, text(Trial::HEADINGS).trim_end(), FAINT);
        list::draw(&view.trial, rows.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let style = match trials[row].judgement.map(|judgement| judgement.verdict) {
                _ if trials[row].signature == *scene.document.signature() => STRONG,
                Some(Verdict::Grows) => WARNING.not_bold(),
                _ => PLAIN,
            };
            line.put(0, text(rows[row].each_ref().map(String::as_str)).trim_end(), style);
        });
        match (view.trials.wait(), Trial::cheapest(trials)) {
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
        let Some(trials) = view.trials.so_far().cloned() else { return Items::none() };
        Items::new(trials.len(), move |row| Some(Item::Text(trials[row].cells().join(" ").trim_end().into())))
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
