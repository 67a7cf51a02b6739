//! Everything that can happen to the explorer.

use tui_input::InputRequest;

use super::layout::{Pane, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
    PreviousSibling,
    NextSibling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Back,
    On,
}

/// Which nodes of the tree are folded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Folding {
    #[default]
    None,
    All,
    Resummable,
}

/// What a text field on the bottom line asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Signature,
    From,
    To,
    Scale,
    Search,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Action {
    Quit,
    Suspend,
    Resize(u16, u16),
    /// Background work has moved on.
    Refresh,
    /// Time has come for the next step of a playing replay.
    Tick,
    Help,
    ToggleMouse,
    Show(View),
    CyclePane(Way),
    Focus(Pane),
    Move(Motion),
    Scroll(Pane, Way),
    /// A click on a pane's item, which is on this row of it.
    Select {
        pane: Pane,
        index: usize,
        row: usize,
    },
    /// A click on an item of a menu.
    Choose(usize),
    Accept,
    Cancel,
    Fold,
    /// A click on the folding mark of the item that `Select` would select.
    FoldAt {
        pane: Pane,
        index: usize,
        row: usize,
    },
    FoldAll(Folding),
    EditWalk,
    Edit(InputRequest),
    Paste(String),
    Ask(Question),
    StepSignature(Way),
    RandomWalk,
    NextWalk,
    DeleteCycle,
    Undo,
    Redo,
    Open,
    CycleReading,
    Reload,
    Save,
    Export,
    Copy,
    Find(Way),
    StepLength(Way),
    StepScale(Way),
    CycleFunction,
    ToggleAbsorb,
    TogglePin,
    ClearPins,
    ToggleRecorded,
    StepReplay(Way),
    Play,
}
