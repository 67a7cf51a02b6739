//! The one table of keys. Dispatch, the hints, the help and the manual all read it.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use tui_input::InputRequest as Request;

use super::action::Action::{self, *};
use super::action::Way::{Back, On};
use super::action::{Folding, Motion, Question};
use super::layout::View;
use super::state::{Mode, State};

/// When a key applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Always,
    /// Whenever letters are not text.
    Browsing,
    In(&'static [View]),
    Typing,
    Opening,
}

pub(super) struct Binding {
    /// The names of keys, with spaces between those that do the same.
    pub keys: &'static [(&'static str, Action)],
    pub help: &'static str,
    /// A word or two, if it is among the hints on the bottom line.
    pub hint: &'static str,
}

pub(super) struct Section {
    pub title: &'static str,
    pub scope: Scope,
    pub bindings: &'static [Binding],
}

macro_rules! sections {
    ($($title:literal in $scope:expr => { $([$($keys:literal => $action:expr),*] $help:literal $(, $hint:literal)?;)* })*) => {
        &[$(Section {
            title: $title,
            scope: $scope,
            bindings: &[$(Binding { keys: &[$(($keys, $action)),*], help: $help, hint: concat!($($hint)?) }),*],
        }),*]
    };
}

pub(super) static KEYMAP: &[Section] = sections! {
    "Anywhere" in Scope::Always => {
        ["Enter" => Accept] "explore the selected walk; append the selected vertex; end typing";
        ["Esc" => Cancel] "leave a field, a menu or the replay; cancel loading";
        ["Tab" => CyclePane(On), "Shift-Tab" => CyclePane(Back)] "next, previous pane";
        ["↓" => Move(Motion::Down), "↑" => Move(Motion::Up)] "move";
        ["PgDn" => Move(Motion::PageDown), "PgUp" => Move(Motion::PageUp)] "move a page";
        ["Ctrl-S" => Save] "save the graph, walks and signature as RON";
        ["F1" => Help] "help";
        ["Ctrl-Z" => Suspend] "suspend";
        ["Ctrl-C" => Quit] "quit";
    }
    "The walk and its tree" in Scope::In(&[View::Walk, View::Graph]) => {
        ["i" => EditWalk] "edit the walk", "edit walk";
        ["x" => DeleteCycle] "delete the selected cycle";
        ["w" => NextWalk] "the file's next walk";
        ["J" => Move(Motion::NextSibling), "K" => Move(Motion::PreviousSibling)] "next, previous sibling";
        ["E" => FoldAll(Folding::None), "C" => FoldAll(Folding::All)] "unfold all, fold all";
        ["c" => FoldAll(Folding::Resummable)] "fold just the resummable cycles";
    }
    "Partition and Sums" in Scope::In(&[View::Partition, View::Sums]) => {
        ["f" => Ask(Question::From), "t" => Ask(Question::To)] "choose the vertex that walks go from, to", "ends";
        ["i" => EditWalk] "edit the walk, in the Walk view";
    }
    "Partition" in Scope::In(&[View::Partition]) => {
        ["w" => ToggleRecorded] "switch between the recorded walks and all walks", "recorded";
    }
    "Sums" in Scope::In(&[View::Sums]) => {
        ["<" => StepScale(Back), ">" => StepScale(On)] "scale the weights down, up", "scale";
        ["z" => Ask(Question::Scale)] "type a scale, such as 1/3 or -2i";
        ["m" => CycleFunction] "the matrix function: walks, inverse, exp", "function";
        ["p" => TogglePin] "pin or unpin the signature's line", "pin";
        ["P" => ClearPins] "unpin all lines";
        ["a" => ToggleAbsorb] "end walks when they first arrive";
    }
    "Graph" in Scope::In(&[View::Graph]) => {
        ["," => StepReplay(Back), "." => StepReplay(On)] "replay loop erasure: a step back, on", "replay";
        ["p" => Play] "play or pause the replay", "play";
    }
    "Every view" in Scope::Browsing => {
        ["1" => Show(View::Walk), "2" => Show(View::Partition), "3" => Show(View::Sums), "4" => Show(View::Graph)]
            "the Walk, Partition, Sums or Graph view";
        ["j" => Move(Motion::Down), "k" => Move(Motion::Up)] "move";
        ["← h" => Move(Motion::Left), "→ l" => Move(Motion::Right)] "fold or go to the parent, unfold; move along a walk";
        ["g Home" => Move(Motion::First), "G End" => Move(Motion::Last)] "first, last";
        ["+ =" => StepSignature(On), "-" => StepSignature(Back)] "next, previous signature, in shortlex order", "step K";
        ["s" => Ask(Question::Signature)] "type a signature", "type K";
        ["[" => StepLength(Back), "]" => StepLength(On)] "count to a lesser, greater length or order", "length";
        ["Space" => Fold] "fold or unfold";
        ["r" => RandomWalk] "a random walk", "random";
        ["u" => Undo, "Ctrl-R" => Redo] "undo, redo";
        ["o" => Open] "open an example, a graph file or a file of walks", "open";
        ["R" => Reload] "reload the file";
        ["/" => Ask(Question::Search)] "search the pane", "search";
        ["n" => Find(On), "N" => Find(Back)] "next, previous match";
        ["y" => Copy] "copy the selection";
        ["e" => Export] "export", "export";
        ["M" => ToggleMouse] "turn the mouse off or on, to select text";
        ["?" => Help] "help, with a primer on the ideas", "help";
        ["q" => Quit] "quit", "quit";
    }
    "Typing" in Scope::Typing => {
        ["← Ctrl-B" => Edit(Request::GoToPrevChar), "→ Ctrl-F" => Edit(Request::GoToNextChar)] "move by a character";
        ["Alt-b Ctrl-←" => Edit(Request::GoToPrevWord), "Alt-f Ctrl-→" => Edit(Request::GoToNextWord)] "move by a word";
        ["Home Ctrl-A" => Edit(Request::GoToStart), "End Ctrl-E" => Edit(Request::GoToEnd)] "go to the start, end";
        ["Backspace Ctrl-H" => Edit(Request::DeletePrevChar), "Delete Ctrl-D" => Edit(Request::DeleteNextChar)]
            "delete a character";
        ["Ctrl-W" => Edit(Request::DeletePrevWord), "Alt-d" => Edit(Request::DeleteNextWord)] "delete a word";
        ["Ctrl-U" => Edit(Request::DeleteLine)] "clear the field", "clear";
        ["Ctrl-K" => Edit(Request::DeleteTillEnd), "Ctrl-Y" => Edit(Request::Yank)] "cut to the end, put back";
    }
    "Opening a file" in Scope::Opening => {
        ["Ctrl-T" => CycleReading] "read it as walks, an edge list or a matrix", "read as";
    }
};

