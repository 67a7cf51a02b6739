//! All that the explorer knows. The four views share one graph, one walk and one signature.

mod drawing;
mod endless;
mod fraction;
mod mode;
mod partition;
mod rows;
mod sums;
mod sync;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;
use tui_input::Input;

pub(super) use super::document::analysis::{Analysis, Walk};
pub(crate) use super::document::loaded::Loaded;
pub(super) use super::document::outline::Outline;
pub(super) use super::widgets::cursor::Cursor;
pub(super) use drawing::Drawing;
pub(super) use endless::Endless;
pub(super) use mode::{Export, Mode, Picker, READINGS, Written, expanded};
pub(super) use partition::Partition;
pub(super) use rows::Item;
pub(super) use sums::{Sums, WEIGHED_CORES};

use super::Options;
use super::layout::{self, Pane, View};
use crate::engine::{CellWeight, Graph, Names, Shortlex, Signature, Vertex, random_start, random_walk};
use crate::formats::{Error, print_walk};
use crate::tui::jobs::slot::{Slot, Tasks, Wait};

/// Tells a graph or a walk from all others, so that work on it need not compare it whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Id(u64);

impl Id {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}

/// What `update` cannot do itself.
#[derive(Debug, PartialEq)]
pub(super) enum Effect {
    Quit,
    Suspend,
    Copy(String),
}

/// Shown in place of the explanation until the next key.
pub(super) struct Message {
    pub text: String,
    pub is_error: bool,
}

/// What undo goes back to.
#[derive(PartialEq)]
pub(super) struct Snapshot {
    pub text: String,
    pub signature: Signature,
}

pub(super) struct State {
    pub size: Rect,
    pub view: View,
    /// For each view, a place in its tab order.
    focus: [usize; 4],
    pub mode: Mode,
    pub message: Option<Message>,
    pub has_mouse: bool,
    pub budget: Duration,
    pub seed: u64,

    pub loaded: Arc<Loaded>,
    pub signature: Signature,
    /// The walk as it is typed, which need not be valid.
    pub editor: Input,
    revision: Id,
    parsed: Slot<Id, Walk>,
    reduced: Slot<(Id, Signature), Analysis>,
    /// The last valid walk.
    pub analysis: Arc<Analysis>,
    pub outline: Outline,
    /// The position to select when the walk that is being read arrives.
    landing: usize,
    pub undo: Vec<Snapshot>,
    pub redo: Vec<Snapshot>,

    shortlex: Slot<Id, Shortlex>,
    pub cell: Endless,
    pub cell_weight: Slot<Id, CellWeight>,
    /// The vertices chosen for Partition and Sums; the walk's own ends until then.
    pub chosen_ends: [Option<Vertex>; 2],
    pub partition: Partition,
    pub sums: Sums,
    pub drawing: Drawing,
    cursors: FxHashMap<Pane, Cursor>,

    pub query: String,
    pub search: Slot<(), (Pane, Option<usize>)>,
    pub loading: Slot<(), Loaded>,
    pub writing: Slot<(), Written>,
    pub tasks: Tasks,
    pub effects: Vec<Effect>,
}

impl State {
    pub fn new(loaded: Loaded, options: Options, seed: u64) -> Self {
        let loaded = Arc::new(loaded);
        let mut state = Self {
            size: Rect::new(0, 0, 80, 24),
            view: View::Walk,
            focus: [0; 4],
            mode: Mode::Browse,
            message: None,
            has_mouse: options.has_mouse,
            budget: options.budget,
            seed,
            signature: Signature::default(),
            editor: Input::default(),
            revision: Id::fresh(),
            parsed: Slot::default(),
            reduced: Slot::default(),
            analysis: loaded.first_vertex.clone(),
            outline: Outline::default(),
            landing: 0,
            undo: Vec::new(),
            redo: Vec::new(),
            shortlex: Slot::default(),
            cell: Endless::default(),
            cell_weight: Slot::default(),
            chosen_ends: [None; 2],
            partition: Partition::default(),
            sums: Sums::default(),
            drawing: Drawing::default(),
            cursors: FxHashMap::default(),
            query: String::new(),
            search: Slot::default(),
            loading: Slot::default(),
            writing: Slot::default(),
            tasks: Tasks::default(),
            effects: Vec::new(),
            loaded: loaded.clone(),
        };
        state.adopt(loaded, false);
        if let Some(signature) = options.signature {
            state.signature = signature;
        }
        if let Some(text) = options.walk {
            state.set_text(crate::formats::notation::one_line(&text), 0);
        }
        state.sync();
        state
    }

