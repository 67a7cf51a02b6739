//! The Sums view: the resummed series of a matrix function, and what it is made of.

mod actions;
mod chart;
mod fraction;
mod line;
mod routes;
mod signatures;
mod state;
mod sweep;
mod sweeping;

mod values;

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;

use super::pane::Pane;
use super::shared::sampler::SEED;
use super::shared::{exports, keys};
use super::view::{Command, Control, View};
use crate::engine::Weight;
use crate::formats::Word;
use crate::render::Output;
use crate::study::estimates::EstimateReport;
use crate::study::sum::SumReport;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::export::Menu;
use crate::tui::keymap::Section;
use crate::tui::screen::{columns, is_wide, rows};
use routes::RoutesPane;
pub(super) use state::SumsView;

impl View for SumsView {
    const TITLE: &'static str = "Sums";
    const HAS_SETTINGS: bool = true;

    fn new(document: &Document) -> Self {
        Self::on(document.graph())
    }

    fn panes(&self) -> &'static [&'static dyn Pane<Self>] {
        if self.compares {
            return &[&signatures::SignaturesPane, &chart::ChartPane::Errors, &values::ValuesPane];
        }
        if self.sweep.shows {
            return &[&chart::ChartPane::Sweep, &values::ValuesPane, &RoutesPane, &fraction::FractionPane];
        }
        &[&chart::ChartPane::Errors, &values::ValuesPane, &RoutesPane, &fraction::FractionPane]
    }

    fn layout(&self, _: &Document, body: Rect) -> Vec<Rect> {
        let [top, bottom] = rows(body, [Fill(11), Fill(8)]);
        let values = Length(if is_wide(body) { 48 } else { 33 });
        if self.compares {
            return [&[bottom][..], &columns(top, [Fill(1), values])].concat();
        }
        [columns(top, [Fill(1), values]), columns(bottom, [Fill(3), Fill(2)])].concat()
    }

    fn keys(_: &Document) -> Vec<Section<Command<Self>>> {
        vec![keys::ends(), keys::model(), Section { title: Self::TITLE, bindings: actions::bindings() }]
    }

    fn settings(&self, document: &Document) -> Vec<Control> {
        let sum = document.sum_settings();
        let scale = sum.scale.as_ref().or(self.setup.value().map(|setup| &setup.scale));
        let mut settings = keys::end_settings(document);
        settings.extend([
            Control::new("m", "function", sum.function.word()),
            Control::new("z", "scale", scale.map_or("…".into(), Weight::symbolic)),
            Control::length("order", self.order().to_string()),
        ]);
        if sum.framing.absorb {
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
        let lines = self.ready_lines();
        let Some(setup) = self.setup.value().filter(|_| !lines.is_empty()) else { return };
        let report = Arc::new(SumReport { checked: setup.checked.clone(), lines, order: self.order() });
        menu.offer("chart", report.clone(), &[("the chart, as SVG", Output::Svg)]);
        menu.offer(
            "sum",
            report,
            &[("the terms and errors, as CSV", Output::Csv), ("the series, as JSON", Output::Json)],
        );
        self.sweep.exports(menu);
        exports::sum_formula(setup, self.order(), menu);
        self.routes.exports(menu);
        if let Some(table) = self.trials.value() {
            let forms = [
                ("the table of signatures, as CSV", Output::Csv),
                ("the table of signatures, as JSON", Output::Json),
            ];
            menu.offer("signatures", table.clone(), &forms);
        }
        let estimates = self
            .lines
            .iter()
            .filter_map(|line| Some((line.signature.clone(), line.estimate.value()?.clone())));
        let estimates: Vec<_> = estimates.collect();
        if !estimates.is_empty() {
            let (sum, direct) = (setup.checked.sum.clone(), setup.checked.value().cloned());
            let report = EstimateReport { sum, direct, seed: SEED, lines: estimates };
            menu.offer(
                "estimates",
                Arc::new(report),
                &[("the estimates, as CSV", Output::Csv), ("the estimates, as JSON", Output::Json)],
            );
        }
    }
}
