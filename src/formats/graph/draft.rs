//! What a reader has gathered, before it is checked and becomes a document.

use std::sync::Arc;

use super::saved_log::SavedLog;
use crate::engine::{Graph, GraphBuilder, Job, Names, Parameters, Signature, Vertex, Weight, limits};
use crate::formats::doubt;
use crate::formats::error::{Error, Result};
use crate::formats::matrix_table::MatrixTable;
use crate::formats::model::SavedModel;
use crate::formats::notation::{Vocabulary, cited, counted};
use crate::formats::{Document, Notice, Setting, note, words};
use crate::formats::{FirstNumber, ModelKind, Options, Words};

#[derive(Default)]
pub(crate) struct Draft {
    pub builder: GraphBuilder,
    /// The whole graph, in place of what the builder has.
    pub dense: Option<Graph>,
    /// It is there if the file holds a matrix.
    pub matrix: Option<MatrixTable>,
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
    pub fn of_matrix(builder: GraphBuilder, matrix: MatrixTable) -> Self {
        Self { builder, matrix: Some(matrix), ..Self::default() }
    }

    /// For a matrix with no labels, whose vertices the builder has as 1 to N.
    pub fn of_numbered_matrix(builder: GraphBuilder) -> Self {
        Self::of_matrix(builder, MatrixTable { is_numbered: true, ..MatrixTable::default() })
    }

    /// Numbers the vertices as the user asks, and refuses an option for matrices that does not fit the file.
    pub fn heed_matrix_options(&mut self, reading: &Options) -> Result<()> {
        let refusal = |setting: Setting, cause: Words| {
            Err(Error::new(words!(cause, "drop ", setting.dropped())).settled_by(setting))
        };
        if reading.sectors.is_some() && !reading.kind.is_some_and(ModelKind::has_sectors) {
            return refusal(
                Setting::Sectors,
                words!(
                    "only an economy's table has sectors; add ",
                    Setting::As.to("economy"),
                    " or ",
                    Setting::As.to("coefficients"),
                    ", or "
                ),
            );
        }
        if reading.sectors.is_some() && !self.chosen.contains(&Setting::Sectors) {
            return refusal(
                Setting::Sectors,
                words!("this file holds no table with further rows or columns; "),
            );
        }
        if !self.matrix.as_ref().is_some_and(|matrix| matrix.is_numbered) {
            // The option also numbers the lines of a bare list that is joined to the graph.
            let has_other_files = reading
                .among(Setting::all())
                .any(|setting| setting.row().is_file && setting != Setting::Graph);
            return match reading.number_from {
                Some(_) if !has_other_files && reading.gross_output.is_none() => {
                    refusal(Setting::NumberFrom, words!("this file names its vertices itself; "))
                }
                _ => Ok(()),
            };
        }
        if reading.number_from == Some(FirstNumber::Zero) {
            let mut names = Names::default();
            for number in 0..self.builder.names().len() {
                names.intern(&number.to_string())?;
            }
            self.dense = self.dense.take().map(|graph| graph.with_names(names.clone()));
            self.builder.rename(names);
            self.notes.push(note!("the matrix has no labels, so its vertices are numbered from 0"));
        } else {
            self.notes.push(note!("the matrix has no labels, so its vertices are numbered from 1"));
        }
        Ok(())
    }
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

    /// For a format that does not itself say that a missing weight is 1, so that it may as well be 0.
    pub fn tell_of_missing_weights(&mut self, noun: &str) {
        if self.weighted > 0 {
            self.tell_of(self.unweighted, noun, |count| {
                doubt!(
                    "it is a guess to take the missing weight in {count} as 1; fill it in, or give ",
                    Setting::Weights.to("none"),
                    " to use no weights"
                )
            });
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
            self.notes.push(note!("some labels are missing or repeated, so the ids are the names"));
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
            let has_no_cycle = graph.arc_count() > 0 && graph.is_acyclic();
            self.notes.push(match has_no_cycle {
                true => note!("taken as directed, and so it has no cycle; try ", Setting::Undirected.on()),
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
            matrix: self.matrix.map(Arc::new),
            ..graph.into()
        };
        document.tell(notes);
        model.map_or(Ok(()), |model| model.add_to(&mut document))?;
        Ok(document)
    }
}
