//! The lines above and below the panes: the header, the settings and the hints.

use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::document::Document;
use super::theme::{ACCENT, FAINT, PLAIN, SELECTED, STRONG};
use super::views::Setting;
use super::widgets::pen::{Pen, span};
use crate::formats::notation::counted;

/// On a narrower screen, the other views' tabs are just their digits.
const FULL_TABS: usize = 64;
/// The last hints, for help and for quitting, always stay.
const KEPT_HINTS: usize = 2;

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
        let label = if is_full { format!(" {digit} {title} ") } else { format!(" {digit} ") };
        let end = pen.put(column, &label, if place == shown { SELECTED.bold() } else { PLAIN });
        pen.part(column, 0, end - column, 1).on_click(Action::Show(place));
        column = end;
    }
    let signature = format!("K = {} ", document.signature());
    let width = signature.width().min(pen.width().saturating_sub(column + 1)).min(pen.width() / 3 + 4);
    let mut corner = pen.part(pen.width() - width, 0, width, 1);
    corner.put(0, &signature, STRONG);
    corner.on_click(Action::AskSignature);

    let mut middle = pen.part(column + 2, 0, pen.width().saturating_sub(column + width + 3), 1);
    middle.on_click(Action::Open);
    let mut end = middle.put(0, &document.loaded().file.name, ACCENT.bold());
    let graph = document.graph();
    for size in [counted(graph.vertex_count(), "vertex"), counted(graph.arc_count(), "arc")] {
        if end + size.len() + 3 > middle.width() {
            break;
        }
        end = middle.put(end, &format!(" · {size}"), FAINT);
    }
}

/// Each with its key, if there is room.
pub(super) fn settings(settings: Vec<Setting>, pen: &mut Pen<'_>) {
    let needed: usize = settings.iter().map(|setting| setting.label.len() + setting.value.width() + 8).sum();
    let mut column = 1;
    for Setting { key, label, value, action } in settings {
        let key = if needed <= pen.width() { format!(" ({key})") } else { String::new() };
        let end =
            pen.spans(column, [span(format!("{label} "), PLAIN), span(value, STRONG), span(key, FAINT)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        column = end + 3;
    }
}

/// As many as fit.
pub(super) fn hints(mut hints: Vec<Hint>, pen: &mut Pen<'_>) {
    let width = |hint: &Hint| hint.keys.width() + hint.words.len() + 3;
    while hints.len() > KEPT_HINTS && hints.iter().map(width).sum::<usize>() > pen.width() + 1 {
        hints.remove(hints.len() - KEPT_HINTS - 1);
    }
    let mut column = 1;
    for Hint { keys, words, action } in hints {
        let end = pen.spans(column, [span(keys, ACCENT.bold()), span(format!(" {words}"), PLAIN)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        column = end + 2;
    }
}