    /// Turns to a new graph. After a reload, the walk, the signature and the view stay as they are.
    fn adopt(&mut self, loaded: Arc<Loaded>, is_reload: bool) {
        let renamed = |vertex: Vertex| loaded.document.graph.vertex(self.loaded.document.graph.name(vertex));
        self.chosen_ends = self.chosen_ends.map(|end| end.filter(|_| is_reload).and_then(renamed));
        (self.analysis, self.loaded) = (loaded.first_vertex.clone(), loaded.clone());
        self.parsed.clear(&mut self.tasks);
        self.reduced.clear(&mut self.tasks);
        (self.search, self.cursors, self.drawing, self.revision) =
            (Slot::default(), FxHashMap::default(), Drawing::default(), Id::fresh());
        self.landing = std::mem::take(&mut self.outline).position;
        self.partition =
            Partition::new(if is_reload { self.partition.shows_recorded } else { loaded.recorded.is_some() });
        self.sums.forget_results();
        let (document, graph) = (&loaded.document, &loaded.document.graph);
        if !is_reload {
            (self.undo, self.redo, self.sums, self.cell) =
                (Vec::new(), Vec::new(), Sums::new(graph), Endless::default());
            self.signature = document.signature.clone().unwrap_or_default();
            let any_walk = || {
                random_walk(
                    graph,
                    if graph.successors(0).is_empty() { random_start(graph, 0) } else { 0 },
                    14,
                    3,
                )
            };
            let walk = document.walks.first().map_or_else(any_walk, |walk| Ok(walk.clone()));
            self.set_text(print_walk(&walk.unwrap_or(vec![0]), graph), 0);
            self.view = if loaded.recorded.is_some() { View::Partition } else { self.view };
        }
        if !document.notes.is_empty() {
            self.inform(format!("{}: {}.", document.name, document.notes.join("; ")));
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.loaded.document.graph
    }

    pub fn names(&self) -> &Names {
        self.graph().names()
    }

    /// Replaces the typed walk. Once it is read, the selection goes to the position `landing`.
    pub fn set_text(&mut self, text: String, landing: usize) {
        self.editor = Input::new(text);
        self.text_changed(landing);
    }

    pub fn text_changed(&mut self, landing: usize) {
        (self.revision, self.landing) = (Id::fresh(), landing);
    }

    /// What is wrong with the typed walk.
    pub fn fault(&self) -> Option<&Error> {
        if let Some(Wait::Failed(error)) = self.parsed.wait() { Some(error) } else { None }
    }

    /// Whether the analysis is of the walk and signature as they stand.
    pub fn is_current(&self) -> bool {
        self.parsed.value().is_some() && self.reduced.value().is_some()
    }

    /// About how many columns the Walk pane has to show.
    pub fn walk_width(&self) -> usize {
        self.editor.value().len().max(self.analysis.walk.width)
    }

    pub fn ends(&self) -> (Vertex, Vertex) {
        let walk = self.analysis.tree().walk();
        (self.chosen_ends[0].unwrap_or(walk[0]), self.chosen_ends[1].unwrap_or(walk[walk.len() - 1]))
    }

    pub fn shortlex(&self) -> &Shortlex {
        self.shortlex.value().map_or(&self.loaded.rough_shortlex, |exact| exact)
    }

    pub fn focus(&self) -> Pane {
        let order = layout::tab_order(self);
        order[self.focus[self.view as usize] % order.len()]
    }

    pub fn set_focus(&mut self, pane: Pane) {
        if let Some(place) = layout::tab_order(self).iter().position(|&own| own == pane) {
            self.focus[self.view as usize] = place;
        }
    }

    pub fn cursor(&self, pane: Pane) -> Cursor {
        self.cursors.get(&pane).copied().unwrap_or_default().within(self.rows(pane).len)
    }

    pub fn set_cursor(&mut self, pane: Pane, cursor: Cursor) {
        self.cursors.insert(pane, cursor);
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.message = Some(Message { text: text.into(), is_error: false });
    }

    pub fn complain(&mut self, text: impl ToString) {
        self.message = Some(Message { text: text.to_string(), is_error: true });
    }
}
