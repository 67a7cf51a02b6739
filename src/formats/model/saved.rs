//! A model as RON and JSON hold it. Both spell maps and lists alike.

use indexmap::IndexMap;
use serde::Deserialize;

use super::grouping::{in_blocks, labelled};
use crate::engine::{End, Graph, ModelSettings, Vertex, Weight};
use crate::formats::notation::{cited, find_typed_vertex, parse_number};
use crate::formats::{Document, Result, refuse, words};

#[derive(Deserialize)]
#[serde(untagged, expecting = "a weight is a number, or one in quotes")]
enum SavedWeight {
    Text(String),
    Whole(i64),
    Float(f64),
}

/// Yet unchecked.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SavedModel {
    labels: IndexMap<String, String>,
    blocks: IndexMap<String, Vec<String>>,
    from: IndexMap<String, SavedWeight>,
    to: IndexMap<String, SavedWeight>,
    without: Vec<String>,
    rates: bool,
    absorb: bool,
    reactive: bool,
}

impl SavedModel {
    pub fn add_to(self, document: &mut Document) -> Result<()> {
        let graph = &document.graph;
        let vertex = |name: &String| {
            find_typed_vertex(graph, name)
                .map_err(|error| error.reworded(|cause| words!("in the model: ", cause)))
        };
        let by_vertex = |pairs: &mut dyn Iterator<Item = (&String, &String)>| {
            let mut texts = vec![None; graph.vertex_count()];
            for (name, text) in pairs {
                if texts[vertex(name)? as usize].replace(text.clone()).is_some() {
                    refuse!("in the model: {} is in two blocks; keep one", cited(name));
                }
            }
            Result::Ok(texts)
        };
        let member = |(name, weight): (&String, &SavedWeight)| {
            let weight = match weight {
                SavedWeight::Text(text) => parse_number(text)?.into(),
                SavedWeight::Whole(whole) => Weight::from(*whole),
                SavedWeight::Float(float) => Weight::try_from(*float)?,
            };
            Ok((vertex(name)?, weight))
        };
        let blocks = by_vertex(
            &mut self
                .blocks
                .iter()
                .flat_map(|(block, members)| members.iter().map(move |member| (member, block))),
        )?;
        let labels = by_vertex(&mut self.labels.iter())?;
        let framing = ModelSettings {
            start: self.from.iter().map(member).collect::<Result<_>>()?,
            end: self.to.iter().map(member).collect::<Result<_>>()?,
            without: self.without.iter().map(vertex).collect::<Result<_>>()?,
            rates: self.rates,
            absorb: self.absorb,
            reactive: self.reactive,
            blocks: None,
        };
        if !self.labels.is_empty() {
            document.graph = labelled(graph, &labels)?;
        }
        let blocks = (!self.blocks.is_empty()).then(|| in_blocks(&document.graph, &blocks)).transpose()?;
        document.framing = ModelSettings { blocks, ..framing };
        Ok(())
    }
}

impl Document {
    /// Its graph under the names that it had before it was labelled, which is how it is saved.
    pub(crate) fn unlabelled(&self) -> Graph {
        let Some(mut old) = self.graph.names().old.as_deref().cloned() else { return self.graph.clone() };
        // Only a vertex that has been added since has no old name, and its own is none of those.
        self.graph.names().iter().skip(old.len()).for_each(|name| _ = old.intern(name));
        self.graph.with_names(old)
    }

    /// The fields of its [`SavedModel`] that are not empty, as they are written.
    pub(crate) fn saved_model(&self, quoted: fn(&str) -> String) -> Vec<(&'static str, String)> {
        let (ModelSettings { start, end, blocks, rates, without, absorb, reactive }, graph) =
            (&self.framing, self.unlabelled());
        let name = |vertex: Vertex| quoted(graph.name(vertex));
        let list = |vertices: &[Vertex]| {
            format!("[{}]", vertices.iter().copied().map(name).collect::<Vec<_>>().join(", "))
        };
        let map = |pairs: Vec<(String, String)>| {
            format!(
                "{{{}}}",
                pairs.iter().map(|(key, value)| format!("{key}: {value}")).collect::<Vec<_>>().join(", ")
            )
        };
        let weights = |end: &End| {
            map(end
                .members()
                .iter()
                .map(|(vertex, weight)| (name(*vertex), quoted(&weight.to_string())))
                .collect())
        };
        let relabelled = graph.vertices().filter(|&vertex| graph.name(vertex) != self.graph.name(vertex));
        let blocks = blocks.iter().flat_map(|blocks| {
            (0..).zip(blocks.names.iter()).map(|(block, name)| (quoted(name), list(blocks.members(block))))
        });
        let fields = [
            (
                "labels",
                map(relabelled.map(|vertex| (name(vertex), quoted(self.graph.name(vertex)))).collect()),
            ),
            ("blocks", map(blocks.collect())),
            ("from", weights(start)),
            ("to", weights(end)),
            ("without", list(without)),
            ("rates", rates.to_string()),
            ("absorb", absorb.to_string()),
            ("reactive", reactive.to_string()),
        ];
        fields.into_iter().filter(|(_, value)| !["{}", "[]", "false"].contains(&&**value)).collect()
    }
}
