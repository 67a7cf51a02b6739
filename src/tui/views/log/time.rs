//! Where all of a log's time goes, with rework and waiting marked in each bar.

use ratatui::style::Style;
use ratatui::text::Span;

use super::groups::{rates_sentence, with_rates};
use super::state::LogView;
use crate::engine::grouped;
use crate::engine::log::SpanRow;
use crate::formats::notation::{counted, wrapped};
use crate::layout::Render;
use crate::layout::shortening::{shortened, shortened_arc};
use crate::study::Question;
use crate::study::questions::contributions::log::{SpansReport, TO_THE_END};
use crate::study::recorded::sizes_text;
use crate::tui::context::Scene;
use crate::tui::theme::{FAINT, PLAIN, colour};
use crate::tui::views::pane::{Item, Items, Pane};
use crate::tui::views::shared::table_pane::{Pick, picks};
use crate::tui::widgets::columns::Figures;
use crate::tui::widgets::cursor::Cursor;
use crate::tui::widgets::pen::{Pen, span};
use crate::tui::widgets::{list, waiting};

/// The lines under the rows, for the selected one's sentence. It has the names whole.
const SENTENCE: usize = 3;
/// A pane with fewer lines than this has only its rows.
const TALL: usize = 12;
/// The columns that the names keep.
const LABEL: usize = 36;

/// How one part of a row's time is drawn.
struct Stroke {
    glyph: &'static str,
    style: Style,
}

const WORK: Stroke = Stroke { glyph: "█", style: colour(0) };
const WAITING: Stroke = Stroke { glyph: "░", style: colour(0) };
const REWORK: Stroke = Stroke { glyph: "▓", style: colour(1) };
const WAITING_IN_REWORK: Stroke = Stroke { glyph: "▒", style: colour(1) };

pub(super) struct TimePane;

fn size(report: &SpansReport, row: &SpanRow) -> f64 {
    if report.recorded.log.has_times() { row.seconds } else { row.count as f64 }
}

/// The row that has the `largest` size fills the pen.
fn bar(report: &SpansReport, row: &SpanRow, largest: f64, pen: &mut Pen<'_>) {
    let whole = size(report, row);
    if whole <= 0.0 {
        return;
    }
    let path = whole - row.cycle_seconds;
    let ends = match report.recorded.log.has_end_times() {
        true => [row.work_seconds - row.cycle_work_seconds, path, path + row.cycle_work_seconds, whole],
        false => [path, path, path, whole],
    };
    let (length, mut column) = ((whole / largest * pen.width() as f64).round().max(1.0), 0);
    for (end, stroke) in ends.into_iter().zip([WORK, WAITING, REWORK, WAITING_IN_REWORK]) {
        let end = (end / whole * length).round() as usize;
        column = pen.put(column, &stroke.glyph.repeat(end.saturating_sub(column)), stroke.style);
    }
}

fn label(report: &SpansReport, row: &SpanRow, room: usize) -> String {
    let names = &report.recorded.names;
    match row.key[..] {
        [from, to] => shortened_arc(names.get(from), names.get(to), names, room),
        [last] if report.is_by_arcs => {
            shortened(names.get(last), names, room.saturating_sub(TO_THE_END.len())) + TO_THE_END
        }
        _ => row.key.iter().map(|&step| shortened(names.get(step), names, room)).collect(),
    }
}

/// The most important come first.
fn columns(report: &SpansReport) -> Vec<Pick> {
    let recorded = &report.recorded;
    match (recorded.gap(), recorded.log.has_times()) {
        (Some(_), _) => with_rates(
            &[("gap", "gap")],
            &[("share", "share"), ("seconds", "time"), ("median_seconds", "median")],
            recorded,
        ),
        (_, true) => with_rates(
            &[("share", "share")],
            &[("seconds", "time"), ("median_seconds", "median"), ("cases", "cases"), ("rework", "rework")],
            recorded,
        ),
        _ => [
            with_rates(&[("share", "share")], &[], recorded),
            picks(&[("count", "steps"), ("cases", "cases")]),
        ]
        .concat(),
    }
}

/// What the rows come to, or how the groups differ.
fn preface(report: &SpansReport, width: usize) -> Vec<String> {
    const GROUP_LINES: usize = 3;
    let recorded = &report.recorded;
    if recorded.groups.is_empty() {
        return wrapped(&report.summary().replace('\n', " "), width);
    }
    let sizes = |most| wrapped(&sizes_text(recorded, most), width);
    let fitting =
        (1..=recorded.groups.len().min(width)).rev().map(sizes).find(|lines| lines.len() <= GROUP_LINES);
    let gap = report.gap_text().map(|text| wrapped(&text, width));
    fitting.into_iter().chain(gap).flatten().collect()
}

