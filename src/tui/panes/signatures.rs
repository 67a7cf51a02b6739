//! The current walk's core under a range of signatures.

use super::list;
use crate::tui::layout::Pane;
use crate::tui::state::State;
use crate::tui::theme::{ACCENT, FAINT, PLAIN};
use crate::tui::widgets::pen::{Pen, span};

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let Some(cores) = state.partition.cores.latest() else {
        list::waiting(state, state.partition.cores.wait(), "the length of the walk", pen);
        return String::new();
    };
    let width = cores.iter().map(|(signature, _)| signature.to_string().len()).max().unwrap_or(0);
    let digits = state.analysis.walk.steps().to_string().len();
    list::draw(state, Pane::Signatures, pen, |row, line| {
        let (signature, core) = &cores[row];
        let style = if *signature == state.signature { ACCENT.bold() } else { PLAIN };
        let front = [
            span(format!("{signature:<width$} "), style),
            span(format!("{:>digits$} ", core.len() - 1), FAINT),
        ];
        line.spans(0, front.into_iter().chain(list::names(state, core, style)));
    });
    String::new()
}
