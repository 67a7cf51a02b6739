//! Ends as they are typed, and as sentences name them.

use std::borrow::Cow;

use super::labels::Several;
use super::roster::Roster;
use crate::engine::log::{END, START};
use crate::engine::{Blocks, End, Model, Names, Vertex, Weight};
use crate::formats::notation::{cited, counted, parse_number, printable, some_of, spelled};
use crate::formats::{Document, Error, Notice, Result, Setting, refuse, words};

/// So many vertices of an end are named in a sentence.
const NAMED: usize = 3;

/// Where the vertices of an end were given.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum EndOrigin {
    Typed,
    Row,
    Column,
    File,
}

/// What one option says of an end.
pub(crate) struct GivenEnd {
    /// A vertex that comes twice adds.
    pub members: Vec<(Vertex, Weight)>,
    /// What the user, or the header of a file, calls it.
    pub name: Option<String>,
    /// Whether it has weights of its own, and is not just a set.
    pub has_weights: bool,
    pub origin: EndOrigin,
    pub notes: Vec<Notice>,
}

/// A vertex, `all`, `block:NAME`, `row:NAME` or `column:NAME`; else one of those with `=WEIGHT`.
pub(crate) fn typed_end(text: &str, document: &Document, several: Several) -> Result<GivenEnd> {
    match (unweighted(text, document, several), text.rsplit_once('=')) {
        (Err(_), Some((name, weight))) => {
            let end = unweighted(name, document, several)?;
            let factor = parse_number(weight.trim())?;
            let members =
                end.members.iter().map(|(vertex, weight)| (*vertex, weight.times(&factor))).collect();
            Ok(GivenEnd {
                members,
                name: end.name.map(|name| format!("{} × {name}", weight.trim())),
                has_weights: true,
                ..end
            })
        }
        (end, _) => end,
    }
}

fn unweighted(text: &str, document: &Document, several: Several) -> Result<GivenEnd> {
    match members(text, document) {
        Ok(vertices) => Ok(GivenEnd {
            members: vertices.into_iter().map(|vertex| (vertex, Weight::ONE)).collect(),
            name: None,
            has_weights: false,
            origin: EndOrigin::Typed,
            notes: Vec::new(),
        }),
        Err(error) => document.further_end(text, several)?.ok_or(error),
    }
}

fn members(text: &str, document: &Document) -> Result<Vec<Vertex>> {
    let (graph, blocks) = (&document.graph, document.framing.blocks.as_deref());
    let error = match Roster::of(document).typed(text) {
        Ok(vertex) => return Ok(vec![vertex]),
        Err(_) if text == "all" => return Ok(graph.vertices().collect()),
        Err(error) => error,
    };
    match (text.strip_prefix("block:"), blocks) {
        (Some(name), Some(blocks)) => match blocks.names.find(name) {
            Some(block) => Ok(blocks.members(block).into()),
            None => {
                refuse!("there is no block {}; the blocks are {}", cited(name), some_of(blocks.names.iter()))
            }
        },
        (Some(_), None) => refuse!(words!("there are no blocks; give them with ", Setting::Blocks)),
        (None, Some(blocks)) if blocks.names.find(text).is_some() => {
            Err(Error::new(format!("{} is a block; write block:{text}", cited(text))))
        }
        (None, _) => Err(error),
    }
}

/// Such as `a`, `a or b`, `block M1` or `147 vertices`.
pub(crate) fn end_text(end: &End, names: &Names, blocks: Option<&Blocks>) -> String {
    let block = blocks.zip(end.vertices().next()).map(|(blocks, first)| (blocks, blocks.of(first)));
    match block.filter(|(blocks, block)| {
        end.members().len() > 1 && end.vertices().eq(blocks.members(*block).iter().copied())
    }) {
        Some((blocks, block)) => format!("block {}", spelled(blocks.names.get(block))),
        None if end.members().len() <= NAMED
            && (end.members().len() < names.len() || names.len() < NAMED) =>
        {
            end.vertices().map(|vertex| spoken(names.get(vertex))).collect::<Vec<_>>().join(" or ")
        }
        None if end.members().len() == names.len() => "all vertices".into(),
        None => counted(end.members().len(), "vertex"),
    }
}

impl Model {
    /// Where its walks start and end, for a sentence.
    pub(crate) fn end_names(&self) -> [String; 2] {
        let by_vertices = |end| end_text(end, self.walks.graph.names(), self.walks.blocks.as_deref());
        [0, 1].map(|side| {
            self.titles.ends[side]
                .as_deref()
                .map_or_else(|| by_vertices(&self.ends[side]), |name| printable(name).into())
        })
    }
}

/// In a sentence, the ends of an observed chain need no quotes.
fn spoken(name: &str) -> Cow<'_, str> {
    if [START, END].contains(&name) { name.into() } else { spelled(name) }
}
