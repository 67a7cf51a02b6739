//! What a reader has gathered, before it is checked and becomes a document.

use std::sync::Arc;

use super::saved_log::SavedLog;
use crate::engine::{Graph, GraphBuilder, Job, Names, Parameters, Signature, Vertex, Weight, limits};
use crate::formats::error::Result;
use crate::formats::model::SavedModel;
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::{Document, Notice, Setting, note, warning, words};

#[derive(Default)]
pub(crate) struct Draft {
    pub builder: GraphBuilder,
    /// The whole graph, in place of what the builder has.
    pub dense: Option<Graph>,
    pub name: String,
    pub description: String,
    /// Each as typed, with its line.
    pub walks: Vec<(String, usize)>,
    pub log: SavedLog,
    pub model: Option<SavedModel>,
    /// The file does not list its vertices.
    pub is_order_incidental: bool,
    pub signature: Option<Signature>,
    pub parameters: Parameters,
    pub notes: Vec<Notice>,
    /// What the file holds and the document will not, each as a phrase such as "its title".
    pub unread: Vec<String>,
    /// The file did not say that its edges have a direction.
    pub assumes_direction: bool,
    /// It was read as a list of arcs, as a table of events can be too.
    pub may_be_events: bool,
    /// Which of the options for weights and names the reader has heeded.
    pub chosen: Vec<Setting>,
    /// How many of the edges given to [`Self::edge`] had a weight, and how many had none.
    pub weighted: usize,
    pub unweighted: usize,
}

impl Draft {
    #[inline]
    pub fn edge(
        &mut self,
        from: Vertex,
        to: Vertex,
        weight: Option<Weight>,
        is_directed: bool,
    ) -> Result<()> {
        *if weight.is_some() { &mut self.weighted } else { &mut self.unweighted } += 1;
        Ok(self.builder.edge(from, to, weight, is_directed)?)
    }

    /// For a format that does not itself say that a missing weight is 1.
    pub fn tell_of_missing_weights(&mut self, noun: &str) {
        if self.weighted > 0 {
            self.tell_of(self.unweighted, noun, |count| warning!("took the missing weight in {count} as 1"));
        }
    }

    /// Makes the labels the names, if every vertex has one of its own.
    pub fn prefer_labels(&mut self, labels: &[Option<String>]) -> Result<()> {
        let mut names = Names::default();
        for label in labels.iter().flatten() {
            names.intern(label)?;
        }
        if names.len() == self.builder.names().len() {
            self.builder.rename(names);
        } else if names.len() > 0 {
            self.notes.push(warning!("some labels are missing or repeated, so the ids are the names"));
        }
        Ok(())
    }

    /// Tells how often something happened, if it did. `notice` is given such as "3 nouns".
    pub fn tell_of(&mut self, count: usize, noun: &str, notice: impl FnOnce(String) -> Notice) {
        if count > 0 {
            self.notes.push(notice(counted(count, noun)));
        }
    }

    /// Records attributes that were not read, by the names of the first few.
    pub fn leave_attributes<'a>(&mut self, names: impl ExactSizeIterator<Item = &'a str>) {
        const NAMED: usize = 5;
        let count = names.len();
        let named = names.take(NAMED).map(cited).collect::<Vec<_>>().join(", ");
        match count {
            0 => {}
            1 => self.unread.push(format!("its attribute {named}")),
            2..=NAMED => self.unread.push(format!("its attributes {named}")),
            _ => self.unread.push(format!("its attributes {named} and {} more", count - NAMED)),
        }
    }

    pub fn finish(mut self, job: &Job) -> Result<Document> {
        job.begin("sorting", None);
        let builder = std::mem::take(&mut self.builder);
        let (graph, repeats) =
            self.dense.take().map_or_else(|| builder.build_counting_repeats(), |graph| Ok((graph, 0)))?;
        job.check()?;
        let weights = if graph.is_weighted() { ", adding the weights" } else { "" };
        self.tell_of(repeats, "repeated arc", |count| note!("merged {count}{weights}"));
        if self.assumes_direction {
            let is_suspect = graph.arc_count() > 0 && graph.is_acyclic();
            self.notes.push(match is_suspect {
                true => warning!("taken as directed, and so it has no cycle; try ", Setting::Undirected.on()),
                false => note!("taken as directed"),
            });
        }
        let mut walks = Vec::new();
        let mut steps = 0;
        for (index, (text, line)) in self.walks.iter().enumerate() {
            let walk = Vocabulary::Graph(&graph).parse_within(text, job).map_err(|error| {
                error.reworded(|cause| words!("walk ", index + 1, ": ", cause)).on_line(*line)
            })?;
            steps += walk.len() - 1;
            limits::STEPS.check(steps)?;
            walks.push(walk);
        }
        let cases = self.log.finish(&graph, job)?.map(Arc::new);
        let Self { name, description, signature, notes, parameters, is_order_incidental, model, .. } = self;
        let mut document = Document {
            name,
            description,
            walks,
            signature,
            cases,
            parameters,
            is_order_incidental,
            ..graph.into()
        };
        document.tell(notes);
        model.map_or(Ok(()), |model| model.add_to(&mut document))?;
        Ok(document)
    }
}
