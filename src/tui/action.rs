//! What a key or a click asks of the explorer as a whole. A view's own keys are the view's affair.

use tui_input::InputRequest;

use crate::formats::Setting;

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

impl Way {
    /// The place before or after this one, among so many in a ring.
    pub fn around(self, place: usize, count: usize) -> usize {
        match self {
            Self::On => (place + 1) % count,
            Self::Back => place.checked_sub(1).unwrap_or(count - 1),
        }
    }

    pub fn vertically(self) -> Motion {
        match self {
            Self::On => Motion::Down,
            Self::Back => Motion::Up,
        }
    }
}

/// What the panes of every view understand. A pane is named by its place in the view's tab order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PaneAction {
    Cycle(Way),
    Focus(usize),
    Move(Motion),
    /// The wheel, over a pane or else for the focused one.
    Scroll(Option<usize>, Way),
    /// A click on an item of the focused pane, which is on this row of it.
    Select {
        index: usize,
        row: usize,
    },
    /// A click on that item's folding mark.
    FoldAt {
        index: usize,
        row: usize,
    },
    Accept,
    Fold,
    StepLength(Way),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TourAction {
    Start,
    Turn(Way),
    /// A local depth.
    Guess(usize),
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
    Palette,

    ToggleMouse,
    Zoom,
    ToggleCodes,
    /// Spell the selected walk out whole.
    Spell,
    Cancel,
    /// A view, by its place in the header.
    Show(usize),
    Pane(PaneAction),
    /// What the view binds to the key of this name.
    ViewKey(&'static str),
    /// A click on an item of a menu.
    Choose(usize),
    EditWalk,
    Type(InputRequest),
    Paste(String),
    AskSignature,
    StepSignature(Way),
    RandomWalk,
    AddArc,
    /// An arc or a vertex.
    Delete,
    Rename,
    AskParameter,
    StepParameter(Way),
    Switches,
    /// Shape the log, and choose what it is split by.
    Filter,
    Split,

    /// Choose an end, the blocks, the labels or the lost vertices from a list.
    Pick(Setting),
    /// Choose the model to compare with.
    PickBaseline,
    /// Add to the graph what the typed walk needs.
    Admit,
    NewGraph,
    Tour(TourAction),
    Undo,
    Redo,
    Open,
    /// Show how the open file is read, and let that be changed.
    Preview,
    Reload,
    Warnings,
    Save,
    Export,
    Copy,
    /// Copy the command line that prints the focused pane.
    CopyCommand,
    Search,
    Find(Way),
}

impl Action {
    pub const ACCEPT: Self = Self::Pane(PaneAction::Accept);
    pub const NEXT_PANE: Self = Self::Pane(PaneAction::Cycle(Way::On));

    /// How it moves through a list, if it does.
    pub fn motion(&self) -> Option<Motion> {
        match *self {
            Self::Pane(PaneAction::Move(motion)) => Some(motion),
            Self::Pane(PaneAction::Scroll(_, way)) => Some(way.vertically()),
            _ => None,
        }
    }
}
