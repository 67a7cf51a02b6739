//! A model as RON and JSON hold it. One struct both reads and writes it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::grouping::{in_blocks, labelled};
use crate::engine::{End, Graph, ModelSettings, Vertex, Weight};
use crate::formats::error::Error;
use crate::formats::matrix_table::MatrixTable;
use crate::formats::notation::{cited, find_typed_vertex, parse_number};
use crate::formats::{Document, Options, Result, Setting, refuse, words};

#[derive(Deserialize, Serialize, PartialEq)]
#[serde(untagged, expecting = "a weight is a number, or one in quotes")]
enum SavedWeight {
    Text(String),
    Whole(i64),
    Float(f64),
}

/// Vertices are named as they were before they were labelled.
#[derive(Default, Deserialize, Serialize, PartialEq)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SavedModel {
    #[serde(skip_serializing_if = "is_default")]
    labels: IndexMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    blocks: IndexMap<String, Vec<String>>,
    #[serde(skip_serializing_if = "is_default")]
    from: IndexMap<String, SavedWeight>,
    #[serde(skip_serializing_if = "is_default")]
    to: IndexMap<String, SavedWeight>,
    #[serde(skip_serializing_if = "is_default")]
    from_name: String,
    #[serde(skip_serializing_if = "is_default")]
    to_name: String,
    /// It is written only where the weights do not show it, since they are all 1.
    #[serde(skip_serializing_if = "is_default")]
    from_has_weights: bool,
    #[serde(skip_serializing_if = "is_default")]
    without: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    rates: bool,
    #[serde(skip_serializing_if = "is_default")]
    absorb: bool,
    #[serde(skip_serializing_if = "is_default")]
    reactive: bool,
    /// How many frames each step spans, if it is more than one.
    #[serde(skip_serializing_if = "is_default")]
    lag: usize,
    /// The time between two frames.
    #[serde(skip_serializing_if = "is_default")]
    dt: String,
    /// Where the graph has been scaled by its diagonal, the factor on the end at each vertex.
    #[serde(skip_serializing_if = "is_default")]
    to_factors: IndexMap<String, SavedWeight>,
    /// It came from a matrix whose sums suggest that it runs by columns.
    #[serde(skip_serializing_if = "is_default")]
    is_matrix: bool,
    /// The label of a row of totals that was read as a vertex.
    #[serde(skip_serializing_if = "is_default")]
    totals_row: Option<String>,
    /// Each option's name with its value, as they would be typed.
    #[serde(skip_serializing_if = "is_default")]
    options: IndexMap<String, String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn shows_weights(end: &End) -> bool {
    end.members().iter().any(|(_, weight)| *weight != Weight::ONE)
}

/// Reads the time between two frames.
pub(crate) fn frame_time(text: &str) -> Result<Weight> {
    let time = parse_number(text).ok().map(Weight::from).filter(|time| {
        !time.is_complex() && time.to_f64().is_some_and(|time| time > 0.0 && time.is_finite())
    });
    time.ok_or_else(|| {
        Error::new("the time between two frames is a positive number with no unit, such as 0.2")
    })
}

fn saved_option(name: &str, value: &str) -> Result<Setting> {
    let Some(setting) = Setting::all().find(|setting| setting.name() == name && setting.row().is_saved)
    else {
        refuse!("in the model: no option {} is ever saved; delete it, or upgrade walkscope", cited(name));
    };
    Options::default().set(setting, value).map(|()| setting)
}

impl SavedModel {
    /// `None` if the document is a plain graph.
    pub fn of(document: &Document) -> Option<Self> {
        let ModelSettings { start, end, blocks, rates, without, absorb, reactive, end_factors, .. } =
            &document.framing;
        let (unlabelled, graph) = (document.unlabelled(), &document.graph);
        let name = |vertex: Vertex| unlabelled.name(vertex).to_string();
        let names = |vertices: &[Vertex]| vertices.iter().copied().map(name).collect();
        let member =
            |(vertex, weight): &(Vertex, Weight)| (name(*vertex), SavedWeight::Text(weight.to_string()));
        let relabelled = graph.vertices().filter(|&vertex| graph.name(vertex) != unlabelled.name(vertex));
        let blocks = blocks.iter().flat_map(|blocks| {
            (0..).zip(blocks.names.iter()).map(|(block, name)| (name.into(), names(blocks.members(block))))
        });
        let model = Self {
            labels: relabelled.map(|vertex| (name(vertex), graph.name(vertex).into())).collect(),
            blocks: blocks.collect(),
            from: start.members().iter().map(member).collect(),
            to: end.members().iter().map(member).collect(),
            from_name: document.end_names[0].clone().filter(|_| !start.is_empty()).unwrap_or_default(),
            to_name: document.end_names[1].clone().filter(|_| !end.is_empty()).unwrap_or_default(),
            from_has_weights: document.has_start_weights
                && start.members().len() > 1
                && !shows_weights(start),
            without: names(without),
            rates: *rates,
            absorb: *absorb,
            reactive: *reactive,
            lag: document.framing.lag.unwrap_or(0),
            dt: document.framing.frame_time.as_ref().map(Weight::to_string).unwrap_or_default(),
            to_factors: end_factors.members().iter().map(member).collect(),
            is_matrix: document.matrix.as_ref().is_some_and(|matrix| matrix.is_in_doubt),
            totals_row: document.matrix.as_ref().and_then(|matrix| matrix.inner_totals.clone()),
            options: document
                .options
                .iter()
                .map(|(setting, value)| (setting.name().into(), value.clone()))
                .collect(),
        };
        (!is_default(&model)).then_some(model)
    }

    /// The first version of RON that can hold it.
    pub fn version(&self) -> u64 {
        let has_names = !self.from_name.is_empty() || !self.to_name.is_empty();
        let has_doubts = self.is_matrix || self.totals_row.is_some();
        let has_frames = self.lag > 0 || !self.dt.is_empty();
        if self.options.is_empty() && !has_frames && !has_names && !has_doubts && !self.from_has_weights {
            3
        } else {
            4
        }
    }

    /// The fields that are written, by their names.
    pub fn fields(&self) -> serde_json::Map<String, serde_json::Value> {
        serde_json::to_value(self)
            .ok()
            .and_then(|value| serde_json::from_value(value).ok())
            .unwrap_or_default()
    }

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
            lag: (self.lag > 1).then_some(self.lag),
            frame_time: (!self.dt.is_empty()).then(|| frame_time(&self.dt)).transpose()?,
            end_factors: self.to_factors.iter().map(member).collect::<Result<_>>()?,
            ..ModelSettings::default()
        };
        if self.is_matrix || self.totals_row.is_some() {
            let matrix = MatrixTable {
                is_in_doubt: self.is_matrix,
                inner_totals: self.totals_row,
                ..MatrixTable::default()
            };
            document.matrix = Some(matrix.into());
        }
        if !self.labels.is_empty() {
            document.graph = labelled(graph, &labels)?;
        }
        let blocks = (!self.blocks.is_empty()).then(|| in_blocks(&document.graph, &blocks)).transpose()?;
        document.has_start_weights = self.from_has_weights || shows_weights(&framing.start);
        document.end_names = [self.from_name, self.to_name].map(|name| (!name.is_empty()).then_some(name));
        document.framing = ModelSettings { blocks, ..framing };
        for (name, value) in self.options {
            document.options.insert(saved_option(&name, &value)?, value);
        }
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
}
