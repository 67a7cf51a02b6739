//! The lines above and below the panes: the header, the settings, the explanation and the hints.

use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::document::Document;
use super::screen::Screen;
use super::theme::{FAINT, PLAIN, SELECTED, STRONG, WARNING};
use super::views::Control;
use super::widgets::pen::{Frame, Pen, span};
use crate::formats::notation::{counted, printable, wrapped};

/// On a narrower screen, the other views' tabs are just their digits.
const FULL_TABS: usize = 72;
const ROOMY_TABS: usize = 100;
/// The last hints, for opening, exporting, the palette, help and quitting, always stay.
const KEPT_HINTS: usize = 5;
/// The most lines of the panes that a long explanation covers.
const COVERED_LINES: usize = 3;

pub(super) struct Hint {
    pub keys: String,
    pub words: &'static str,
    pub action: Action,
}

pub(super) fn header(views: &[&str], shown: usize, document: &Document, pen: &mut Pen<'_>) {
    let mut column = 0;
    for (place, title) in views.iter().enumerate() {
        let digit = place + 1;
        let is_full = pen.width() >= FULL_TABS || place == shown;
        // Where the tabs would crowd the graph's name out, only the one that shows has a space on each side.
        let (before, after) = if place == shown || pen.width() >= ROOMY_TABS {
            (" ", " ")
        } else if place < shown {
            (if place > 0 { " " } else { "" }, "")
        } else {
            ("", " ")
        };
        let label = if is_full { format!("{before}{digit} {title}{after}") } else { format!(" {digit} ") };
        let end = pen.put(column, &label, if place == shown { SELECTED.bold() } else { PLAIN });
        pen.part(column, 0, end - column, 1).on_click(Action::Show(place));
        column = end;
    }
    let signature = format!("K = {} ", document.signature());
    let width = signature.width().min(pen.width().saturating_sub(column + 1)).min(pen.width() / 3 + 4);
    let mut corner = pen.part(pen.width() - width, 0, width, 1);
    corner.put(0, &signature, STRONG);
    corner.on_click(Action::AskSignature);

    let mut middle = pen.part(column + 1, 0, pen.width().saturating_sub(column + width + 2), 1);
    middle.on_click(Action::Open);
    let warnings = document.warnings().len();
    if warnings > 0 {
        let mark = format!("!{warnings} ");
        let mut corner = middle.part(0, 0, mark.len(), 1);
        corner.put(0, &mark, WARNING);
        corner.on_click(Action::Warnings);
    }
    let mut middle =
        middle.part(if warnings > 0 { warnings.to_string().len() + 2 } else { 0 }, 0, usize::MAX, 1);
    let unsaved = if document.is_unsaved() { " *unsaved" } else { "" };
    let values = document.loaded().file().parameters.text();
    let values = if values.is_empty() { values } else { format!(" {values}") };
    // The name gives way to what changes.
    let room = middle.width().saturating_sub(unsaved.len() + values.width());
    let name = middle.part(0, 0, room, 1).put(0, document.loaded().title(), STRONG);
    let mut end = middle.put(name.min(room), &format!("{unsaved}{values}"), PLAIN);
    if document.loaded().is_empty {
        return;
    }
    let graph = document.graph();
    for size in [counted(graph.vertex_count(), "vertex"), counted(graph.arc_count(), "arc")] {
        if end + size.len() + 3 > middle.width() {
            break;
        }
        end = middle.put(end, &format!(" · {size}"), FAINT);
    }
}

/// Each with its key, if there is room.
pub(super) fn settings(settings: Vec<Control>, pen: &mut Pen<'_>) {
    let needed: usize = settings.iter().map(|setting| setting.label.len() + setting.value.width() + 8).sum();
    let gap = if needed > pen.width() + 3 * settings.len() { 2 } else { 3 };
    let mut column = 1;
    for Control { key, label, value, action } in settings {
        let key = if needed <= pen.width() { format!(" ({key})") } else { String::new() };
        let end =
            pen.spans(column, [span(format!("{label} "), PLAIN), span(value, STRONG), span(key, FAINT)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        column = end + gap;
    }
}

/// It reaches up over the panes where its own lines are too few.
pub(super) fn explanation(text: &str, style: Style, screen: Screen, frame: &mut Frame) {
    let own = screen.explanation;
    if own.is_empty() || text.is_empty() {
        return;
    }
    let width = usize::from(own.width).saturating_sub(1);
    let shown: String = text.chars().take(2 * width * (usize::from(own.height) + COVERED_LINES)).collect();
    let lacking = wrapped(&printable(&shown), width).len().saturating_sub(own.height.into());
    let covered = lacking.min(COVERED_LINES).min(usize::from(screen.body.height) / 4) as u16;
    // The panes' lower edge moves up, so that they keep their frames.
    for column in (own.left()..own.right()).filter(|_| covered > 0) {
        frame.buffer[(column, own.y - 1 - covered)] = frame.buffer[(column, own.y - 1)].clone();
    }
    let mut pen = frame.pen(Rect { y: own.y - covered, height: own.height + covered, ..own });
    pen.clear();
    pen.part(1, 0, usize::MAX, usize::MAX).paragraph(text, style);
}

/// As many as fit.
pub(super) fn hints(mut hints: Vec<Hint>, pen: &mut Pen<'_>) {
    let width = |hint: &Hint| hint.keys.width() + hint.words.len() + 3;
    while hints.len() > KEPT_HINTS && hints.iter().map(width).sum::<usize>() > pen.width() + 1 {
        hints.remove(hints.len() - KEPT_HINTS - 1);
    }
    let mut column = 1;
    for Hint { keys, words, action } in hints {
        let end = pen.spans(column, [span(keys, STRONG), span(format!(" {words}"), PLAIN)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        column = end + 2;
    }
}
