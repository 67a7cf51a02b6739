//! GEXF, Gephi's format, in its versions 1.1 to 1.3.

use rustc_hash::FxHashMap;

use super::Draft;
use super::choice::Best;
use super::labelled::{Edge, Labelled};
use crate::engine::Vertex;
use crate::formats::error::{Result, refuse};
use crate::formats::notation::cited;
use crate::formats::text::Lines;
use crate::formats::text::xml::{self, Elements, Tag, Text};
use crate::formats::{Options, Setting, note, warning, words};

/// An element that is open.
enum Element {
    Attributes {
        of_edges: bool,
    },
    /// The declaration of an attribute of edges, with its title.
    EdgeAttribute(String),
    Default,
    Node(Vertex),
    /// With the weight that an `attvalue` has given it.
    Edge(Edge, Option<String>),
    Other,
}

struct Parser<'r> {
    graph: Labelled<'r>,
    open: Vec<Element>,
    /// By whether they are the edges', and by id.
    titles: FxHashMap<(bool, String), String>,
    is_directed: Option<bool>,
    /// How many edges are undirected only because nothing says otherwise.
    untyped: usize,
}

fn direction(kind: Option<String>) -> Result<Option<bool>> {
    Ok(match kind.map(|kind| kind.to_lowercase()).as_deref() {
        None => None,
        Some("directed") => Some(true),
        Some("undirected" | "mutual") => Some(false),
        Some(other) => refuse!("{} is no type of edge; write directed, undirected or mutual", cited(other)),
    })
}

impl Parser<'_> {
    fn node(&mut self, tag: &Tag<'_>) -> Result<Element> {
        self.graph.declared += 1;
        let vertex = self.graph.vertex(&tag.require("id")?)?;
        self.graph.name(vertex, "label", &tag.get("label")?.unwrap_or_default());
        Ok(Element::Node(vertex))
    }

    fn edge(&mut self, tag: &Tag<'_>) -> Result<Element> {
        let stated = direction(tag.get("type")?)?.or(self.is_directed);
        self.untyped += usize::from(stated.is_none());
        let ends = (self.graph.vertex(&tag.require("source")?)?, self.graph.vertex(&tag.require("target")?)?);
        let mut edge = Edge { ends, is_directed: stated == Some(true), weight: Best::default() };
        for key in ["weight", "label"] {
            if let Some(value) = tag.get(key)? {
                self.graph.weigh(Some(&mut edge), key, value.trim())?;
            }
        }
        Ok(Element::Edge(edge, None))
    }

    fn attribute_value(&mut self, tag: &Tag<'_>) -> Result<()> {
        // Version 1.0 called it `id`.
        let id = tag.get("for")?.map_or_else(|| tag.require("id"), Ok)?;
        let value = tag.require("value")?;
        let title = |of_edges| self.titles.get(&(of_edges, id.clone())).unwrap_or(&id);
        match self.open.iter_mut().rfind(|open| !matches!(open, Element::Other)) {
            Some(Element::Node(vertex)) => self.graph.name(*vertex, title(false), &value),
            Some(Element::Edge(edge, earlier)) => {
                let differs = |earlier: String| {
                    earlier != value && earlier.parse::<f64>().ok() != Some(value.parse().unwrap_or(f64::NAN))
                };
                if self.graph.weights.rank(title(true)).is_some()
                    && earlier.replace(value.clone()).is_some_and(differs)
                {
                    refuse!(words!(
                        "this edge's weight changes with time; export one moment, or give ",
                        Setting::Weights.to("none")
                    ));
                }
                self.graph.weigh(Some(edge), title(true), value.trim())?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl Elements for Parser<'_> {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()> {
        let mut element = Element::Other;
        match (tag.name(), self.open.last()) {
            ("gexf", None) => {}
            (other, None) => refuse!("this is XML with the root <{other}>, not GEXF; export it as GEXF"),
            ("graph", _) => {
                self.is_directed = direction(tag.get("defaultedgetype")?)?;
                if tag.get("mode")?.is_some_and(|mode| mode == "dynamic") {
                    self.graph
                        .draft
                        .notes
                        .push(warning!("ignored its times, and took every edge that it ever has"));
                }
            }
            ("attributes", _) => {
                element =
                    Element::Attributes { of_edges: tag.get("class")?.is_some_and(|class| class == "edge") };
            }
            ("attribute", Some(&Element::Attributes { of_edges })) => {
                let id = tag.require("id")?;
                let mut title = tag.get("title")?.unwrap_or(id.clone());
                // Spelt as the edge's own weight is, it takes that one's place.
                let is_weight = id == "weight" || title.eq_ignore_ascii_case("weight");
                if of_edges && is_weight && self.graph.weights.rank("weight").is_some() {
                    title = "weight".into();
                }
                self.titles.insert((of_edges, id), title.clone());
                if of_edges {
                    element = Element::EdgeAttribute(title);
                }
            }
            ("default", _) => element = Element::Default,
            ("node", _) => element = self.node(tag)?,
            ("edge", _) => element = self.edge(tag)?,
            ("attvalue", _) => self.attribute_value(tag)?,
            _ => {}
        }
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self, text: &Text) -> Result<()> {
        match (self.open.pop(), self.open.last()) {
            (Some(Element::Edge(edge, _)), _) => self.graph.add(edge),
            (Some(Element::Default), Some(Element::EdgeAttribute(title))) => {
                self.graph.weigh(None, title, text.whole()?)
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn read(lines: &mut Lines<'_>, reading: &Options) -> Result<Draft> {
    let graph = Labelled::new(reading);
    let mut parser =
        Parser { graph, open: Vec::new(), titles: FxHashMap::default(), is_directed: None, untyped: 0 };
    xml::read(lines, &mut parser)?;
    parser.graph.draft.tell_of(parser.untyped, "edge", |count| {
        note!("took {count} with no type as undirected, as GEXF does")
    });
    parser.graph.finish()
}
