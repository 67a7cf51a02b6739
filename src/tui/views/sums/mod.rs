//! The Sums view: the resummed series of a matrix function, and what it is made of.

mod actions;
mod chart;
mod fraction;
mod line;

mod signatures;
mod state;
mod sweep;
mod sweeping;

mod values;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
pub(super) use state::SumsView;

use super::pane::Pane;
use super::shared::keys;
use super::shared::routes::HeaviestRoutes;
use super::shared::table_pane::TablePane;
use super::view::{Control, KeyAction, View};
use crate::engine::{Function, Weight};
use crate::formats::{Setting, Word};
use crate::render::Output;
use crate::study::Command;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, is_wide, rows};

impl View for SumsView {
    const TITLE: &'static str = "Sums";
    const HAS_SETTINGS: bool = true;

    fn new(document: &Document) -> Self {
        Self::on(document.graph())
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.compares {
            return &[&TablePane(signatures::Signatures), &chart::ChartPane::Errors, &values::ValuesPane];
        }
        if self.sweep.shows {
            return &[
                &chart::ChartPane::Sweep,
                &values::ValuesPane,
                &TablePane(HeaviestRoutes),
                &fraction::FractionPane,
            ];
        }
        &[&chart::ChartPane::Errors, &values::ValuesPane, &TablePane(HeaviestRoutes), &fraction::FractionPane]
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        let [top, bottom] = rows(body, [Fill(11), Fill(8)]);
        let values = Length(if is_wide(body) { 48 } else { 33 });
        if self.compares {
            return [&[bottom][..], &columns(top, [Fill(1), values])].concat();
        }
        [columns(top, [Fill(1), values]), columns(bottom, [Fill(3), Fill(2)])].concat()
    }

    fn keys(_: &Document) -> Vec<Section<KeyAction<Self>>> {
        vec![keys::ends(), keys::model(), Section { title: Self::TITLE, bindings: actions::bindings() }]
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        let sum = document.sum();
        let scale = if sum.options.has_automatic_scale() {
            sum.scale().map_or("…".into(), Weight::symbolic)
        } else {
            sum.options.scale.clone().unwrap_or("1".into())
        };
        let mut settings = keys::end_settings(document);
        settings.extend([
            Control::new("m", "function", sum.function().word()),
            Control::new("z", "scale", scale),
            Control::length("order", self.order().to_string()),
        ]);
        if document.model().absorb {
            settings.insert(2, Control::new("a", "on", "first arrival"));
        }
        settings
    }

    fn sync(&mut self, context: &mut Context<'_>) {
        self.want(context);
    }

    fn leave(&mut self) -> Option<usize> {
        (std::mem::take(&mut self.compares) || std::mem::take(&mut self.sweep.shows)).then_some(0)
    }

    fn step_length(&mut self, way: Way) {
        actions::step_order(self, way);
    }

    fn exports(&self, menu: &mut Menu<'_>) {
        let document = menu.document;
        let Some(series) = self.series_question(document) else { return };
        menu.offer("the chart", series.clone(), Output::Svg);
        menu.offer("the series", series, Output::Csv);
        if self.sweep.shows {
            menu.offer_asked("the sweep", &self.sweep.answer, Output::Svg);
        }
        if document.sum().function() != Function::Exponential && !document.model().reactive {
            // At max it is the whole path-sum.
            let mut formula = document.ask(Command::Formula).giving(Setting::Signature, document.signature());
            if !document.signature().is_maximal() {
                formula = formula.giving(Setting::Order, self.order());
            }
            menu.offer("the formula", formula, Output::Text);
        }
        if self.compares {
            menu.offer_asked("the signatures", &self.trials.answer, Output::Csv);
        } else {
            menu.offer_asked("the routes", &self.routes.answer, Output::Csv);
        }
        if let Some(estimate) = self.estimate_question(document) {
            menu.offer("the estimates", estimate, Output::Csv);
        }
    }
}