impl Scope {
    fn applies(self, state: &State) -> bool {
        match self {
            Self::Always => true,
            Self::Browsing => !state.mode.is_typing(),
            Self::In(views) => !state.mode.is_typing() && views.contains(&state.view),
            Self::Typing => state.mode.is_typing(),
            Self::Opening => matches!(state.mode, Mode::Picker(_)),
        }
    }
}

impl Binding {
    /// All its keys, for the help.
    pub fn label(&self) -> String {
        self.keys.iter().map(|(names, _)| *names).collect::<Vec<_>>().join("  ")
    }

    /// The first key of each action, for a hint.
    pub fn short_label(&self) -> String {
        self.keys.iter().filter_map(|(names, _)| names.split(' ').next()).collect::<Vec<_>>().join(" ")
    }
}

/// The bindings that apply now, those of the view first.
pub(super) fn bindings(state: &State) -> impl Iterator<Item = &'static Binding> {
    KEYMAP.iter().filter(|section| section.scope.applies(state)).flat_map(|section| section.bindings)
}

/// The character that a key types. AltGr arrives as Ctrl and Alt together.
fn typed(key: KeyEvent) -> Option<char> {
    let is_plain = key.modifiers.contains(KeyModifiers::CONTROL) == key.modifiers.contains(KeyModifiers::ALT);
    key.code.as_char().filter(|c| is_plain && !c.is_control())
}

fn name(key: KeyEvent) -> Option<String> {
    let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
    let plain = match key.code {
        KeyCode::Char(' ') => "Space",
        KeyCode::Char(c) if typed(key).is_some() => return Some(c.into()),
        KeyCode::Char('j') if has_control => return Some("Enter".into()),
        KeyCode::Char(c) if has_control => return Some(format!("Ctrl-{}", c.to_ascii_uppercase())),
        KeyCode::Char(c) => return Some(format!("Alt-{c}")),
        KeyCode::F(number) => return Some(format!("F{number}")),
        KeyCode::Left if has_control => "Ctrl-←",
        KeyCode::Right if has_control => "Ctrl-→",
        KeyCode::Left => "←",
        KeyCode::Right => "→",
        KeyCode::Up => "↑",
        KeyCode::Down => "↓",
        KeyCode::Home => "Home",
        KeyCode::End => "End",
        KeyCode::PageUp => "PgUp",
        KeyCode::PageDown => "PgDn",
        KeyCode::Tab => "Tab",
        KeyCode::BackTab => "Shift-Tab",
        KeyCode::Enter => "Enter",
        KeyCode::Esc => "Esc",
        KeyCode::Backspace => "Backspace",
        KeyCode::Delete => "Delete",
        _ => return None,
    };
    Some(plain.into())
}

pub(super) fn action(key: KeyEvent, state: &State) -> Option<Action> {
    if key.kind == KeyEventKind::Release {
        return None;
    }
    if let Some(c) = typed(key).filter(|_| state.mode.is_typing()) {
        return Some(Edit(Request::InsertChar(c)));
    }
    let name = name(key)?;
    let mut keys = bindings(state).flat_map(|binding| binding.keys);
    keys.find(|(names, _)| names.split(' ').any(|own| own == name)).map(|(_, action)| action.clone())
}

/// Esc and a key pressed quickly after it arrive as that key with Alt. Unless that is bound, it is the two.
pub(super) fn separated(key: KeyEvent, state: &State) -> Vec<KeyEvent> {
    match key.modifiers.contains(KeyModifiers::ALT)
        && typed(key).is_none()
        && (key.code.as_char().is_none() || action(key, state).is_none())
    {
        true => vec![KeyCode::Esc.into(), KeyEvent { modifiers: key.modifiers - KeyModifiers::ALT, ..key }],
        false => vec![key],
    }
}
