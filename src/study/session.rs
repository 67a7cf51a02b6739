//! One question while it is worked on: its options and clock, its input, and what there is to tell.

use std::sync::Arc;

use super::clock::Clock;
use crate::engine::{
    Count, Function, Graph, Job, Precision, Signature, Value, Vertex, WalkSum, grouped, limits,
};
use crate::formats::notation::{counted, find_typed_vertex, spelled};
use crate::formats::walks::Kept;
use crate::formats::{
    Document, Error, Input, Notice, Options, Result, Setting, Words, fresh_seed, note, refuse, words,
};

pub(super) struct Session {
    pub options: Options,
    pub document: Option<Arc<Document>>,
    pub clock: Clock,
    /// On how the input was read.
    pub notices: Vec<Notice>,
    /// On the result.
    pub remarks: Vec<Words>,
    /// Why the result is only a part of what was asked for.
    pub shortfall: Option<Error>,
}

/// A graph between two ends.
pub(super) struct Model {
    pub document: Document,
    pub ends: (Vertex, Vertex),
}

/// Refuses a value of an option that is past its limit.
pub(super) fn within(limit: limits::Limit, setting: Setting, value: usize) -> Result<usize> {
    limit.check(value).map(|()| value).map_err(|error| Error::from(error).about(setting))
}

impl Session {
    /// Keeps what a reader said of a file. Under `strict`, a warning ends the work here.
    pub fn tell(&mut self, file: &str, notices: &[Notice]) -> Result<()> {
        for Notice { is_warning, words } in notices {
            let file = (!file.is_empty()).then(|| format!("{file}: "));
            self.notices.push(Notice { is_warning: *is_warning, words: words!(file, words.clone()) });
        }
        if self.options.strict && self.notices.iter().any(|notice| notice.is_warning) {
            refuse!(words!("with ", Setting::Strict, ", a warning is an error; mend its cause"));
        }
        Ok(())
    }

    /// Runs linear work.
    pub fn steady<T, E: Into<Error>>(
        &self,
        work: impl FnOnce(&Job) -> std::result::Result<T, E>,
    ) -> Result<T> {
        self.clock.steady(work).map_err(Into::into).map_err(|error: Error| match error.cause() {
            Some(cause) if cause.is_exhaustion() => self.clock.stopped(cause, "the size of the input"),
            _ => error,
        })
    }

    /// What the options name, with a log in the place of the graph taken as walks.
    pub fn input(&self) -> Result<Input> {
        let input = Input::of(&self.options)?.on(self.document.clone());
        self.steady(|job| input.checked(job))
    }

    /// Loads the graph, if one is named, and tells what was assumed.
    pub fn load(&mut self, input: &Input, kept: Kept) -> Result<Option<Document>> {
        if kept != Kept::All && input.graph.is_some() && input.walks.is_some() {
            refuse!(words!(
                "this has no use for ",
                Setting::Walks,
                " beside a graph; drop it, or drop the graph to use the arcs of the walks"
            ));
        }
        let document = self.steady(|job| input.load(kept, job))?;
        if let Some(document) = &document {
            self.tell(&document.name, &document.notices)?;
        }
        Ok(document)
    }

    pub fn graph(&mut self, kept: Kept) -> Result<Document> {
        let missing =
            || Error::new(words!("no graph was given; name one, or a file of walks with ", Setting::Walks));
        self.load(&self.input()?, kept)?.ok_or_else(missing)
    }

    /// The vertex that an option names, as it is or in quotes.
    pub fn vertex(&self, graph: &Graph, setting: Setting) -> Result<Vertex> {
        let name =
            self.options.texts(setting).pop().ok_or_else(|| Error::new(words!(setting, " is needed")))?;
        find_typed_vertex(graph, &name).map_err(|error| error.about(setting))
    }

    pub fn model(&mut self, kept: Kept) -> Result<Model> {
        let document = self.graph(kept)?;
        self.between_ends(document)
    }

