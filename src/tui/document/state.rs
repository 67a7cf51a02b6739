//! The document, and the work that keeps its analysis up with what is typed.

use std::sync::Arc;

use tui_input::Input as Field;

use super::analysis::{Analysis, Walk};
use super::history::{History, Snapshot};
use super::loaded::Loaded;
use super::proposed::Proposed;
use super::saving::{Contents, Saves};
use crate::engine::log::Case;
use crate::engine::{ABOUT_A_SECOND, Graph, Names, Shortlex, Signature, maximum_signature};
use crate::formats::notation::Vocabulary;
use crate::formats::{Error, Input, Setting, Words, print_walk};
use crate::tui::id::Id;
use crate::tui::jobs::{Jobs, Pace, Slot, Wait};
use crate::tui::wording::Spelling;

/// Up to this many bytes of text, or steps, a walk takes well under a millisecond.
const SHORT_WALK: usize = 4_000;
/// On up to this many vertices, the maximum signature is found at once.
const TINY_GRAPH: usize = 6;
/// Past this many, it is not looked for.
const SEARCHED_GRAPH: usize = 2_000;

pub(in crate::tui) struct Document {
    pub(super) loaded: Arc<Loaded>,
    pub(super) signature: Signature,
    /// The walk as it is typed, which need not be valid.
    pub(super) editor: Field,
    pub(super) typed: Id,
    /// A case of the log, with the typed text that is its walk.
    pub(super) case: Option<(u32, Id)>,
    /// The position to select when the walk that is being read arrives.
    landing: usize,
    parsed: Slot<Id, Walk>,
    reduced: Slot<(Id, Signature), Analysis>,
    /// Of the last valid walk.
    pub(super) analysis: Arc<Analysis>,
    shortlex: Slot<(), Shortlex>,
    /// The options that the user has turned off, and that are not to be proposed again.
    pub(super) declined: Vec<Setting>,
    pub(super) sum: Proposed,
    pub(super) shows_codes: bool,
    pub(super) dismissed: Vec<Words>,
    pub(super) history: History,
    /// What Esc goes back to, while a field is being typed in.
    pub(super) before_typing: Option<Snapshot>,
    pub(super) seed: u64,
    pub(super) saves: Saves,
}

impl Document {
    pub fn new(loaded: Arc<Loaded>, seed: u64) -> Self {
        let walk = loaded.walks().first().copied().unwrap_or(&loaded.made_up_walk);
        let text = if loaded.is_empty { String::new() } else { print_walk(walk, loaded.graph()) };
        Self {
            signature: loaded.file().signature.clone().unwrap_or_default(),
            editor: Field::new(text),
            typed: Id::fresh(),
            case: None,
            landing: 0,
            parsed: Slot::default(),
            reduced: Slot::default(),
            analysis: loaded.first_vertex.clone(),
            shortlex: Slot::default(),
            declined: Vec::new(),
            sum: Proposed::nothing(&loaded.weighed),
            shows_codes: true,
            dismissed: Vec::new(),
            history: History::default(),
            before_typing: None,
            seed,
            saves: Saves::of(&loaded),
            loaded,
        }
    }

    /// Goes over to another file. Undo leads back.
    pub fn open(&mut self, loaded: Arc<Loaded>) {
        self.before_typing = None;
        self.remember();
        *self = Self { history: std::mem::take(&mut self.history), ..Self::new(loaded, self.seed) };
    }

    /// Takes the file as it is now. The typed walk and the signature stay.
    pub fn reload(&mut self, loaded: Arc<Loaded>, position: usize) {
        self.remember();

        self.saves.note_reading(&loaded);
        self.set_graph(loaded, position);
    }

    /// The typed walk is read again on it, and the selection then goes to this position.
    pub(super) fn set_graph(&mut self, loaded: Arc<Loaded>, position: usize) {
        self.analysis = loaded.first_vertex.clone();
        self.case = None;
        self.sum = Proposed::nothing(&loaded.weighed);
        self.loaded = loaded;
        self.landing = position;
    }

    /// Changes when another file is opened.
    pub fn file(&self) -> Id {
        self.saves.file
    }

    /// Whether the graph is otherwise than when it was last read or saved.
    pub fn is_unsaved(&self) -> bool {
        !self.loaded.is_empty && !self.saves.has_graph_of(&self.loaded)
    }

    /// Those that have not been dismissed.
    pub fn warnings(&self) -> Vec<&Words> {
        self.loaded
            .warnings()
            .into_iter()
            .map(|warning| &warning.words)
            .filter(|words| !self.dismissed.contains(words))
            .collect()
    }

    /// Whether the walk is the one that stands in for the file's.
    pub fn is_made_up(&self) -> bool {
        let loaded = &self.loaded;
        loaded.file().walks.is_empty()
            && loaded.log().is_none()
            && loaded.edit.is_none()
            && self.analysis.tree().walk() == loaded.made_up_walk
    }

    /// Whether another reading of its file has the same vertices and the current walk, and walks if it has.
    pub fn fits(&self, loaded: &Loaded) -> bool {
        let graph = loaded.graph();
        self.loaded.log().is_some() == loaded.log().is_some()
            && self.graph().names().iter().eq(graph.names().iter())
            && graph.check_walk(self.analysis.tree().walk()).is_ok()
    }

