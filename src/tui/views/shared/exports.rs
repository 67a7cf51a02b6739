//! The exports that several views offer.

use crate::formats::Setting;
use crate::layout::Output;
use crate::study::{Command, Question};
use crate::tui::document::Document;
use crate::tui::export::Menu;

/// How many walks of an endless list are written.
pub(in crate::tui::views) const WALKS: usize = 1_000;

pub(in crate::tui::views) fn tree_question(document: &Document) -> Question {
    document.ask_of_walk(Command::Tree, document.analysis().tree().walk().into())
}

pub(in crate::tui::views) fn walk(menu: &mut Menu<'_>) {
    let document = menu.document;
    if !document.is_reading() {
        menu.offer("the syntax tree", tree_question(document), Output::Dot);
        let formula = document.ask_of_walk(Command::Formula, document.analysis().shared_core.clone());
        menu.offer("the formula", formula.leaving_out([Setting::Function]), Output::Text);
    }
}

/// The graph's heaviest arcs in layers, which for a log is the map of its process.
pub(in crate::tui::views) fn drawing_question(document: &Document) -> Question {
    Question::about(Command::Draw, &document.loaded().scenario)
}

pub(in crate::tui::views) fn drawing(menu: &mut Menu<'_>) {
    menu.offer("the drawing", drawing_question(menu.document), Output::Svg);
}
