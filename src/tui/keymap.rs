//! Tables of keys, and those that belong to no view. Dispatch, the hints, the help and the manual all read them.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest as Request;

use super::action::Action::{self, *};
use super::action::Way::{Back, On};
use super::action::{Motion, PaneAction, TourAction};

pub(super) struct Binding<A> {
    /// The names of keys, with spaces between those that do the same.
    pub keys: Vec<(&'static str, A)>,
    /// What the keys do. Where they differ, `{this|that}` has a word for each.
    help: String,
    /// A word or two, if it is among the hints on the bottom line.
    pub hint: Option<&'static str>,
}

pub(super) struct Section<A> {
    pub title: &'static str,
    pub bindings: Vec<Binding<A>>,
}

pub(super) fn bind<A>(keys: impl Into<Vec<(&'static str, A)>>, help: impl Into<String>) -> Binding<A> {
    Binding { keys: keys.into(), help: help.into(), hint: None }
}

pub(super) fn first_name(names: &'static str) -> &'static str {
    names.split_once(' ').map_or(names, |(first, _)| first)
}

impl<A> Binding<A> {
    pub fn hint(self, hint: &'static str) -> Self {
        self.hint_if(true, hint)
    }

    pub fn hint_if(self, is_useful: bool, hint: &'static str) -> Self {
        Self { hint: is_useful.then_some(hint), ..self }
    }

    /// What all its keys do, or the one in this place.
    pub fn help(&self, key: Option<usize>) -> String {
        let Some((before, (words, after))) =
            self.help.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        else {
            return self.help.clone();
        };
        let words = key
            .and_then(|key| words.split('|').nth(key))
            .map_or_else(|| words.replace('|', ", "), String::from);
        format!("{before}{words}{after}")
    }

    /// All its keys, for the help.
    pub fn label(&self) -> String {
        self.keys.iter().map(|(names, _)| *names).collect::<Vec<_>>().join("  ")
    }

    /// The first key of each action, for a hint.
    pub fn short_label(&self) -> String {
        self.keys.iter().map(|(names, _)| first_name(names)).collect::<Vec<_>>().join(" ")
    }
}

impl<A> Section<A> {
    /// The same keys, each of which only names itself to its view.
    pub fn into_view_keys(self) -> Section<Action> {
        let bindings = self.bindings.into_iter().map(|binding| Binding {
            keys: binding.keys.into_iter().map(|(names, _)| (names, ViewKey(first_name(names)))).collect(),
            help: binding.help,
            hint: binding.hint,
        });
        Section { title: self.title, bindings: bindings.collect() }
    }
}

/// What the first section that has this key binds to it.
pub(super) fn find<A>(sections: Vec<Section<A>>, name: &str) -> Option<A> {
    let mut keys = sections.into_iter().flat_map(|section| section.bindings).flat_map(|binding| binding.keys);
    keys.find(|(names, _)| names.split(' ').any(|bound| bound == name)).map(|(_, action)| action)
}

pub(super) const fn go(motion: Motion) -> Action {
    Pane(PaneAction::Move(motion))
}

pub(super) fn anywhere() -> Section<Action> {
    let bindings = vec![
        bind(
            [("Enter", Action::ACCEPT)],
            "open the selection: a walk, a core vertex's dressing, a cell's cases",
        ),
        bind([("Esc", Cancel)], "cancel what is being typed, loaded or written; leave whatever was entered"),
        bind(
            [("Tab", Action::NEXT_PANE), ("Shift-Tab", Pane(PaneAction::Cycle(Back)))],
            "{next|previous} pane; in a field, complete a name",
        ),
        bind([("↓", go(Motion::Down)), ("↑", go(Motion::Up))], "move {down|up}"),
        bind([("PgDn", go(Motion::PageDown)), ("PgUp", go(Motion::PageUp))], "move a page {down|up}"),
        bind([("Ctrl-G", Admit)], "add to the graph the arcs and vertices that the typed walk lacks"),
        bind([("F1", Help)], "help"),
        bind([("Ctrl-Z", Suspend)], "suspend"),
        bind([("Ctrl-C", Quit)], "quit"),
    ];
    Section { title: "Anywhere", bindings }
}

/// The keys of every view, whenever letters are not text.
pub(super) fn browsing(views: &[&str], hints_at_length: bool, has_codes: bool) -> Section<Action> {
    let digits = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];
    let shows: Vec<_> = digits.into_iter().zip((0..views.len()).map(Show)).collect();

    let step_length = |way| Pane(PaneAction::StepLength(way));
    let bindings = vec![
        bind(shows, format!("the {{{}}} view", views.join("|"))),
        bind([("j", go(Motion::Down)), ("k", go(Motion::Up))], "move {down|up}"),
        bind(
            [("← h", go(Motion::Left)), ("→ l", go(Motion::Right))],
            "{left|right}: fold or unfold, move along a walk, or scroll a list",
        ),
        bind([("g Home", go(Motion::First)), ("G End", go(Motion::Last))], "the {first|last} row"),
        bind(
            [("+ =", StepSignature(On)), ("-", StepSignature(Back))],
            "{next|previous} signature, in shortlex order",
        )
        .hint("step K"),
        bind([("T", Tour(TourAction::Start))], "a tour of the ideas, on the live panes").hint("tour"),
        bind([("W", Spell)], "spell the selected walk out whole, and list what the codes stand for")
            .hint_if(has_codes, "names"),
        bind([("L", ToggleCodes)], "show long names as short codes, or whole"),
        bind([("s", AskSignature)], "type a signature").hint("type K"),
        bind(
            [("[", step_length(Back)), ("]", step_length(On))],
            "count to a {lesser|greater} length or order",
        )
        .hint_if(hints_at_length, "length"),
        bind([("Space", Pane(PaneAction::Fold))], "fold or unfold"),
        bind([("Z", Zoom)], "zoom the pane to the whole screen, or back"),
        bind([("r", RandomWalk)], "a random walk").hint("random"),
        bind([("u", Undo), ("Ctrl-R", Redo)], "{undo|redo}").hint("undo"),
        bind([("O", Preview)], "see how the file is read, and set its options"),
        bind([("R", Reload)], "reload the file"),
        bind([("!", Warnings)], "the warnings on how the file was read, and their remedies"),
        bind([("/", Search)], "search the pane").hint("search"),
        bind([("n", Find(On)), ("N", Find(Back))], "{next|previous} match"),
        bind([("y", Copy)], "copy the selection"),
        bind([("Y", CopyCommand)], "copy the command line that prints this pane"),
        bind([("M", ToggleMouse)], "turn the mouse off or on, to select text"),
        bind([("Ctrl-S", Save)], "save the graph, walks and signature").hint("save"),
        bind([("o", Open)], "open an example, a graph file or a file of walks").hint("open"),
        bind([("e", Export)], "export").hint("export"),
        bind([(":", Palette)], "find any action, export or word, by typing").hint("find"),
        bind([("?", Help)], "help: the words and marks, and these keys").hint("help"),
        bind([("q", Quit)], "quit").hint("quit"),
    ];
    Section { title: "Every view", bindings }
}

pub(super) fn editing(hints_at_arcs: bool, has_parameters: bool) -> Section<Action> {
    let bindings = vec![
        bind([("A", AddArc)], "add or reweigh arcs: x y, x y 1/2, or a b c a").hint_if(hints_at_arcs, "arc"),
        bind([("D", Delete)], "delete an arc or a vertex"),
        bind([("V", Rename)], "rename a vertex"),
        bind([("$", AskParameter)], "give a parameter a value, as in p=1/3")
            .hint_if(has_parameters, "parameter"),
        bind(
            [("(", StepParameter(Back)), (")", StepParameter(On))],
            "{lower|raise} the parameter that was set last",
        ),
        bind(
            [("S", Switches)],
            "the switches: undirected, stochastic, by columns, rates, labels, blocks and more",
        ),
        bind([("Ctrl-N", NewGraph)], "start from an empty graph"),
    ];
    Section { title: "Editing the graph", bindings }
}

pub(super) fn typing() -> Section<Action> {
    use Request::*;
    let bindings = vec![
        bind([("← Ctrl-B", Type(GoToPrevChar)), ("→ Ctrl-F", Type(GoToNextChar))], "move by a character"),
        bind([("Alt-b Ctrl-←", Type(GoToPrevWord)), ("Alt-f Ctrl-→", Type(GoToNextWord))], "move by a word"),
        bind([("Home Ctrl-A", Type(GoToStart)), ("End Ctrl-E", Type(GoToEnd))], "go to the start, end"),
        bind(
            [("Backspace Ctrl-H", Type(DeletePrevChar)), ("Delete Ctrl-D", Type(DeleteNextChar))],
            "delete a character",
        ),
        bind([("Ctrl-W", Type(DeletePrevWord)), ("Alt-d", Type(DeleteNextWord))], "delete a word"),
        bind([("Ctrl-U", Type(DeleteLine))], "clear the field").hint("clear"),
        bind([("Ctrl-K", Type(DeleteTillEnd)), ("Ctrl-Y", Type(Yank))], "cut to the end, put back"),
        bind([("Ctrl-S", Save)], "leave the field, and save"),
    ];
    Section { title: "Typing", bindings }
}

/// The character that a key types. AltGr arrives as Ctrl and Alt together.
pub(super) fn typed(key: KeyEvent) -> Option<char> {
    let is_plain = key.modifiers.contains(KeyModifiers::CONTROL) == key.modifiers.contains(KeyModifiers::ALT);
    key.code.as_char().filter(|c| is_plain && !c.is_control())
}

pub(super) fn name(key: KeyEvent) -> Option<String> {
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
