//! The sentence under the panes: a message, a fault, or what the selection means.

use crate::engine::{WalkSet, grouped};
use crate::formats::notation::{
    WalkText, admitted, base_text, counted, progress_text, spelled, verdict, why,
};
use crate::tui::action::Question;
use crate::tui::jobs::slot::Wait;
use crate::tui::layout::{Pane, View};
use crate::tui::state::{Mode, READINGS, State, WEIGHED_CORES};
use crate::tui::theme::{ACCENT, PLAIN, WARNING};
use crate::tui::widgets::pen::Pen;

pub(super) fn draw(state: &State, pen: &mut Pen<'_>) {
    let running = [
        (state.loading.wait(), " Esc cancels."),
        (state.writing.wait(), ""),
        (state.search.wait(), " Esc cancels."),
    ];
    let running = running.into_iter().find_map(|(wait, mend)| match wait? {
        Wait::Running(progress) => Some(format!("Please wait: {}.{mend}", progress_text(progress))),
        Wait::Failed(_) => None,
    });
    let is_on_walk = matches!(state.mode, Mode::Browse | Mode::EditWalk);
    let (text, style) = match (&state.message, running, state.fault().filter(|_| is_on_walk)) {
        (Some(message), ..) if !message.text.is_empty() => {
            (message.text.clone(), if message.is_error { WARNING } else { ACCENT })
        }
        (_, Some(running), _) => (running, ACCENT),
        (.., Some(fault)) => (fault.to_string(), WARNING),
        _ => (for_mode(state), PLAIN),
    };
    pen.part(1, 0, pen.width().saturating_sub(1), usize::MAX).paragraph(&text, style);
}

fn for_mode(state: &State) -> String {
    match &state.mode {
        Mode::Ask(Question::Signature, _) => {
            "3,2 resums cycles of up to 3 steps, with cycles of up to 2 nested in them. \
            (3,2) takes exact lengths only, 0 nothing, and max everything."
                .into()
        }
        Mode::Ask(Question::From | Question::To, _) => {
            "Type a vertex's name, or nothing to follow the current walk.".into()
        }
        Mode::Ask(Question::Scale, _) => {
            "Type a number for all weights to be multiplied by, such as 0.2, 1/3 or -2i; or nothing, \
            for one at which the sum converges."
                .into()
        }
        Mode::Ask(Question::Search, _) => {
            "Enter finds this text in the pane that has the focus; n and N then find the others.".into()
        }
        Mode::FileName(export, _) | Mode::Confirm(export) => {
            format!("Enter writes {}, and Esc does not.", export.label)
        }
        Mode::Exports(..) => "Each view exports what it shows.".into(),
        Mode::Picker(picker) => {
            let about = picker.choices.get(picker.cursor.index).map_or("", |choice| &choice.about);
            if picker.reading == 0 {
                about.into()
            } else {
                format!("A file will be read as {}.", READINGS[picker.reading].0)
            }
        }
        _ if !state.is_current() && state.fault().is_none() => "Reading the walk…".into(),
        Mode::EditWalk => {
            let last = state.analysis.tree().walk()[state.analysis.walk.steps()];
            let next = match state.graph().successors(last) {
                [] => "No arc leads on from here.".into(),
                next => format!("Next can come: {}.", WalkText::new(state.names(), next).abridged(10)),
            };
            format!("{next} Type names with spaces between, or nest cycles with *, ( ) and ^.")
        }
        _ if state.drawing.is_replaying => replay(state),
        _ => for_pane(state),
    }
}

fn replay(state: &State) -> String {
    let (walk, position, names) = (&state.analysis.walk, state.outline.position, state.names());
    let (owner, at) = (walk.owner(position), spelled(names.get(walk.tree.walk()[position])));
    let event = match position {
        0 => format!("the walk starts at {at}. Press . to step on"),
        _ if owner.parent().is_some() && owner.end() == position => {
            format!(
                "back at {at}, so the cycle {} closes. It is erased from the path and joins the tree",
                base_text(owner, names, 8)
            )
        }
        _ => format!("{at} is not on the path, so the path grows by it"),
    };
    format!("Step {} of {}: {event}.", grouped(position), grouped(walk.steps()))
}

