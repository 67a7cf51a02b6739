//! Tab in a text field: it goes round what the end of the text could become.

use tui_input::Input;

use super::field::cursor_offset;
use crate::formats::notation::Completions;
use crate::tui::action::Way;

/// How many of the choices are listed.
const LISTED: usize = 12;

pub(in crate::tui) struct Completion {
    before: String,
    choices: Vec<String>,
    after: String,
    shown: usize,
}

impl Completion {
    /// Takes a Tab, which goes on from the `last` one if no other key came between, and gives the new
    /// field. `find` is given the text before the cursor.
    pub fn turn(
        last: &mut Option<Self>,
        way: Way,
        field: &Input,
        find: impl FnOnce(&str) -> Completions,
    ) -> Option<Input> {
        // With one choice there is nothing to go round, so Tab goes on to the next name.
        if let Some(completion) = last.as_mut().filter(|last| last.choices.len() > 1) {
            completion.shown = way.around(completion.shown, completion.choices.len());
            return Some(completion.field());
        }
        let (before, after) = field.value().split_at(cursor_offset(field));
        let Completions { start, choices } = find(before);
        let shown = if way == Way::On { 0 } else { choices.len().saturating_sub(1) };
        *last = (!choices.is_empty()).then(|| Self {
            before: before[..start].into(),
            choices,
            after: after.into(),
            shown,
        });
        last.as_ref().map(Self::field)
    }

    fn field(&self) -> Input {
        let front = format!("{}{}", self.before, self.choices[self.shown]);
        let cursor = front.chars().count();
        Input::new(front + &self.after).with_cursor(cursor)
    }

    /// The choices that further Tabs lead to, if there are any.
    pub fn explain(&self) -> Option<String> {
        let coming = self.choices.iter().cycle().skip(self.shown + 1).take(self.choices.len() - 1);
        let listed: Vec<_> = coming.take(LISTED).map(|choice| choice.trim_start()).collect();
        let more = if self.choices.len() > LISTED + 1 { ", …" } else { "" };
        (!listed.is_empty()).then(|| format!("Tab goes on to {}{more}", listed.join(", ")))
    }
}
