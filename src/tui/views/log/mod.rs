//! The Log view: where the time of the recorded walks goes, and for whom.

mod cases;
mod cells;
mod cycles;

mod groups;
mod state;
mod time;
mod variants;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
pub(super) use state::LogView;
use state::{CASES, CELLS};

use super::pane::Pane;
use super::shared::table_pane::TablePane;
use super::shared::{exports, keys};
use super::view::KeyAction::{self, Do};
use super::view::{Control, View};
use crate::engine::grouped;
use crate::formats::notation::cited;
use crate::formats::{Setting, Topic};
use crate::render::Output;
use crate::tui::action::{Action, PaneAction, Way};
use crate::tui::context::{Context, Request};
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::{Section, bind};
use crate::tui::screen::{columns, rows};

/// A narrow screen has room for so many cases under their list.
const LISTED_CASES: u16 = 10;

impl View for LogView {
    const TITLE: &'static str = "Log";
    const HAS_SETTINGS: bool = true;

    fn new(_: &Document) -> Self {
        Self::default()
    }

    fn opens_on(document: &Document) -> bool {
        document.loaded().log().is_some()
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        let all: &[&dyn Pane<Self>] = match self.listed {
            Some(_) => {
                &[&time::TimePane, &TablePane(cells::Cells), &TablePane(cycles::Cycles), &cases::CasesPane]
            }
            None => &[
                &time::TimePane,
                &TablePane(cells::Cells),
                &TablePane(cycles::Cycles),
                &variants::VariantsPane,
            ],
        };
        match (self.has_log, self.is_roomy) {
            (false, _) => &all[..1],
            (_, false) => &all[..CASES + usize::from(self.listed.is_some())],
            _ => all,
        }
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        if !self.has_log {
            return vec![body];
        }
        if self.is_roomy {
            let [time, cells, below] = rows(body, [Fill(2), Fill(1), Fill(1)]);
            return [[time, cells], columns(below, [Fill(4), Fill(3)])].concat();
        }
        let [list, cases] = rows(body, [Fill(1), Length(LISTED_CASES + 3)]);
        let [cells, cycles] = rows(body, [Fill(1), Fill(1)]);
        match self.listed {
            None if self.is_time_in_front => vec![body],
            None => vec![Rect::ZERO, cells, cycles],
            Some(CELLS) => vec![Rect::ZERO, list, Rect::ZERO, cases],
            Some(_) => vec![Rect::ZERO, Rect::ZERO, list, cases],
        }
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        let bindings = vec![
            bind([("Q", Do(Self::regather))], "list where the time goes by arc, or by step")
                .hint("arcs/steps"),
            bind([("d", Do(Self::sort))], "sort the cells or the cycles by count, time, gap or steps")
                .hint("sort"),
            bind(
                [("%", Do(|_, context| context.request(Request::Act(Action::Split))))],
                "compare groups: split the cases by a column, a condition, the duration or the calendar",
            )
            .hint("compare"),
            bind(
                [("F", Do(|_, context| context.request(Request::Act(Action::Filter))))],
                "filter the cases, collapse repeats, cut at an outcome or at a gap",
            )
            .hint("filter"),
            bind(
                [("@", Do(|view: &mut Self, _| view.merges_rotations ^= true))],
                "merge the rotations of each cycle, or part them",
            ),
            keys::edit_elsewhere(),
        ];
        vec![Section { title: Self::TITLE, bindings }]
    }

    fn leave(&mut self) -> Option<usize> {
        self.listed.take()
    }

    /// How the log is shaped; or else how the number of cells falls with the signature.
    fn settings(&self, document: &Document) -> Vec<Control> {
        let loaded = document.loaded();
        let shaping = loaded.scenario.source.input.walks.iter().flat_map(|file| {
            let text = |setting: Setting| {
                format!(
                    "{} {}",
                    setting.name(),
                    if setting.is_switch() { String::new() } else { file.reading.texts(setting).join(", ") }
                )
            };
            file.reading.among(Setting::about(&[Topic::Filter])).map(text).map(|text| text.trim().to_string())
        });
        let shaping = shaping.collect::<Vec<_>>().join("; ");
        let mut settings =
            Vec::from_iter((!shaping.is_empty()).then(|| Control::new("F", "filter", shaping)));
        if let Some((recorded, by)) = loaded.scenario.log.clone().zip(loaded.log().and_then(|log| log.by())) {
            settings.push(Control::new("%", "by", format!("{by}: {}", groups::sizes_line(&recorded))));
        } else if let Some(counts) = self.cell_counts.shown() {
            let texts: Vec<_> =
                counts.iter().map(|(signature, cells)| format!("{signature} {}", grouped(cells))).collect();
            settings.push(Control {
                key: "+",
                label: "cells by K:",
                value: texts.join(" · "),
                action: Action::StepSignature(Way::On),
            });
        }
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want(context);
    }

    fn jump_to(&mut self, query: &str, context: &mut Context<'_>) -> bool {
        let is_found = context
            .document
            .loaded()
            .log()
            .is_some_and(|log| log.find_case(query).is_some_and(|case| self.select_case(case, log)));
        if is_found {
            context.request(Request::Act(Action::Pane(PaneAction::Focus(CASES))));
            context.inform(format!(
                "The case {} is selected, among those of its cell. Enter shows its tree.",
                cited(query)
            ));
        }
        is_found
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        menu.offer_asked("the time", &self.spans.answer, Output::Csv);
        let Some(cells) = self.cells.answer.question() else { return };
        let cells = cells.leaving_out([Setting::Expected]);
        menu.offer("the cells", cells.clone(), Output::Csv);
        menu.offer("the cases", cells.giving(Setting::Cases, ""), Output::Csv);
        menu.offer_asked("the cycles", &self.cycles.answer, Output::Csv);
        exports::drawing(menu);
    }
}
