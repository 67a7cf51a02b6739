//! The cells of the recorded walks by frequency, and the walks in the selected one.

use unicode_width::UnicodeWidthStr;

use super::{counts, list};
use crate::engine::grouped;
use crate::formats::notation::counted;
use crate::tui::layout::{self, Pane};
use crate::tui::state::State;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::pen::Pen;

const BAR: usize = 10;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) -> String {
    let Some(groups) = state.partition.groups.value() else {
        list::waiting(state, state.partition.groups.wait(), "the number of walks", pen);
        return String::new();
    };
    let walks = state.loaded.recorded.as_ref().map_or(0, Vec::len);
    let largest = groups.cells.first().map_or(0, |cell| cell.1.len() as u64);
    let (width, heading) =
        (grouped(largest).len().max(5), layout::heading_height(state, Pane::Groups, pen.area.height).into());
    pen.part(1, 0, usize::MAX, heading).put(
        0,
        &format!("{:>width$}  share {:BAR$}  core", "walks", ""),
        FAINT,
    );
    list::draw(state, Pane::Groups, &mut pen.below(heading), |row, line| {
        let (core, count) = groups.grouping.cell(groups.cells[row].0);
        let column = line.put(
            0,
            &format!("{:>width$} {:>5.1}% ", grouped(count), 100.0 * count as f64 / walks as f64),
            PLAIN,
        );
        counts::bar(&count.into(), &largest.into(), &mut line.part(column, 0, BAR, 1));
        line.spans(column + BAR + 1, list::names(state, core, PLAIN));
    });
    format!("{} in {}", counted(walks, "walk"), counted(groups.cells.len(), "cell"))
}

pub(super) fn draw_walks(state: &State, pen: &mut Pen<'_>) -> String {
    let cell =
        state.partition.groups.value().and_then(|groups| groups.cells.get(state.selection(Pane::Groups)));
    let Some(((_, members), recorded)) = cell.zip(state.loaded.recorded.as_ref()) else {
        return String::new();
    };
    let shown = state.cursor(Pane::Recorded).window(members.len(), pen.height());
    let width = shown.map(|row| recorded[members[row]].label.width()).max().unwrap_or(0).min(pen.width() / 3);
    list::draw(state, Pane::Recorded, pen, |row, line| {
        let own = &recorded[members[row]];
        line.part(0, 0, width, 1).put(0, &own.label, FAINT);
        line.spans(width + 1, list::names(state, &own.walk, PLAIN));
    });
    counted(members.len(), "walk")
}
