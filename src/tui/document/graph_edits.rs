//! Edits of the graph. They name their vertices, so that each still holds after those before it.

use std::sync::Arc;

use indexmap::IndexSet;

use super::loaded::Loaded;
use super::parameters::stepped;
use crate::engine::{Expression, Graph, GraphBuilder, Job, Names, Vertex, Weight, after_deleting};
use crate::formats::notation::{
    Vocabulary, WalkText, cited, counted, find_typed_vertex, has_neighbouring_names, leading_names, spelled,
};
use crate::formats::{Error, Remedy, Result, Setting, Words};
use crate::tui::action::Way;
use crate::tui::id::Id;
use crate::tui::wording::Worded;

/// How many new vertices are named in the news.
const NAMED: usize = 6;

/// Each text is as it was typed.
#[derive(Clone, Debug)]
pub(in crate::tui) enum GraphEdit {
    /// `x y` or `x y WEIGHT`; `x`, for a vertex alone; or what can only be a chain.
    Add(String),
    /// `a b c a`.
    Chain(String),
    /// `x y` for an arc, or `x` for a vertex.
    Delete(String),
    /// `old new`.
    Rename(String),

    /// Adds the vertices and arcs that the typed walk needs.
    Admit,
    /// Options that change the graph: switches, labels, or a parameter's value.
    Options(Remedy),
    /// A parameter, a little down or up.
    Step(Arc<str>, Way),
}

/// What comes of an edit.
pub(in crate::tui) struct Edited {
    pub(super) loaded: Arc<Loaded>,
    /// The typed walk before, and what it must become, if it cannot stay.
    pub(super) retyped: Option<(String, String)>,

    pub(super) news: String,
}

/// A new graph, before the changes are made to it.
struct Draft {
    /// `None` if no vertex is left.
    base: Option<Graph>,
    deleted: Option<Vertex>,
    news: String,
}

/// The same, once the changes are made.
struct Change {
    loaded: Loaded,
    deleted: Option<Vertex>,
    news: String,
}

impl Draft {
    fn new(base: Graph, news: String) -> Self {
        Self { base: Some(base), deleted: None, news }
    }
}

fn arc_text(names: &Names, from: Vertex, to: Vertex) -> String {
    format!("{} → {}", spelled(names.get(from)), spelled(names.get(to)))
}

fn refuse<T>(message: impl Into<Words>) -> Result<T> {
    Err(Error::new(message))
}

/// Makes edits in a file's own graph, to which the options then make their changes again.
struct Editor<'a> {
    loaded: &'a Loaded,
    /// Its arcs point the way that they do on the screen.
    base: &'a Graph,
}

