//! The lines above and below the panes: the header, the settings, and the hints or a question.

use unicode_width::UnicodeWidthStr;

use crate::formats::export::function_name;
use crate::formats::notation::{counted, spelled};
use crate::tui::action::{Action, Question, Way};
use crate::tui::keymap;
use crate::tui::layout::View;
use crate::tui::state::{Mode, State};
use crate::tui::theme::{ACCENT, FAINT, PLAIN, SELECTED, STRONG, WARNING};
use crate::tui::widgets::field;
use crate::tui::widgets::pen::{Pen, span};

const VIEWS: [(View, &str); 4] = [
    (View::Walk, "1 Walk"),
    (View::Partition, "2 Partition"),
    (View::Sums, "3 Sums"),
    (View::Graph, "4 Graph"),
];

pub(super) fn header(state: &State, pen: &mut Pen<'_>) {
    let mut column = 0;
    for (view, label) in VIEWS {
        let label = if pen.width() >= 64 || view == state.view { label } else { &label[..1] };
        let end =
            pen.put(column, &format!(" {label} "), if view == state.view { SELECTED.bold() } else { PLAIN });
        pen.part(column, 0, end - column, 1).on_click(Action::Show(view));
        column = end;
    }
    let signature = format!("K = {} ", state.signature);
    let width = signature.width().min(pen.width().saturating_sub(column + 1)).min(pen.width() / 3 + 4);
    let mut corner = pen.part(pen.width() - width, 0, width, 1);
    corner.put(0, &signature, STRONG);
    corner.on_click(Action::Ask(Question::Signature));

    let mut middle = pen.part(column + 2, 0, pen.width().saturating_sub(column + width + 3), 1);
    middle.on_click(Action::Open);
    let mut end = middle.put(0, &state.loaded.document.name, ACCENT.bold());
    for size in [counted(state.graph().vertex_count(), "vertex"), counted(state.graph().arc_count(), "arc")] {
        if end + size.len() + 3 > middle.width() {
            break;
        }
        end = middle.put(end, &format!(" · {size}"), FAINT);
    }
}

/// What the Partition and Sums views are about, each setting with its key.
pub(super) fn settings(state: &State, pen: &mut Pen<'_>) {
    let name = |vertex| spelled(state.graph().name(vertex)).into_owned();
    let (from, to) = state.ends();
    let mut settings = vec![
        ("f", "from", name(from), Action::Ask(Question::From)),
        ("t", "to", name(to), Action::Ask(Question::To)),
    ];
    let sums = &state.sums;
    if state.view == View::Sums {
        let scale = sums.settings.scale.as_ref().or(sums.setup.value().map(|setup| &setup.scale));
        settings.extend([
            ("m", "function", function_name(sums.settings.function).into(), Action::CycleFunction),
            ("z", "scale", scale.map_or("…".into(), ToString::to_string), Action::Ask(Question::Scale)),
            ("]", "order", sums.order().to_string(), Action::StepLength(Way::On)),
        ]);
        settings
            .extend(sums.settings.absorbs.then(|| ("a", "absorbing", String::new(), Action::ToggleAbsorb)));
    } else if let Some(file) = state.loaded.input.walks.as_ref().filter(|_| state.partition.shows_recorded) {
        settings = vec![("w", "the recorded walks of", file.source.label(), Action::ToggleRecorded)];
    } else {
        let length =
            state.partition.irreducible.set().map_or("…".into(), |set| counted(set.max_length(), "step"));
        settings.push(("]", "up to", length, Action::StepLength(Way::On)));
    }
    let has_room = settings.iter().map(|(_, label, value, _)| label.len() + value.width() + 8).sum::<usize>()
        <= pen.width();
    settings.into_iter().fold(1, |column, (key, label, value, action)| {
        let key = if has_room { format!(" ({key})") } else { String::new() };
        let end =
            pen.spans(column, [span(format!("{label} "), PLAIN), span(value, STRONG), span(key, FAINT)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        end + 3
    });
}

pub(super) fn bottom_line(state: &State, pen: &mut Pen<'_>) {
    let (label, input) = match &state.mode {
        Mode::Ask(Question::Signature, input) => ("Signature:", input),
        Mode::Ask(Question::From, input) => ("From:", input),
        Mode::Ask(Question::To, input) => ("To:", input),
        Mode::Ask(Question::Scale, input) => ("Scale:", input),
        Mode::Ask(Question::Search, input) => ("Search:", input),
        Mode::FileName(_, input) => ("Write to:", input),
        Mode::Confirm(export) => {
            let column = pen.put(1, &format!("Replace {}? (y/n) ", export.path), WARNING);
            return pen.part(column, 0, 1, 1).place_cursor();
        }
        _ => return hints(state, pen),
    };
    let column = pen.put(1, label, ACCENT.bold()) + 1;
    field::draw(input, None, true, &mut pen.part(column, 0, usize::MAX, 1));
}

/// As many hints as fit. The last two, for help and for quitting, always do.
fn hints(state: &State, pen: &mut Pen<'_>) {
    let own = |action: Action, hint| {
        let is_it = |binding: &&keymap::Binding| binding.keys[0].1 == action;
        keymap::bindings(state)
            .filter(is_it)
            .last()
            .map(|binding| (binding.keys[0].0.to_string(), hint, action.clone()))
    };
    let from_keymap = keymap::bindings(state).filter(|binding| !binding.hint.is_empty()).filter(|binding| {
        match binding.keys[0].1 {
            Action::ToggleRecorded => state.loaded.recorded.is_some(),
            Action::StepLength(_) => matches!(state.view, View::Partition | View::Sums),
            _ => true,
        }
    });
    let from_keymap =
        from_keymap.map(|binding| (binding.short_label(), binding.hint, binding.keys[0].1.clone()));
    let mut hints: Vec<_> = match state.mode {
        Mode::Browse => own(Action::CyclePane(Way::On), "pane").into_iter().chain(from_keymap).collect(),
        Mode::Help { .. } => [
            own(Action::CyclePane(Way::On), "next page"),
            own(Action::Cancel, "close"),
            own(Action::Quit, "quit"),
        ]
        .into_iter()
        .flatten()
        .collect(),
        Mode::EditWalk => [own(Action::Accept, "done"), own(Action::Help, "help")]
            .into_iter()
            .flatten()
            .chain(from_keymap)
            .collect(),
        Mode::Picker(_) => {
            let keys = [
                own(Action::Accept, "open"),
                own(Action::CyclePane(Way::On), "complete"),
                own(Action::Cancel, "cancel"),
            ];
            keys.into_iter().flatten().chain(from_keymap).collect()
        }
        _ => [own(Action::Accept, "choose"), own(Action::Cancel, "cancel")].into_iter().flatten().collect(),
    };
    while hints.len() > 2
        && hints.iter().map(|(keys, hint, _)| keys.width() + hint.len() + 3).sum::<usize>() > pen.width() + 1
    {
        hints.remove(hints.len() - 3);
    }
    hints.into_iter().fold(1, |column, (keys, hint, action)| {
        let end = pen.spans(column, [span(keys, ACCENT.bold()), span(format!(" {hint}"), PLAIN)]);
        pen.part(column, 0, end - column, 1).on_click(action);
        end + 2
    });
}
