//! The palette: every action, export and word, searched as one types.

use indexmap::IndexMap;

use super::App;
use crate::tui::action::Action;
use crate::tui::context::Request;
use crate::tui::dialogs::{Entry, Fate, Finder, export_entries, word_entries};
use crate::tui::keymap::{self, first_name};

impl App {
    pub(in crate::tui) fn palette_entries(&self) -> Vec<Entry> {
        let own = self.room().keys(&self.document).into_iter().map(|section| (section, None));
        let common =
            [keymap::browsing(&self.titles(), true, true), keymap::editing(true, true), keymap::anywhere()];
        let elsewhere = self.rooms.iter().enumerate().flat_map(|(view, room)| {
            room.keys(&self.document).into_iter().map(move |section| (section, Some(view)))
        });
        let mut entries = IndexMap::new();
        for (section, view) in own.chain(common.map(|section| (section, None))).chain(elsewhere) {
            for binding in &section.bindings {
                for (place, (names, action)) in binding.keys.iter().enumerate() {
                    let (help, key) = (binding.help(Some(place)), first_name(names));
                    let remark =
                        view.map_or(key.into(), |view| format!("{key} in {}", self.rooms[view].title()));
                    let actions: Vec<Action> =
                        view.map(Action::Show).into_iter().chain([action.clone()]).collect();
                    entries.entry((help.clone(), key)).or_insert(Entry::new(help, remark, move |context| {
                        context.requests.extend(actions.iter().cloned().map(Request::Act));
                        Fate::Close
                    }));
                }
            }
        }
        let exports = if self.can_export() { export_entries(self.exports()) } else { Vec::new() };
        let exports = exports.into_iter().map(|entry| Entry {
            name: format!("export {}", entry.name),
            remark: "e".into(),
            ..entry
        });
        entries.into_values().chain(exports).chain(word_entries()).collect()
    }

    fn can_export(&self) -> bool {
        !self.document.loaded().is_empty && self.edits.progress().is_none()
    }

    pub(super) fn palette(&self) -> Finder {
        Finder::new(
            "Find",
            "Every action with its key, this view's exports, and the paper's words.",
            self.palette_entries(),
        )
    }
}