    /// Starts with what the command line gave, which is not a change to undo.
    pub fn start_with(&mut self, walk: Option<String>, signature: Option<Signature>) {
        if let Some(text) = walk {
            self.set_text(text, 0);
        }
        if let Some(signature) = signature {
            self.signature = signature;
        }
    }

    /// Changes whenever the graph does.
    pub fn revision(&self) -> Id {
        self.loaded.id
    }

    pub fn loaded(&self) -> &Arc<Loaded> {
        &self.loaded
    }

    pub fn graph(&self) -> &Graph {
        self.loaded.graph()
    }

    /// What stands for the vertices on the screen: their codes, or else their names.
    pub fn names(&self) -> &Names {
        self.loaded.codes.as_deref().filter(|_| self.shows_codes).unwrap_or(self.graph().names())
    }

    /// For a list of walks, which takes codes only where names do not fit.
    pub fn spelling(&self) -> Spelling<'_> {
        Spelling {
            names: self.graph().names(),
            codes: self.loaded.codes.as_deref().filter(|_| self.shows_codes),
        }
    }

    pub fn shows_codes(&self) -> bool {
        self.shows_codes
    }

    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    pub fn editor(&self) -> &Field {
        &self.editor
    }

    pub fn analysis(&self) -> &Arc<Analysis> {
        &self.analysis
    }

    /// The recorded case that the current walk was taken from.
    pub fn case(&self) -> Option<Case<'_>> {
        let (case, _) = self.case.filter(|case| case.1 == self.typed && !self.is_reading())?;
        let log = self.loaded.log().filter(|log| (case as usize) < log.cases().len())?;
        Some(log.case(case))
            .filter(|case| log.variants()[case.variant].walk.len() == self.analysis.tree().walk().len())
    }

    pub fn landing(&self) -> usize {
        self.landing
    }

    /// Replaces the typed walk. Once it is read, the selection goes to the position `landing`.
    pub(super) fn set_text(&mut self, text: String, landing: usize) {
        self.editor = Field::new(text);
        self.text_changed(landing);
    }

    pub(super) fn text_changed(&mut self, landing: usize) {
        self.typed = Id::fresh();
        self.landing = landing;
    }

    /// What is wrong with the typed walk.
    pub fn fault(&self) -> Option<&Error> {
        match self.parsed.wait() {
            Some(Wait::Failed(failure)) => Some(failure.error),
            _ => None,
        }
    }

    /// Whether the analysis has yet to catch up with the typed walk or the signature.
    pub fn is_reading(&self) -> bool {
        self.fault().is_none() && (self.parsed.value().is_none() || self.reduced.value().is_none())
    }

    pub fn shortlex(&self) -> &Shortlex {
        self.shortlex.value().map_or(&self.loaded.rough_shortlex, |exact| exact)
    }

    /// What saving now would write. It holds the typed text, so it need not wait for that to be read.
    pub fn contents(&self) -> Contents {
        Contents {
            loaded: self.loaded.clone(),
            unread: self.parsed.value().is_none().then(|| self.editor.value().into()),
            last_valid: self.parsed.latest().unwrap_or(&self.analysis.walk).clone(),
            signature: self.signature.clone(),
            // The proposals belong to a sum, so they are saved only once the user has chosen one.
            scenario: if self.has_chosen_ends() { self.sum() } else { &self.loaded.scenario }.clone(),
            saves: self.saves.clone(),
        }
    }

    /// What to open again. A file that was saved over has the changes in it already.
    pub fn input_to_reload(&self) -> Input {
        let mut input = self.loaded.input();
        let Some(save) = self.saves.last() else { return input };
        if input.graph.is_none() && input.walks.is_none() {
            return Input { graph: Some(save.path), ..Input::default() };
        }
        if self.loaded.version.as_ref().is_some_and(|source| source.path == save.path) {
            self.loaded.scenario.changes().iter().for_each(|(change, _)| input.options.clear(*change));
        }
        input
    }

    pub fn sync(&mut self, jobs: &mut Jobs) {
        self.parse(jobs);
        self.reduce(jobs);
        self.propose();
        let loaded = self.loaded.clone();
        let vertices = self.graph().vertex_count();
        if vertices <= SEARCHED_GRAPH {
            self.shortlex.want((), Pace::instant_if(vertices <= TINY_GRAPH), jobs, move |job| {
                let graph = loaded.graph();
                Ok(Shortlex::new(graph, Some(&maximum_signature(graph, &job.allowing(ABOUT_A_SECOND))?)))
            });
        }
    }

    fn parse(&mut self, jobs: &mut Jobs) {
        // The text may be long, so it is copied only for a new request.
        if self.parsed.is_for(&self.typed) {
            return self.parsed.keep(jobs);
        }
        let text = self.editor.value().to_string();
        let loaded = self.loaded.clone();
        let pace = Pace::instant_if(text.len() <= SHORT_WALK && !text.contains('^'));
        self.parsed.want(self.typed, pace, jobs, move |job| {
            Walk::new(Vocabulary::Graph(loaded.graph()).parse_within(&text, job)?, job)
        });
    }

    fn reduce(&mut self, jobs: &mut Jobs) {
        let Some(walk) = self.parsed.latest().cloned() else { return };
        let signature = self.signature.clone();
        let pace = Pace::instant_if(walk.steps() < SHORT_WALK);
        self.reduced
            .want((walk.id, signature.clone()), pace, jobs, move |job| Analysis::new(walk, signature, job));
        if let Some(analysis) = self.reduced.value() {
            self.analysis = analysis.clone();
        }
    }
}