impl Editor<'_> {
    fn own_names(&self) -> Names {
        if self.loaded.is_empty { Names::default() } else { self.base.names().clone() }
    }

    /// Says which of the names are new.
    fn with_arcs(
        &self,
        names: Names,
        arcs: &[(Vertex, Vertex, Option<Weight>)],
        done: &str,
    ) -> Result<Draft> {
        let known = if self.loaded.is_empty { 0 } else { self.base.vertex_count() };
        let new: Vec<Vertex> = (known as Vertex..names.len() as Vertex).collect();
        let listed = WalkText::new(&names, &new).abridged(NAMED);
        let news = match (new.len(), done) {
            (0, _) => format!("{done}."),
            (_, "") => format!("Added the vertex {listed}."),
            (1, _) => format!("{done}, and the vertex {listed}."),
            _ => format!("{done}, and the vertices {listed}."),
        };
        // The placeholder has no arcs, so the first name simply takes its place.
        Ok(Draft::new(self.base.edited(names, arcs)?, news))
    }

    /// The names in a text, if it has nothing else.
    fn chain(&self, text: &str) -> Option<Vec<String>> {
        let (names, "") = leading_names(text, usize::MAX, self.base).ok()? else { return None };
        let is_name = |name: &String| {
            name.chars().all(|c| c.is_alphanumeric() || c == '_')
                || self.base.vertex(name).is_some()
                || text.contains('"')
        };
        names.iter().all(is_name).then_some(names)
    }

    /// Three words are an arc and its weight, unless the last is a vertex and no number or parameter.
    fn is_chain(&self, text: &str) -> bool {
        match self.chain(text).as_deref() {
            Some([_, _, _, ..]) if text.contains("->") || text.contains('→') => true,
            Some([from, to, last]) => {
                self.loaded.file().parameters.weight(last).is_err()
                    && (last == from || last == to || self.base.vertex(last).is_some())
            }
            Some([_, _, _, _, ..]) => true,
            _ => false,
        }
    }

    fn add_chain(&self, text: &str) -> Result<Draft> {
        let Some(typed) = self.chain(text) else {
            return refuse("this is no chain of names, so give the parameter a value");
        };
        let mut names = self.own_names();
        let walk = typed.iter().map(|name| Ok(names.intern(name)?)).collect::<Result<Vec<_>>>()?;
        self.with_steps(names, &walk)
    }

    fn add(&self, text: &str) -> Result<Draft> {
        let (typed, rest) = leading_names(text, 2, self.base)?;
        let mut names = self.own_names();
        let ends = typed.iter().map(|name| Ok(names.intern(name)?)).collect::<Result<Vec<_>>>()?;
        let (from, to) = match ends[..] {
            [from, to] => (from, to),
            [only]
                if rest.is_empty() && (self.loaded.is_empty || only as usize == self.base.vertex_count()) =>
            {
                return self.with_arcs(names, &[], "");
            }
            _ => return refuse("type the two ends of an arc, and its weight if it has one: x y 1/2"),
        };
        let weight: Option<Weight> =
            if rest.is_empty() { None } else { Some(self.loaded.file().parameters.weight(rest)?) };
        let arc = arc_text(&names, from, to);
        let exists = (from.max(to) as usize) < self.base.vertex_count() && self.base.has_arc(from, to);
        let done = match (&weight, exists) {
            (None, true) => return refuse(format!("{arc} is an arc already; add a weight to reweigh it")),
            (Some(weight), true) => format!("{arc} now weighs {}", weight.symbolic()),
            (Some(weight), false) => format!("Added {arc} at {}", weight.symbolic()),
            (None, false) if self.base.is_weighted() => format!("Added {arc} at 1"),
            (None, false) => format!("Added {arc}"),
        };
        self.with_arcs(names, &[(from, to, weight)], &done)
    }

    fn admit(&self, typed: &str, job: &Job) -> Result<Draft> {
        let graph = self.loaded.graph();
        let mut names = self.own_names();
        let walk = match Vocabulary::Graph(graph).parse_unchecked(typed, job) {
            Ok(walk) if !self.loaded.is_empty => walk,
            _ => {
                let splits_digits = names.are_single_digits() && !has_neighbouring_names(typed);
                Vocabulary::Free { names: &mut names, splits_digits }.parse_unchecked(typed, job)?
            }
        };
        self.with_steps(names, &walk)
    }

    /// With the vertices and the arcs that a walk needs.
    fn with_steps(&self, names: Names, walk: &[Vertex]) -> Result<Draft> {
        let graph = self.loaded.graph();
        let is_known = |vertex: Vertex| !self.loaded.is_empty && (vertex as usize) < graph.vertex_count();
        let steps: IndexSet<_> = walk.windows(2).map(|step| (step[0], step[1])).collect();
        let missing =
            steps.into_iter().filter(|&(from, to)| !(is_known(from.max(to)) && graph.has_arc(from, to)));
        let arcs: Vec<_> = missing.map(|(from, to)| (from, to, None)).collect();
        let weight = if self.base.is_weighted() { " at 1" } else { "" };
        let done = match arcs[..] {
            [] if is_known(walk[0]) => return refuse("The graph has every step of this walk already."),
            [] => String::new(),
            [(from, to, _)] => format!("Added {}{weight}", arc_text(&names, from, to)),
            _ => format!("Added {}{weight}", counted(arcs.len(), "arc")),
        };
        self.with_arcs(names, &arcs, &done)
    }

    fn vertex(&self, name: &str) -> Result<Vertex> {
        if self.loaded.is_empty {
            return refuse("the graph is empty; A adds an arc");
        }
        find_typed_vertex(self.base, name)
    }

    fn delete(&self, text: &str) -> Result<Draft> {
        let (typed, rest) = leading_names(text, 2, self.base)?;
        match (&typed[..], rest) {
            ([name], "") => self.delete_vertex(self.vertex(name)?),
            ([from, to], "") => self.delete_arc(self.vertex(from)?, self.vertex(to)?),
            _ => refuse("type a vertex, or the two ends of an arc"),
        }
    }

    fn delete_vertex(&self, vertex: Vertex) -> Result<Draft> {
        let base = self.base;
        let name = spelled(base.name(vertex));
        // The log knows its vertices by their places, so none of those may move.
        let recorded = self
            .loaded
            .log()
            .into_iter()
            .flat_map(|log| log.variants())
            .flat_map(|variant| &variant.walk[..]);
        if recorded.max().is_some_and(|&last| vertex <= last) {
            return refuse(format!("{name} belongs to the graph of the recorded walks; O filters those"));
        }
        let left = (base.vertex_count() > 1).then(|| base.without_vertex(vertex)).transpose()?;
        let arcs = base.arc_count() - left.as_ref().map_or(0, Graph::arc_count);
        Ok(Draft {
            base: left,
            deleted: Some(vertex),
            news: format!("Deleted {name} and {}.", counted(arcs, "arc")),
        })
    }

    fn delete_arc(&self, from: Vertex, to: Vertex) -> Result<Draft> {
        let (base, changes) = (self.base, &self.loaded.scenario.given);
        let arc = arc_text(base.names(), from, to);
        if !self.loaded.graph().has_arc(from, to) {
            return refuse(format!("there is no arc {arc}"));
        }
        if from == to && changes.loops && !base.has_arc(from, to) {
            return refuse(format!("{arc} is there because every vertex is given a loop; S turns that off"));
        }
        // The switch would put the arc back from its reverse.
        Ok(if changes.undirected && from != to {
            Draft::new(base.without_arcs(&[(from, to), (to, from)])?, format!("Deleted {arc}, both ways."))
        } else {
            Draft::new(base.without_arcs(&[(from, to)])?, format!("Deleted {arc}."))
        })
    }

    fn rename(&self, text: &str) -> Result<Draft> {
        let (typed, rest) = leading_names(text, 2, self.base)?;
        let ([old, new], "") = (&typed[..], rest) else {
            return refuse("type a vertex and its new name, in quotes if that holds a space");
        };
        let vertex = self.vertex(old)?;
        if self.base.vertex(new).is_some() {
            return refuse(format!("there is a vertex {} already; choose another name", cited(new)));
        }
        Ok(Draft::new(self.base.renamed(vertex, new)?, format!("{} is now {}.", spelled(old), spelled(new))))
    }
}