/// The length of the walk with this rank.
pub(super) fn length_at(set: &WalkSet, rank: usize) -> Option<usize> {
    let mut before = 0_usize;
    (set.min_length()?..=set.max_length()).find(|&length| {
        before = before.saturating_add(set.count(length).saturating_usize());
        rank < before
    })
}

fn cell(set: Option<&WalkSet>, rank: usize) -> String {
    let count = set.and_then(|set| length_at(set, rank).map(|length| (set.count(length), length)));
    let count =
        count.map(|(count, length)| format!(" Of {}, it has {}.", counted(length, "step"), grouped(count)));
    format!(
        "The cell is every walk with this core; added cycles are underlined. Enter explores one.{}",
        count.unwrap_or_default()
    )
}

fn for_pane(state: &State) -> String {
    let (analysis, names, signature, pane) =
        (&state.analysis, state.names(), &state.signature, state.focus());
    let (index, partition) = (state.selection(pane), &state.partition);
    match pane {
        Pane::Tree | Pane::Walk | Pane::Drawing => why(analysis.tree().node(state.outline.selected), &analysis.reduction, analysis.signature(), names),
        Pane::Core => {
            let (level, name) = (analysis.dressing.level(index), spelled(names.get(analysis.core()[index])));
            let avoided: Vec<_> = analysis.dressing.avoided(index).take(9).collect();
            let without = if avoided.is_empty() { String::new() } else { format!(" that avoid {}", WalkText::new(names, &avoided).abridged(8)) };
            match signature.ends_by(level) {
                true => format!("The core is the walk without its resummed cycles. This {name} is at ℓ{level}, where no cycle can be put back."),
                false => format!("The core is the walk without its resummed cycles. At this {name}, its cell puts back {}{without}.", admitted(signature, level)),
            }
        }
        Pane::Vertices => "+ marks the vertices that the walk can step to next. Enter appends the selected one.".into(),
        Pane::Cell => cell(state.cell.set().map(|set| &**set), index),
        Pane::Members => cell(partition.members.set().map(|set| &**set), index),
        Pane::Irreducible => format!(
            "These are the cores under {signature}. Every walk between the two vertices is in the cell of exactly one. Enter explores the selected one."
        ),
        Pane::Counts => {
            let sets = partition.irreducible.set().zip(partition.all_walks.value());
            let sentence = sets.and_then(|(own, all)| {
                let length = own.min_length()? + index;
                Some(format!("Of the {} walks of {}, {} are irreducible under {signature}.", grouped(all.count(length)), counted(length, "step"), grouped(own.count(length))))
            });
            sentence.unwrap_or_default()
        }
        Pane::Signatures => "The current walk's core under each signature: a larger one can give a longer core. Enter explores the selected one.".into(),
        Pane::Groups | Pane::Recorded => format!(
            "Recorded walks are in one cell when they differ only by cycles that {signature} resums. + and - change that; Enter explores a walk."
        ),
        Pane::Cores => format!("The weight of each core's whole cell under {signature}, among the {WEIGHED_CORES} shortest cores. Enter explores one."),
        Pane::Fraction => "V is a dressed vertex: all the ways to go round its resummed cycles. w is a cycle's own weight. Space unfolds a V.".into(),
        Pane::Chart | Pane::Values => match state.sums.setup.value().filter(|_| state.view == View::Sums) {
            Some(setup) if setup.is_scaled_down => format!("At scale 1 this sum diverges, so the weights are scaled by {}. Each line is the error of one signature's series.", setup.scale),
            Some(setup) => format!("{} Each line is the error of one signature's series.", verdict(setup.convergence.is_absolute)),
            None => String::new(),
        },
    }
}
