//! What takes the keys from the panes for a while: a text field, or something laid over them.

mod baselines;
mod choice;
mod dialog;
mod discard;
mod editor;

mod finder;
mod groupings;
mod help;
mod legend;
mod open;
mod preview;
mod prompt;
mod reader;
mod restore;
mod save;
mod shaping;
mod switches;
mod warnings;

pub(super) use baselines::Baselines;
pub(super) use choice::Choice;
pub(super) use dialog::{Dialog, Fate};
pub(super) use discard::Discard;
pub(super) use editor::WalkEditor;
pub(super) use finder::{Entry, Finder};
pub(super) use groupings::splits;
pub(super) use help::{Help, word_entries};
pub(super) use legend::Legend;
pub(super) use open::Picker;
pub(super) use preview::{Preview, preview_keys};
pub(super) use prompt::Prompt;
pub(super) use reader::Reader;
pub(super) use restore::Restore;
pub(super) use save::{FileName, export_entries, saving};
pub(super) use shaping::filters;
pub(super) use switches::Switches;
pub(super) use warnings::Warnings;
