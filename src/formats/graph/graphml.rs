//! GraphML, with nested graphs and yEd's labels. No DTD or entity is ever fetched.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Draft;
use crate::engine::{Job, Vertex, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;

/// An element that is open.
enum Element {
    Graph {
        is_directed: Option<bool>,
    },
    Node(Vertex),
    Edge {
        ends: (Vertex, Vertex),
        is_directed: bool,
        weight: Option<Weight>,
    },
    WeightKey,
    /// Its text is the default weight, or that of the edge around it.
    Weight,
    /// Its text is the label of the node around it.
    Label,
    /// The same, unless the node has a label already.
    DrawnLabel,
    Other,
}

#[derive(Default)]
struct Parser {
    draft: Draft,
    open: Vec<Element>,
    text: String,
    weight_keys: Vec<String>,
    label_keys: Vec<String>,
    default_weight: Option<Weight>,
    labels: Vec<Option<String>>,
    declared: usize,
    graphs: usize,
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is broken ({error}); mend it here, or export it again"))
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>> {
    let found = tag.try_get_attribute(name).map_err(malformed)?;
    found
        .map(|found| Ok(found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?.into()))
        .transpose()
}

impl Parser {
    fn vertex(&mut self, tag: &BytesStart<'_>, name: &str) -> Result<Vertex> {
        let Some(id) = attribute(tag, name)? else {
            refuse!("this <{}> has no {name}; give it one", tag.name().0)
        };
        let vertex = self.draft.builder.vertex(&id)?;
        self.labels.resize(self.draft.builder.names().len(), None);
        Ok(vertex)
    }

    fn start(&mut self, tag: &BytesStart<'_>) -> Result<()> {
        limits::NESTING.check(self.open.len())?;
        let has_key =
            |keys: &[String]| Ok::<_, Error>(attribute(tag, "key")?.is_some_and(|key| keys.contains(&key)));
        let element = match (tag.local_name().into_inner(), self.open.last()) {
            ("graphml", None) => Element::Other,
            (other, None) => {
                refuse!("this is XML with the root <{other}>, not GraphML; export it as GraphML")
            }
            ("key", _) => {
                let id = attribute(tag, "id")?.unwrap_or_default();
                let name = attribute(tag, "attr.name")?.unwrap_or(id.clone()).to_lowercase();
                match (&*name, attribute(tag, "for")?.as_deref().unwrap_or("all")) {
                    ("weight", "edge" | "all") => {
                        self.weight_keys.push(id);
                        Element::WeightKey
                    }
                    ("label", "node" | "all") => {
                        self.label_keys.push(id);
                        Element::Other
                    }
                    _ => Element::Other,
                }
            }
            ("default", Some(Element::WeightKey)) => Element::Weight,
            ("graph", Some(parent))
                if self.open.len() == 1 || matches!(parent, Element::Node(_) | Element::Edge { .. }) =>
            {
                self.graphs += usize::from(self.open.len() == 1);
                let stated = attribute(tag, "edgedefault")?.map(|default| default != "undirected");
                if self.graphs > 1 {
                    Element::Other
                } else {
                    Element::Graph { is_directed: stated.or(self.direction()) }
                }
            }
            ("node", Some(Element::Graph { .. })) => {
                self.declared += 1;
                Element::Node(self.vertex(tag, "id")?)
            }
            ("edge", Some(Element::Graph { .. })) => {
                let stated = attribute(tag, "directed")?
                    .map(|directed| matches!(&*directed.to_lowercase(), "true" | "1"));
                self.draft.assumes_direction |= stated.or(self.direction()).is_none();
                let ends = (self.vertex(tag, "source")?, self.vertex(tag, "target")?);
                let is_directed = stated.or(self.direction()).unwrap_or(true);
                Element::Edge { ends, is_directed, weight: self.default_weight.clone() }
            }
            ("hyperedge", Some(Element::Graph { .. })) => {
                refuse!("a hyperedge is no arc; replace it by edges, or delete it")
            }
            ("data", Some(Element::Edge { .. })) if has_key(&self.weight_keys)? => Element::Weight,
            ("data", Some(Element::Node(_))) if has_key(&self.label_keys)? => Element::Label,
            ("NodeLabel", _) => Element::DrawnLabel,
            _ => Element::Other,
        };
        if matches!(element, Element::Weight | Element::Label | Element::DrawnLabel) {
            self.text.clear();
        }
        self.open.push(element);
        Ok(())
    }

    /// The default of the innermost graph.
    fn direction(&self) -> Option<bool> {
        self.open.iter().rev().find_map(|element| {
            if let Element::Graph { is_directed } = element { *is_directed } else { None }
        })
    }

    fn end(&mut self) -> Result<()> {
        let text = self.text.trim();
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Element::Edge { ends, is_directed, weight }), _) => {
                self.draft.builder.edge(ends.0, ends.1, weight, is_directed)?
            }
            _ if text.is_empty() => {}
            (Some(Element::Weight), Some(Element::Edge { weight, .. })) => *weight = Some(text.parse()?),
            (Some(Element::Weight), _) => self.default_weight = Some(text.parse()?),
            (Some(Element::Label), Some(Element::Node(vertex))) => {
                self.labels[*vertex as usize] = Some(text.into())
            }
            (Some(Element::DrawnLabel), _) => {
                if let Some(Element::Node(vertex)) =
                    self.open.iter().rfind(|element| !matches!(element, Element::Other))
                {
                    self.labels[*vertex as usize].get_or_insert_with(|| text.into());
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes one event, and says whether more follow.
    fn event(&mut self, event: Event<'_>) -> Result<bool> {
        let wants_text =
            matches!(self.open.last(), Some(Element::Weight | Element::Label | Element::DrawnLabel));
        match event {
            Event::Start(tag) => self.start(&tag)?,
            Event::Empty(tag) => self.start(&tag).and_then(|()| self.end())?,
            Event::End(_) => self.end()?,
            Event::Text(text) if wants_text => self.text += &text.xml10_content(),
            Event::CData(text) if wants_text => self.text += &text.xml10_content(),
            Event::GeneralRef(name) if wants_text => {
                let entity = format!("&{};", name.xml10_content());
                let Ok(text) = unescape(&entity) else {
                    refuse!("the entity {} is not expanded; write its text instead", cited(&entity))
                };
                self.text += &text;
            }
            Event::Eof if self.open.is_empty() => return Ok(false),
            Event::Eof => refuse!("the file ends before its elements are closed; it may be cut short"),
            _ => {}
        }
        Ok(true)
    }
}

pub(super) fn read(text: &str, job: &Job) -> Result<Draft> {
    let (mut parser, mut reader) = (Parser::default(), Reader::from_str(text));
    loop {
        job.check()?;
        let event = reader
            .read_event()
            .map_err(|error| malformed(error).at_offset(text, reader.error_position() as usize))?;
        if !parser
            .event(event)
            .map_err(|error| error.at_offset(text.trim_end(), reader.buffer_position() as usize))?
        {
            break;
        }
    }
    let Parser { mut draft, labels, declared, graphs, .. } = parser;
    draft.note_count(labels.len().saturating_sub(declared), "vertex", "added {} that only edges mention");
    draft.note_count(graphs.saturating_sub(1), "further graph", "ignored {}");
    draft.prefer_labels(&labels)?;
    Ok(draft)
}
