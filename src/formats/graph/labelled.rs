//! What GraphML and GEXF share: nodes by id, and attributes that are declared with their defaults.

use super::Draft;
use super::choice::{Best, Choice};
use crate::engine::{Parameters, Vertex, Weight};
use crate::formats::error::Result;
use crate::formats::{Options, note};

pub(super) struct Edge {
    pub ends: (Vertex, Vertex),
    pub is_directed: bool,
    pub weight: Best<Weight>,
}

pub(super) struct Labelled<'r> {
    pub draft: Draft,
    pub weights: Choice<'r>,
    pub names: Choice<'r>,
    parameters: &'r Parameters,
    pub default_weight: Best<Weight>,
    pub labels: Vec<Option<String>>,
    /// How many nodes the file has listed.
    pub declared: usize,
}

impl<'r> Labelled<'r> {
    pub fn new(reading: &'r Options) -> Self {
        Self {
            draft: Draft::default(),
            weights: Choice::of_weights(reading, &["weight"]),
            names: Choice::of_names(reading, &["label"]),
            parameters: &reading.parameters,
            default_weight: Best::default(),
            labels: Vec::new(),
            declared: 0,
        }
    }

    pub fn vertex(&mut self, id: &str) -> Result<Vertex> {
        let vertex = self.draft.builder.vertex(id)?;
        self.labels.resize(self.draft.builder.names().len(), None);
        Ok(vertex)
    }

    /// Takes an attribute of an edge, or else the default of one.
    pub fn weigh(&mut self, edge: Option<&mut Edge>, key: &str, value: &str) -> Result<()> {
        if let Some(rank) = self.weights.offer(key, value).filter(|_| !value.is_empty()) {
            edge.map_or(&mut self.default_weight, |edge| &mut edge.weight)
                .offer(rank, self.parameters.foreign_weight(value)?);
        }
        Ok(())
    }

    /// Takes an attribute of a node.
    pub fn name(&mut self, vertex: Vertex, key: &str, value: &str) {
        if self.names.offer(key, value).is_some() && !value.is_empty() {
            self.labels[vertex as usize] = Some(value.into());
        }
    }

    pub fn add(&mut self, Edge { ends, is_directed, weight }: Edge) -> Result<()> {
        let weight = weight.take().or_else(|| self.default_weight.get().cloned());
        self.draft.edge(ends.0, ends.1, weight, is_directed)
    }

    pub fn finish(self) -> Result<Draft> {
        let Self { mut draft, labels, declared, weights, names, .. } = self;
        weights.finish(&mut draft)?;
        names.finish(&mut draft)?;
        draft.tell_of(labels.len().saturating_sub(declared), "vertex", |count| {
            note!("added {count} that only edges mention")
        });
        draft.prefer_labels(&labels)?;
        Ok(draft)
    }
}