impl Pane<LogView> for TimePane {
    fn title(&self) -> &'static str {
        "Where the time goes"
    }

    fn draw(&self, view: &LogView, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
        let (answer, cursor) = (&view.spans.answer, &view.spans.cursor);
        let Some((report, selected)) = view.spans.selected() else {
            match answer.wait() {
                None => waiting::nothing(&self.explain(view, scene), pen),
                wait => waiting::draw(wait, "the number of walks", pen),
            }
            return String::new();
        };
        let (rows, width) = (&report.found.rows, pen.width().saturating_sub(2).max(1));
        let (mut top, mut bottom) = (0, pen.height());
        if pen.height() >= TALL {
            for line in preface(report, width).iter().take(pen.height() / 3) {
                pen.row(top).put(1, line, PLAIN);
                top += 1;
            }
            bottom -= SENTENCE;
            pen.part(1, bottom, width, SENTENCE).paragraph(&report.sentence(&rows[selected]), PLAIN);
        }
        let mut pen = pen.part(0, top, usize::MAX, bottom - top);
        let (table, heading, bar_width) = (report.table(), list::heading(1, &pen), width / 7);
        let window = cursor.window(rows.len(), pen.height() - heading);
        let mut columns = columns(report);
        let room = width.saturating_sub(bar_width + LABEL.max(2 * width / 5));
        while columns.len() > 1 && Figures::of(&table, &columns, window.clone()).width() > room {
            columns.pop();
        }
        let figures = Figures::of(&table, &columns, window);
        let noun = if report.is_by_arcs { "arc" } else { "step" };
        let measure = if report.recorded.log.has_times() { "time" } else { "steps" };
        figures.heading(&format!("{measure:bar_width$}{noun}"), &mut pen.part(1, 0, usize::MAX, heading));
        let largest = rows.iter().map(|row| size(report, row)).fold(0.0, f64::max);
        list::draw(cursor, rows.len(), scene.is_focused, &mut pen.below(heading), |row, line| {
            let column = figures.put(row, PLAIN, line);
            bar(report, &rows[row], largest, &mut line.part(column, 0, bar_width, 1));
            let column = column + bar_width + 1;
            line.put(column, &label(report, &rows[row], line.width().saturating_sub(column)), PLAIN);
        });
        let first = if report.found.is_truncated { "the first " } else { "" };
        let place = format!("{} of {first}{}", grouped(selected + 1), counted(rows.len(), noun));
        format!("{}, {place}\n{place}", counted(report.whole.cases as usize, "walk"))
    }

    fn legend(&self, scene: Scene<'_>) -> Vec<Span<'static>> {
        let strokes = match scene.document.loaded().log() {
            Some(log) if log.has_end_times() => {
                vec![
                    (WORK, "work"),
                    (WAITING, "waiting"),
                    (REWORK, "work in rework"),
                    (WAITING_IN_REWORK, "waiting in rework"),
                ]
            }
            Some(log) if log.has_times() => vec![(WORK, "on the base path"), (WAITING_IN_REWORK, "rework")],
            _ => Vec::new(),
        };
        let entry = |(stroke, meaning): (Stroke, &str)| {
            [span(format!(" {}", stroke.glyph), stroke.style), span(format!(" {meaning} "), FAINT)]
        };
        strokes.into_iter().flat_map(entry).collect()
    }

    fn explain(&self, view: &LogView, scene: Scene<'_>) -> String {
        let Some((report, row)) = view.spans.selected() else {
            return match (scene.document.loaded().log(), view.spans.answer.wait()) {
                (None, _) => "No recorded walks are open. Press o and choose an event log, a file of walks, or the example shop.",
                (_, None) => "No case takes a step.",
                _ => "",
            }
            .into();
        };
        let row = &report.found.rows[row];
        let deed = if report.is_by_arcs { "take this arc" } else { "take this step" };
        match rates_sentence(&report.recorded, deed, |group| row.groups[group.value as usize].cases) {
            rates if rates.is_empty() => "Q lists arcs or steps, % compares groups of cases, and Tab goes on to the cells and the cycles.".into(),
            rates => rates.trim_start().into(),
        }
    }

    fn items(&self, view: &LogView, _: Scene<'_>) -> Items {
        let Some(report) = view.spans.answer.value().cloned() else { return Items::none() };
        Items::new(report.found.rows.len(), move |row| {
            Some(Item::Text(report.label(&report.found.rows[row])))
        })
    }

    fn cursor<'v>(&self, view: &'v LogView) -> Option<&'v Cursor> {
        Some(&view.spans.cursor)
    }

    fn question(&self, view: &LogView, _: Scene<'_>) -> Option<Question> {
        view.spans.answer.question()
    }

    #[cfg(test)]
    fn report(&self, view: &LogView) -> Option<std::sync::Arc<dyn Render>> {
        Some(view.spans.answer.value()?.clone())
    }
}
