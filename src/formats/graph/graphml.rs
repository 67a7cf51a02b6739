//! GraphML, with nested graphs and yEd's labels.

use rustc_hash::FxHashMap;

use super::Draft;
use super::choice::Best;
use super::labelled::{Edge, Labelled};
use crate::engine::Vertex;
use crate::formats::error::{Result, refuse};
use crate::formats::text::Lines;
use crate::formats::text::xml::{self, Elements, Tag, Text};
use crate::formats::{Options, warning};

/// An element that is open.
enum Element {
    Graph {
        is_directed: Option<bool>,
    },
    Node(Vertex),
    Edge(Edge),
    /// The declaration of an attribute that edges may have, with its name.
    EdgeKey(String),
    Default,
    /// With the id of its key.
    Data(String),
    /// Its text is the label of the node around it, unless that has one already.
    DrawnLabel,
    Other,
}

struct Parser<'r> {
    graph: Labelled<'r>,
    open: Vec<Element>,
    /// The attributes' names, by the ids of their keys.
    keys: FxHashMap<String, String>,
    graphs: usize,
}

impl Parser<'_> {
    /// The default of the innermost graph.
    fn direction(&self) -> Option<bool> {
        self.open.iter().rev().find_map(|element| match element {
            Element::Graph { is_directed } => *is_directed,
            _ => None,
        })
    }

    fn edge(&mut self, tag: &Tag<'_>) -> Result<Edge> {
        let own = tag.get("directed")?.map(|directed| matches!(&*directed.to_lowercase(), "true" | "1"));
        let stated = own.or(self.direction());
        self.graph.draft.assumes_direction |= stated.is_none();
        let ends = (self.graph.vertex(&tag.require("source")?)?, self.graph.vertex(&tag.require("target")?)?);
        Ok(Edge { ends, is_directed: stated.unwrap_or(true), weight: Best::default() })
    }
}

impl Elements for Parser<'_> {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()> {
        let element = match (tag.name(), self.open.last()) {
            ("graphml", None) => Element::Other,
            (other, None) => {
                refuse!("this is XML with the root <{other}>, not GraphML; export it as GraphML")
            }
            ("key", _) => {
                let id = tag.get("id")?.unwrap_or_default();
                let name = tag.get("attr.name")?.unwrap_or(id.clone());
                self.keys.insert(id, name.clone());
                match tag.get("for")?.as_deref() {
                    None | Some("edge" | "all") => Element::EdgeKey(name),
                    _ => Element::Other,
                }
            }
            ("default", Some(Element::EdgeKey(_))) => Element::Default,
            ("graph", Some(parent))
                if self.open.len() == 1 || matches!(parent, Element::Node(_) | Element::Edge(_)) =>
            {
                self.graphs += usize::from(self.open.len() == 1);
                let stated = tag.get("edgedefault")?.map(|default| default != "undirected");
                if self.graphs > 1 {
                    Element::Other
                } else {
                    Element::Graph { is_directed: stated.or(self.direction()) }
                }
            }
            ("node", Some(Element::Graph { .. })) => {
                self.graph.declared += 1;
                Element::Node(self.graph.vertex(&tag.require("id")?)?)
            }
            ("edge", Some(Element::Graph { .. })) => Element::Edge(self.edge(tag)?),
            ("hyperedge", Some(Element::Graph { .. })) => {
                refuse!("a hyperedge is no arc; replace it by edges, or delete it")
            }
            ("data", _) => Element::Data(tag.get("key")?.unwrap_or_default()),
            ("NodeLabel", _) => Element::DrawnLabel,
            _ => Element::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self, text: &Text) -> Result<()> {
        let graph = &mut self.graph;
        let value = |is_wanted: bool| if is_wanted { text.whole() } else { Ok(text.rough()) };
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Element::Edge(edge)), _) => graph.add(edge)?,
            (Some(Element::Default), Some(Element::EdgeKey(key))) => {
                graph.weigh(None, key, value(graph.weights.rank(key).is_some())?)?;
            }
            (Some(Element::Data(id)), Some(Element::Edge(edge))) => {
                let key = self.keys.get(&id).unwrap_or(&id);
                graph.weigh(Some(edge), key, value(graph.weights.rank(key).is_some())?)?;
            }
            (Some(Element::Data(id)), Some(Element::Node(vertex))) => {
                let key = self.keys.get(&id).unwrap_or(&id);
                graph.name(*vertex, key, value(graph.names.rank(key).is_some())?);
            }
            (Some(Element::DrawnLabel), _) => {
                let owner = self.open.iter().rfind(|open| !matches!(open, Element::Other | Element::Data(_)));
                if let Some(&Element::Node(vertex)) = owner
                    && graph.labels[vertex as usize].is_none()
                {
                    graph.name(vertex, "label", text.whole()?);
                }
            }
            _ => {}
        }
        Ok(())
    }
}

pub(super) fn read(lines: &mut Lines<'_>, reading: &Options) -> Result<Draft> {
    let mut parser =
        Parser { graph: Labelled::new(reading), open: Vec::new(), keys: FxHashMap::default(), graphs: 0 };
    xml::read(lines, &mut parser)?;
    parser
        .graph
        .draft
        .tell_of(parser.graphs.saturating_sub(1), "further graph", |count| warning!("ignored {count}"));
    parser.graph.draft.tell_of_missing_weights("edge");
    parser.graph.finish()
}
