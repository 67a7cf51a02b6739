//! The members of a cell, under their counts by length.

use super::endless::Endless;
use crate::engine::{Names, WalkSet, grouped};
use crate::formats::notation::counted;
use crate::layout::figures::last_that_fits;
use crate::tui::context::Scene;
use crate::tui::jobs::Wait;
use crate::tui::theme::{FAINT, PLAIN, RESUMMED};
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::text::{short, walk_spans};
use crate::tui::widgets::walks::Walks;
use crate::tui::widgets::{list, table, waiting};

const TO_LOWER: &str = "the signature with - or s, or the length with [";
/// The lines that the counts take.
pub(in crate::tui::views) const COUNTS_HEIGHT: usize = 2;
/// Past this many vertices, a core is too long to copy for each row of each frame.
const LONG_CORE: usize = 2_000;
/// The columns that are kept for the first added cycle.
const CYCLE_ROOM: usize = 10;

/// Gives the caption.
pub(in crate::tui::views) fn draw(cell: &Endless, scene: Scene<'_>, pen: &mut Pen<'_>) -> String {
    let Some(set) = cell.set() else {
        waiting::draw(cell.wait(), TO_LOWER, pen);
        return String::new();
    };
    let heading = list::heading(COUNTS_HEIGHT, pen);
    counts(set, cell.selected_length(), &mut pen.part(0, 0, usize::MAX, heading));
    let mut pen = pen.below(heading);
    let names = scene.document.names();
    if set.spine().len() > LONG_CORE {
        list::draw(&cell.cursor, cell.len(), scene.is_focused, &mut pen, |rank, line| {
            member_of_long_core(set, rank, names, line)
        });
        return cell.caption();
    }
    let walks = Walks::new(scene.document.spelling(), &cell.cursor, cell.len(), pen.height(), |rank| {
        set.get(&(rank as u64).into()).unwrap_or_default()
    });
    let digits = set.max_length().to_string().len();
    list::draw(&cell.cursor, cell.len(), scene.is_focused, &mut pen, |rank, line| {
        let mut is_added = vec![false; set.spine().len()];
        for (position, added) in set.insertions(&(rank as u64).into()).into_iter().flatten().rev() {
            is_added.splice(position + 1..position + 1, added.iter().map(|_| true));
        }
        let column = line.put(0, &format!("{:>digits$} ", is_added.len() - 1), FAINT);
        walks.put(rank, column, |position| if is_added[position] { RESUMMED } else { PLAIN }, line);
    });
    cell.caption()
}

pub(in crate::tui::views) fn explain(cell: &Endless) -> String {
    if let Some(Wait::Failed(failure)) = cell.wait()
        && failure.is_exhaustion()
    {
        return "The cell is every walk with this core. Its longer members are too many to count in time; \
                a smaller signature (-) reaches further."
            .into();
    }
    let mut text =
        "The cell is every walk with this core; added cycles are underlined. Enter explores one.".to_string();
    if let Some((set, length)) = cell.set().zip(cell.selected_length()) {
        text += &format!(" Of {}, it has {}.", counted(length, "step"), grouped(set.count(length)));
    }
    text
}

/// The lengths that have members, around the selected one.
fn counts(set: &WalkSet, selected: Option<usize>, pen: &mut Pen<'_>) {
    let lengths = set.min_length().unwrap_or(0)..=set.max_length();
    let lengths: Vec<usize> = lengths.filter(|&length| !set.count(length).is_zero()).collect();
    let selected = selected.and_then(|length| lengths.binary_search(&length).ok()).unwrap_or(0);
    let cells =
        |index: usize| [lengths[index].to_string(), short(&set.count(lengths[index]), 12).replace(',', "")];
    table::draw(["length ", "walks"], (selected, lengths.len()), cells, pen);
}

/// It starts near the first cycle that the member adds, and never builds the whole of it.
fn member_of_long_core(set: &WalkSet, rank: usize, names: &Names, line: &mut Pen<'_>) {
    let Some(insertions) = set.insertions(&(rank as u64).into()) else { return };
    let core = set.spine();
    let length = core.len() - 1 + insertions.iter().map(|(_, added)| added.len()).sum::<usize>();
    let digits = set.max_length().to_string().len();
    let mut column = line.put(0, &format!("{length:>digits$} "), FAINT);
    let first = insertions.first().map_or(0, |(position, _)| *position);
    let room = line.width().saturating_sub(column + CYCLE_ROOM);
    let width = |&position: &usize| names.get(core[position]).len() + 1;
    let mut next = last_that_fits((0..=first).rev(), room, width).unwrap_or(first);
    if next > 0 {
        column = line.put(column, "…", FAINT);
    }
    for (position, added) in &insertions {
        column = line.spans(column, walk_spans(names, &core[next..=*position], PLAIN));
        column = line.spans(column, walk_spans(names, added, RESUMMED));
        next = position + 1;
    }
    line.spans(column, walk_spans(names, &core[next..], PLAIN));
}
