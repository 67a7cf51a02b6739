//! Keys while a text field, a menu or the help has them.

use tui_input::{Input, InputRequest};

use super::{files, moving, walk};
use crate::engine::Weight;
use crate::formats::notation::{find_typed_vertex, one_line};
use crate::formats::{Error, Result};
use crate::tui::action::{Action, Motion, Question, Way};
use crate::tui::layout;
use crate::tui::panes::help;
use crate::tui::state::{Cursor, Mode, READINGS, State};

pub(super) fn ask(state: &mut State, question: Question) {
    if question == Question::Signature {
        walk::remember(state);
    }
    state.mode = Mode::Ask(question, Input::default());
}

/// Types or pastes into a field, and says whether its text has changed.
fn edit(field: &mut Input, action: &Action) -> bool {
    match action {
        Action::Edit(request) => field.handle(*request).is_some_and(|change| change.value),
        Action::Paste(text) => {
            let (text, old) = (one_line(text), field.value());
            let at = old.char_indices().nth(field.cursor()).map_or(old.len(), |(at, _)| at);
            *field = Input::new([&old[..at], &text, &old[at..]].concat())
                .with_cursor(field.cursor() + text.chars().count());
            true
        }
        _ => false,
    }
}

/// Puts an answer into effect. Each keystroke does, so that the panes follow the typing.
fn answer(state: &mut State, question: Question, text: &str) -> Result<()> {
    match question {
        Question::Search => state.query = text.into(),
        Question::Signature if text.is_empty() => {}
        Question::Signature => state.signature = text.parse()?,
        Question::From | Question::To => {
            let vertex = (!text.is_empty()).then(|| find_typed_vertex(state.graph(), text)).transpose()?;
            state.chosen_ends[usize::from(question == Question::To)] = vertex;
            state.partition.shows_recorded = false;
        }
        Question::Scale => match (!text.is_empty()).then(|| text.parse::<Weight>()).transpose()? {
            Some(scale) if scale.is_matrix() => return Err(Error::new("a scale is a number, not a matrix")),
            scale => state.sums.settings.scale = scale,
        },
    }
    Ok(())
}

fn motion(action: &Action) -> Option<Motion> {
    match *action {
        Action::Move(motion) => Some(motion),
        Action::Scroll(_, way) => Some(if way == Way::On { Motion::Down } else { Motion::Up }),
        _ => None,
    }
}

/// Gives back an action that is not the mode's own, but should end it and then take effect.
pub(super) fn in_mode(state: &mut State, action: Action) -> Option<Action> {
    let page = usize::from(layout::screen(state).body.height.saturating_sub(4)).max(1);
    let is_elsewhere = matches!(
        action,
        Action::Save | Action::Focus(_) | Action::Select { .. } | Action::FoldAt { .. } | Action::Show(_)
    );
    let mut mode = std::mem::replace(&mut state.mode, Mode::Browse);
    match (&mut mode, &action) {
        (Mode::Picker(_), Action::Cancel) if state.loading.wait().is_some() => return Some(action),
        (_, Action::Cancel)
        | (Mode::Help { .. }, Action::Help | Action::Accept)
        | (Mode::EditWalk, Action::Accept) => return None,
        (Mode::EditWalk, Action::CyclePane(_)) => return Some(action),
        (Mode::EditWalk, Action::Move(_) | Action::Scroll(..)) if let Some(motion) = motion(&action) => {
            moving::step(state, layout::Pane::Tree, motion);
        }
        _ if is_elsewhere => return Some(action),
        (Mode::EditWalk, _) => {
            if edit(&mut state.editor, &action) {
                state.text_changed(usize::MAX);
            }
        }
        (Mode::Ask(question, field), _) => {
            let is_accepted = action == Action::Accept;
            if edit(field, &action) || is_accepted {
                match answer(state, *question, field.value().trim()) {
                    Ok(()) if is_accepted => {
                        return (*question == Question::Search).then_some(Action::Find(Way::On));
                    }
                    Ok(()) => {}
                    Err(error) => state.complain(error),
                }
            }
        }
        (
            Mode::Help { page, scroll },
            Action::CyclePane(Way::On) | Action::Move(Motion::Right) | Action::Fold,
        ) => (*page, *scroll) = ((*page + 1) % help::PAGES, 0),
        (Mode::Help { page, scroll }, Action::CyclePane(Way::Back) | Action::Move(Motion::Left)) => {
            (*page, *scroll) = ((*page + help::PAGES - 1) % help::PAGES, 0)
        }
        (Mode::Help { page: own, scroll }, _) => {
            let tops = help::hidden_lines(state, *own) + 1;
            *scroll = motion(&action).map_or(*scroll, |motion| {
                Cursor::default().at(*scroll, tops, page).moved(motion, tops, page).index
            });
        }
        (Mode::Picker(picker), Action::CycleReading) => {
            picker.reading = (picker.reading + 1) % READINGS.len()
        }
        (Mode::Picker(picker), Action::Accept | Action::Choose(_) | Action::CyclePane(_)) => {
            let index = if let Action::Choose(index) = action { index } else { picker.cursor.index };
            match picker.choices.get(index).cloned() {
                Some(choice) if choice.is_partial || matches!(action, Action::CyclePane(_)) => {
                    (picker.field, picker.cursor) = (Input::new(choice.text), Cursor::default());
                }
                Some(choice) => files::open(state, &choice.text, picker.reading),
                None => {}
            }
        }
        (Mode::Picker(picker), _) => {
            if let Some(motion) = motion(&action) {
                picker.cursor = picker.cursor.moved(motion, picker.choices.len(), page);
            } else if edit(&mut picker.field, &action) {
                picker.cursor = Cursor::default();
            }
        }
        (Mode::Exports(exports, cursor), Action::Accept | Action::Choose(_)) => {
            let index = if let Action::Choose(index) = action { index } else { cursor.index };
            exports.get(index).into_iter().for_each(|export| files::ask_name(state, export.clone()));
            return None;
        }
        (Mode::Exports(exports, cursor), _) => {
            *cursor = motion(&action).map_or(*cursor, |motion| cursor.moved(motion, exports.len(), page))
        }
        (Mode::FileName(export, field), Action::Accept) if !field.value().trim().is_empty() => {
            export.path = field.value().trim().into();
            files::write(state, export.clone(), false);
            return None;
        }
        (Mode::FileName(_, field), _) => _ = edit(field, &action),
        (Mode::Confirm(export), Action::Edit(InputRequest::InsertChar('y' | 'Y'))) => {
            files::write(state, export.clone(), true);
            return None;
        }
        (Mode::Confirm(export), Action::Edit(_) | Action::Accept) => {
            files::ask_name(state, export.clone());
            state.inform("The file was left as it is. Choose another name, or press Esc.");
            return None;
        }
        (Mode::Confirm(_) | Mode::Browse, _) => {}
    }
    state.mode = mode;
    None
}
