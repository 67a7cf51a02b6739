//! The chart of log error against order, with a line for each signature.

use super::line::Line;
use super::state::SumsView;
use super::sweep;
use super::values::{MARKERS, TO_LOWER, ValuesPane, line_style};
use crate::formats::notation::{counted, progress_text};
use crate::layout::plot::{Axis, Plot};
use crate::study::Question;
use crate::tui::context::{Context, Scene};
use crate::tui::jobs::Wait;
use crate::tui::views::pane::{Items, Pane};
use crate::tui::widgets::chart::{self, Stroke};
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::waiting;

/// An error band reaches this many standard errors each way.
const BAND: f64 = 2.0;

fn draw(view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let has_points = view.lines.iter().any(|line| line.series().is_some() || line.estimate.shown().is_some());
    let Some(setup) = view.setup.value().filter(|_| has_points) else {
        let wait = view.setup.wait().or_else(|| view.lines.iter().find_map(|line| line.exact.wait()));
        waiting::draw(wait, TO_LOWER, pen);
        return String::new();
    };
    if setup.shortest.is_none() {
        waiting::nothing("No walk joins these vertices, so the sum is 0; choose others with f and t.", pen);
        return String::new();
    }
    let report = &setup.checked;
    let mut lines = Vec::new();
    let mut strokes = Vec::new();
    for (index, line) in view.lines.iter().enumerate() {
        let mut points = line.series().map_or_else(Vec::new, |judged| report.points(&judged.series));
        let mut bands = Vec::new();
        for estimated in
            line.estimated(setup.checked.value().is_some()).into_iter().filter(|it| it.size > 0.0)
        {
            let reach = BAND * estimated.standard_error;
            points.push((estimated.order as f64, estimated.size.log10()));
            bands.push(((estimated.size - reach).max(0.0).log10(), (estimated.size + reach).log10()));
        }
        lines.push(points);
        strokes.push(Stroke {
            style: line_style(view, index, scene),
            marker: MARKERS[index % MARKERS.len()],
            bands,
        });
    }
    // Past the order at which the last line sinks into rounding, there is nothing to see.
    let end = |line: &Line| {
        let series = &line.series()?.series;
        let last_clear = (0..series.terms.len()).rfind(|&order| !report.is_blurred(series, order));
        Some(if line.estimate.shown().is_some() {
            view.order()
        } else {
            last_clear.map_or(1, |order| order + 1)
        })
    };
    let last = view.lines.iter().map(|line| end(line).unwrap_or(view.order())).max().unwrap_or(0);
    let last = lines.iter().flatten().map(|point| point.0 as usize).max().unwrap_or(last).min(last);
    lines.iter_mut().for_each(|points| points.retain(|point| point.0 <= last as f64));
    let finite: Vec<_> = view.lines.iter().map(|line| line.signature.is_maximal()).collect();
    chart::draw(&Plot::of(lines, &finite, chart::gaps(pen)), &strokes, &Axis::of_orders("order", last), pen);

    let measure = report.measure();
    let running = view.lines.iter().find_map(|line| match line.exact.wait() {
        Some(Wait::Running(progress)) => Some(progress_text(progress)),
        _ => None,
    });
    match (running, view.sampler.draws().filter(|_| strokes.iter().any(|stroke| !stroke.bands.is_empty()))) {
        (Some(progress), _) => format!("{measure}, {progress}\n{measure}…"),
        (None, Some(draws)) => format!("{measure}, ≈ from {}\n{measure}", counted(draws.len(), "draw")),
        (None, None) => format!("{measure}, log scale"),
    }
}

pub(super) enum ChartPane {
    Errors,
    Sweep,
}

impl Pane<SumsView> for ChartPane {
    fn title(&self) -> &'static str {
        match self {
            Self::Errors => "Convergence",
            Self::Sweep => "Sweep",
        }
    }

    fn question(&self, view: &SumsView, scene: Scene<'_>) -> Option<Question> {
        match self {
            Self::Errors => view.series_question(scene.document),
            Self::Sweep => view.sweep.answer.question(),
        }
    }

    #[cfg(test)]
    fn report(&self, view: &SumsView) -> Option<std::sync::Arc<dyn crate::layout::Render>> {
        match (self, &view.lines[..]) {
            (Self::Errors, [only]) => Some(only.exact.so_far()?.clone()),
            (Self::Errors, _) => None,
            (Self::Sweep, _) => Some(view.sweep.answer.value()?.clone()),
        }
    }

    fn draw(&self, view: &SumsView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        match self {
            Self::Errors => draw(view, scene, pen),
            Self::Sweep => sweep::draw(view, scene, pen),
        }
    }

    // The values are the chart's legend, so the two have one selection.
    fn explain(&self, view: &SumsView, scene: Scene<'_>) -> String {
        match self {
            Self::Errors => ValuesPane.explain(view, scene),
            Self::Sweep => sweep::explain(),
        }
    }

    fn items(&self, view: &SumsView, scene: Scene<'_>) -> Items {
        ValuesPane.items(view, scene)
    }

    fn cursor<'v>(&self, view: &'v SumsView) -> Option<&'v Cursor> {
        ValuesPane.cursor(view)
    }

    fn accept(&self, view: &mut SumsView, context: &mut Context<'_>) {
        ValuesPane.accept(view, context);
    }
}
