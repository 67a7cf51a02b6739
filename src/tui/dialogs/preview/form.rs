//! The options as they are typed and chosen.

use indexmap::IndexMap;
use tui_input::{Input, InputRequest};

use super::options::{Flag, read_as};
use super::values::values;
use crate::formats::{Error, Glimpse, Setting};
use crate::tui::action::{Action, Way};
use crate::tui::opening::{Opening, ReadAs};
use crate::tui::widgets::field;

pub(super) struct Form {
    /// With all the options that make sense.
    pub opening: Opening,
    fields: IndexMap<Flag, Input>,
    /// Text that is no value of its option.
    pub fault: Option<(Flag, Error)>,
    /// How often it has been changed.
    pub revision: u64,
}

impl Form {
    pub fn new(opening: Opening) -> Self {
        let fields = Flag::all().into_iter().map(|flag| (flag, Input::new(flag.text(&opening)))).collect();
        Self { opening, fields, fault: None, revision: 0 }
    }

    pub fn field(&self, flag: Flag) -> &Input {
        &self.fields[&flag]
    }

    pub fn text(&self, flag: Flag) -> &str {
        self.field(flag).value()
    }

    pub fn read_as(&self) -> ReadAs {
        read_as(self.text(Flag::ReadAs))
    }

    /// The options that apply, and any other that is in force or at fault.
    pub fn flags(&self, holds_walks: bool, glimpse: &Glimpse) -> Vec<Flag> {
        let applies = |&flag: &Flag| match flag {
            _ if self.fault.as_ref().is_some_and(|(faulty, _)| *faulty == flag) => true,
            Flag::ReadAs | Flag::Of(Setting::Decimal | Setting::Encoding) => true,
            Flag::Of(Setting::Sheet) => !glimpse.sheets.is_empty() || !self.text(flag).is_empty(),
            Flag::Of(Setting::Undirected) => !holds_walks || !self.text(flag).is_empty(),
            Flag::Of(
                Setting::Weights
                | Setting::Names
                | Setting::Set
                | Setting::As
                | Setting::Sectors
                | Setting::GrossOutput
                | Setting::NumberFrom
                | Setting::Source
                | Setting::Target,
            ) => !holds_walks,
            _ => holds_walks,
        };
        self.fields.keys().copied().filter(applies).collect()
    }

    pub fn values(&self, flag: Flag, glimpse: &Glimpse) -> Vec<String> {
        values(flag, glimpse, self.text(Flag::Of(Setting::NoHeader)).is_empty())
    }

    pub fn step(&mut self, flag: Flag, way: Way, glimpse: &Glimpse) {
        let values = self.values(flag, glimpse);
        let place = values.iter().position(|value| value == self.text(flag)).unwrap_or(0);
        self.put(flag, &values[way.around(place, values.len())]);
    }

    /// Types into a free option. In any other, a letter goes to the next value whose last word starts with it.
    pub fn edit(&mut self, flag: Flag, action: &Action, glimpse: &Glimpse) {
        use InputRequest::{DeleteLine, DeletePrevChar, InsertChar};
        match action {
            _ if flag.is_free() => {
                let is_changed = field::edit(&mut self.fields[&flag], action);
                if is_changed {
                    self.take_in();
                }
            }
            Action::Type(DeleteLine | DeletePrevChar) => self.put(flag, ""),
            Action::Type(InsertChar(letter)) => {
                let mut values = self.values(flag, glimpse);
                let place = values.iter().position(|value| value == self.text(flag)).unwrap_or(0);
                values.rotate_left(place + 1);
                let starts = |value: &&String| {
                    let shown = if value.is_empty() { flag.blank() } else { value.trim_start_matches('-') };
                    shown.rsplit(' ').next().is_some_and(|word| word.starts_with(*letter))
                };
                if let Some(value) = values.iter().find(starts) {
                    self.put(flag, value);
                }
            }
            _ => {}
        }
    }

    fn put(&mut self, flag: Flag, text: &str) {
        self.fields[&flag] = Input::new(text.into());
        self.take_in();
    }

    fn take_in(&mut self) {
        self.revision += 1;
        self.fault = None;
        for (&flag, field) in &self.fields {
            if field.value() != flag.text(&self.opening)
                && let Err(error) = flag.set(field.value(), &mut self.opening)
            {
                self.fault = Some((flag, error));
            }
        }
    }
}