    pub fn between_ends(&mut self, mut document: Document) -> Result<Model> {
        let ends = (self.vertex(&document.graph, Setting::From)?, self.vertex(&document.graph, Setting::To)?);
        if self.options.absorb {
            document.graph = document.graph.absorbing(ends.1)?;
        }
        Ok(Model { document, ends })
    }

    pub fn sum(&self, model: &Model) -> Result<WalkSum> {
        let function = self.options.function.unwrap_or_default();
        if self.options.exact && function == Function::Exponential {
            refuse!(words!("exp has no exact fractions; leave out ", Setting::Exact.dropped()));
        }
        Ok(WalkSum::new(&model.document.graph, model.ends.0, model.ends.1, function, self.precision())?)
    }

    pub fn precision(&self) -> Precision {
        if self.options.exact { Precision::Exact } else { Precision::Float }
    }

    /// Those that were given, or else the file's, or else the usual one.
    pub fn signatures(&self, of_the_file: Option<&Signature>) -> Vec<Signature> {
        match &self.options.signatures[..] {
            [] => vec![of_the_file.cloned().unwrap_or_default()],
            given => given.to_vec(),
        }
    }

    pub fn signature(&self, of_the_file: Option<&Signature>) -> Result<Signature> {
        match &self.signatures(of_the_file)[..] {
            [only] => Ok(only.clone()),
            _ => refuse!(words!("this takes one ", Setting::Signature, ", and compares none")),
        }
    }

    pub fn order(&self) -> Result<usize> {
        within(limits::ORDER, Setting::Order, self.options.order.unwrap_or_default())
    }

    pub fn limit(&self) -> usize {
        self.options.limit.unwrap_or(usize::MAX)
    }

    pub fn seed(&self) -> u64 {
        self.options.seed.unwrap_or_else(fresh_seed)
    }

    /// Says so if the limit cuts a list of so many.
    pub fn remark_on_cut(&mut self, all: impl Into<Count>, what: &str) {
        let (all, limit) = (all.into(), self.limit());
        if all > Count::from(limit as u64) {
            self.remarks.push(words!(
                "Listed ",
                grouped(limit),
                " of ",
                grouped(all),
                " {what}; raise ",
                Setting::Limit,
                " for more."
            ));
        }
    }

    /// Says so if no walk of up to `most` steps, which `setting` sets, joins the ends.
    pub fn remark_on_distance(&mut self, model: &Model, most: usize, setting: Setting) {
        let (graph, (from, to)) = (&model.document.graph, model.ends);
        let ends = format!("from {} to {}", spelled(graph.name(from)), spelled(graph.name(to)));
        let both_ways = Setting::Undirected.on();
        self.remarks.push(match graph.distance(from, to) {
            Some(distance) if distance <= most => return,
            Some(distance) => words!(
                "The shortest walk {ends} has ",
                counted(distance, "step"),
                "; raise ",
                setting,
                " to at least that."
            ),
            None if graph.distance(to, from).is_some() => {
                words!(
                    "No walk leads {ends}, but one leads back; swap ",
                    Setting::From,
                    " and ",
                    Setting::To,
                    ", or add ",
                    both_ways,
                    "."
                )
            }
            None => words!(
                "No walk leads {ends}, or back; choose other ends, or add ",
                both_ways,
                " if arcs go both ways."
            ),
        });
    }

    /// Says so if some of the values of `what` lack digits.
    pub fn note_lost_digits<'a>(&mut self, what: &str, values: impl IntoIterator<Item = &'a Value>) {
        let doubtful: Vec<&Value> = values.into_iter().filter(|value| !value.is_right()).collect();
        let outcome = match doubtful.iter().all(|value| value.has_digits()) {
            _ if doubtful.is_empty() => return,
            true => "only those that are right are shown",
            false => "a value with none right is withheld",
        };
        self.notices.push(note!(
            "the work ended before {what} had ten digits, so {outcome}; raise ",
            Setting::Budget
        ));
    }
}
