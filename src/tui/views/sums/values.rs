//! The direct value, the verdict on convergence, and the chart's legend.

use ratatui::style::Style;
use ratatui::text::Span;

use super::line::Line;
use super::state::SumsView;
use crate::engine::{Direct, Error, Function, Value, Verdict};
use crate::formats::notation::{progress_text, rounded, verdict, verdict_text};
use crate::study::Question;
use crate::tui::context::{Context, Scene};
use crate::tui::document::Edit;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN, STRONG, WARNING, colour};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::setup::Setup;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::list::mark;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::waiting;

/// Lines differ in their markers as well as their hues.
pub(super) const MARKERS: [&str; 6] = ["●", "■", "▲", "◆", "○", "×"];
pub(super) const TO_LOWER: &str = "the order with [, or the signature with -";

pub(super) struct ValuesPane;

/// The line of the document's signature stands out, or of the selected one once that has moved.
pub(super) fn line_style(view: &SumsView, index: usize, scene: Scene<'_>) -> Style {
    let stands_out = match view.line.index(view.lines.len()) {
        0 => view.lines[index].signature == *scene.document.signature(),
        selected => index == selected,
    };
    if stands_out { colour(index).bold() } else { colour(index) }
}

/// What holds for every signature, the most important first.
fn facts(setup: &Setup, width: usize) -> Vec<Span<'static>> {
    let is_absolute = setup.checked.converges_absolutely();
    let mut lines = vec![span(setup.checked.sum.model.title(), PLAIN)];
    let digits = if width > 40 { 12 } else { 7 };
    match setup.checked.direct.as_ref().unwrap_or(&Direct::TooLarge) {
        Direct::Value(direct) if direct.is_matrix() => {
            for (row, entries) in format!("{direct:.4}").split_inclusive("], ").take(3).enumerate() {
                lines.push(span(format!("{} {entries}", if row == 0 { "=" } else { "  " }), STRONG));
            }
        }
        Direct::Value(direct) => lines.push(span(format!("= {direct:.digits$}"), STRONG)),
        Direct::Singular => lines.push(span("singular: it has no value", WARNING)),
        Direct::Overflow => lines.push(span("too large for a float", WARNING)),
        _ => lines.push(span("too large to solve directly", WARNING)),
    }
    lines.push(match (is_absolute, setup.checked.walk_summable()) {
        (Some(true), _) => span("converges absolutely", PLAIN),
        (_, Some(true)) => span("walk-summable", PLAIN),
        (Some(false), _) => span("not absolutely convergent", WARNING),
        (None, _) => span("convergence unknown", WARNING),
    });
    if let Some(radius) = setup.checked.proofs.as_ref().ok().and_then(|proofs| proofs.convergence.radius) {
        lines.push(span(format!("spectral radius of |A| {}", rounded(radius, 3)), FAINT));
    }
    if let Some(error) = setup.checked.value().map(Value::error) {
        lines.push(span(format!("numerical error {error:.0e}"), FAINT));
    }
    lines
}

fn short(size: f64) -> String {
    format!("{size:.0e}").replace("e0", "")
}

/// The size of a line's error at the last order that is known, or why none is.
fn result(line: &Line, setup: &Setup, order: usize) -> Span<'static> {
    let at = |reached: usize| if reached < order { format!(" at {reached}") } else { String::new() };
    if let Some(Wait::Failed(failure)) = line.exact.wait() {
        match failure.error.cause() {
            Some(Error::Singular { vertex, .. }) => return span(format!("1/0 at vertex {vertex}"), WARNING),
            Some(Error::Overflow) => return span("overflows", WARNING),
            _ => {}
        }
    }
    if let Some(last) = line.estimated(setup.checked.value().is_some()).last() {
        let error = match 100.0 * last.standard_error / last.size {
            percent if percent < 100.0 => format!(" ±{percent:.0}%", percent = percent.ceil()),
            _ if last.standard_error == 0.0 => String::new(),
            _ => format!(" ±{}", short(last.standard_error)),
        };
        return span(format!("≈{}{error}{}", short(last.size), at(last.order)), PLAIN);
    }
    match (line.series(), line.exact.wait()) {
        (Some(judged), _) => {
            let last = judged.series.terms.len() - 1;
            let report = &setup.checked;
            let bound = if report.is_blurred(&judged.series, last) { "<" } else { "" };
            let error = format!("{bound}{}{}", short(report.error(&judged.series, last)), at(last));
            match judged.judgement.verdict {
                Verdict::Grows => span(format!("{error} grows"), WARNING),
                Verdict::Unknown if judged.judgement.rate.is_some() => {
                    span(format!("{error} stalls"), WARNING)
                }
                Verdict::Finite if judged.judgement.is_complete != Some(true) => {
                    span(format!("{error} cut"), PLAIN)
                }
                _ => span(error, PLAIN),
            }
        }
        (_, Some(Wait::Running(progress))) => span(progress_text(progress), FAINT),
        (_, Some(Wait::Failed(_))) => span("too large", WARNING),
        (None, None) => span("", PLAIN),
    }
}