impl Loaded {
    /// A parameter that the weight of a typed arc has, and that has no value.
    pub(in crate::tui) fn missing_parameter(&self, text: &str) -> Option<Arc<str>> {
        let editor = Editor { loaded: self, base: self.graph() };
        let (_, weight) = leading_names(text, 2, self.graph()).ok().filter(|_| !editor.is_chain(text))?;
        let names = Expression::names([&self.file().parameters.expression(weight).ok()?].into_iter());
        names.into_iter().find(|name| !self.file().parameters.values.contains_key(name))
    }

    fn with_options(&self, remedy: &Remedy, job: &Job) -> Result<Change> {
        let loaded = self.succeeded_by(self.scenario.with(remedy, job)?, job)?;
        let new = loaded.file().notices.iter().find(|notice| !self.file().notices.contains(notice));
        Ok(Change {
            news: new.map(|notice| notice.words.for_screen()).unwrap_or_default(),
            loaded,
            deleted: None,
        })
    }

    fn with_draft(&self, edit: impl FnOnce(Editor<'_>) -> Result<Draft>, job: &Job) -> Result<Change> {
        if self.file().kept.is_some() {
            return refuse(
                "only the largest connected part is shown; S turns that off, so that the graph can be edited",
            );
        }
        let turned =
            |graph: Graph| if self.scenario.options.transpose { graph.transposed() } else { Ok(graph) };
        let before = turned(self.scenario.unchanged_graph())?;
        let Draft { base, deleted, mut news } = edit(Editor { loaded: self, base: &before })?;
        let is_empty = base.is_none();
        let base = base.map_or_else(|| GraphBuilder::with_names(before.names().clone()).build(), turned)?;
        let walks = self.walks_left(&base, deleted);
        let lost = self.scenario.source.document.walks.len() - walks.len();
        if lost > 0 {
            news += &format!(" The file loses {}, which no longer fit.", counted(lost, "walk"));
        }
        let moved = |vertex| deleted.map_or(Some(vertex), |deleted| after_deleting(deleted, vertex));
        let loaded = self.succeeded_by(self.scenario.edited(base, walks, moved, job)?, job)?;
        Ok(Change { loaded: Self { edit: Some(Id::fresh()), is_empty, ..loaded }, deleted, news })
    }

    /// `typed` is the text of the walk. Takes the time of loading the graph, but for reading it.
    pub(in crate::tui) fn edited(&self, edit: &GraphEdit, typed: String, job: &Job) -> Result<Edited> {
        job.begin("changing the graph", None);
        let Change { loaded, deleted, news } = match edit {
            GraphEdit::Add(text) => {
                self.with_draft(|it| if it.is_chain(text) { it.add_chain(text) } else { it.add(text) }, job)
            }
            GraphEdit::Chain(text) => self.with_draft(|editor| editor.add_chain(text), job),
            GraphEdit::Delete(text) => self.with_draft(|editor| editor.delete(text), job),
            GraphEdit::Rename(text) => self.with_draft(|editor| editor.rename(text), job),
            GraphEdit::Admit => self.with_draft(|editor| editor.admit(&typed, job), job),
            GraphEdit::Options(remedy) => self.with_options(remedy, job),
            GraphEdit::Step(name, way) => {
                let value = self.file().parameters.values.get(name).map(|value| stepped(value, *way));
                self.with_options(
                    &Remedy::default().and(value.map(|value| Setting::Set.to(format!("{name}={value}")))),
                    job,
                )
            }
        }?;
        loaded.check_log()?;
        let (retyped, remark) = self.retype(&typed, &loaded, deleted, job);
        let retyped = retyped.map(|text| (typed, text));
        Ok(Edited { loaded: Arc::new(loaded), retyped, news: (news + remark).trim_start().into() })
    }
}