impl Pane<SumsView> for ValuesPane {
    fn title(&self) -> &'static str {
        "Values"
    }

    fn question(&self, view: &SumsView, scene: Scene<'_>) -> Option<Question> {
        view.series_question(scene.document)
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let Some(setup) = view.setup.value() else {
            waiting::draw(view.setup.wait(), "the size of the graph", pen);
            return String::new();
        };
        let mut lines = facts(setup, pen.width());
        lines.truncate(pen.height().saturating_sub(view.lines.len() + 1).max(2));
        if pen.height() > lines.len() + view.lines.len() + 1 {
            lines.push(span("", PLAIN));
        }
        if pen.height() > lines.len() + view.lines.len() {
            lines.push(span(format!("  {} at order {}", setup.checked.measure(), view.order()), FAINT));
        }
        let top = lines.len();
        for (row, line) in lines.into_iter().enumerate() {
            pen.row(row).spans(1, [line]);
        }
        let width = view.lines.iter().map(|line| line.signature.to_string().len()).max().unwrap_or(0);
        for (index, line) in view.lines.iter().enumerate() {
            let label = format!("{} {:<width$}  ", MARKERS[index % MARKERS.len()], line.signature);
            let is_current = line.signature == *scene.document.signature();
            let note = span(if is_current { "  K" } else { "" }, FAINT);
            let mut row = pen.row(top + index);
            row.spans(
                1,
                [span(label, line_style(view, index, scene)), result(line, setup, view.order()), note],
            );
            row.selects(index, 0);
            if scene.is_focused && index == self.selection(view, scene) {
                mark(true, &mut row);
            }
        }
        String::new()
    }

    fn explain(&self, view: &SumsView, scene: Scene<'_>) -> String {
        let Some(setup) = view.setup.value() else { return String::new() };
        let current = view.lines.iter().find(|line| line.signature == *scene.document.signature());
        let current = current.and_then(|line| line.series());
        let opening = match current {
            _ if setup.checked.direct == Ok(Direct::Singular)
                && setup.scenario.function() == Function::Walks =>
            {
                "The matrix is singular. For a recurrent chain, a ends its walks on arrival.".into()
            }
            _ if setup.is_scaled_down() => {
                format!("At scale 1 this sum diverges, so the weights are scaled by {}.", setup.scale())
            }
            Some(judged) => verdict_text(&judged.signature, &judged.judgement, setup.checked.converging()),
            None => verdict(setup.checked.converges_absolutely()).into(),
        };
        let falls_short =
            |line: &Line| matches!(line.exact.wait(), Some(Wait::Failed(it)) if it.is_exhaustion());
        let is_singular = |line: &Line| matches!(line.exact.wait(), Some(Wait::Failed(it)) if matches!(it.error.cause(), Some(Error::Singular { .. })));
        let lines = if view.lines.iter().any(is_singular) {
            "1/0 marks a series in which the cycles off a vertex weigh exactly 1 together."
        } else if view.lines.iter().any(|line| line.estimate.shown().is_some()) {
            "Each line is a signature's error; where dotted (≈), it is estimated from drawn walks."
        } else if view.lines.iter().any(falls_short) && setup.checked.converges_absolutely() != Some(true) {
            "Exact work has ended, and only a sum that converges can be estimated: lower the scale with <."
        } else {
            "Each line is the error of one signature's series."
        };
        format!("{opening} {lines}")
    }

    fn items(&self, view: &SumsView, _: Scene<'_>) -> Items {
        let series: Vec<_> = view.lines.iter().map(|line| line.series().cloned()).collect();
        Items::new(series.len(), move |row| {
            Some(Item::Text(series[row].as_ref()?.series.partial_sums.last()?.to_string()))
        })
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        Some(&view.line)
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        if let Some(line) = view.lines.get(self.selection(view, context.scene())) {
            context.edit(Edit::Signature(line.signature.clone()));
        }
    }
}
