//! Ends as they are typed, and as sentences name them.

use std::borrow::Cow;

use crate::engine::log::{END, START};
use crate::engine::{Blocks, End, Graph, Model, Names, Vertex, Weight};
use crate::formats::notation::{cited, counted, find_typed_vertex, parse_number, some_of, spelled};
use crate::formats::{Error, Result, Setting, refuse, words};

/// So many vertices of an end are named in a sentence.
const NAMED: usize = 3;

/// A vertex; else `V=WEIGHT`; else `all`; else `block:NAME`.
pub(crate) fn typed_end(text: &str, graph: &Graph, blocks: Option<&Blocks>) -> Result<Vec<(Vertex, Weight)>> {
    let weighing = |vertices: Vec<Vertex>, weight: Weight| {
        vertices.into_iter().map(|vertex| (vertex, weight.clone())).collect()
    };
    match (members(text, graph, blocks), text.rsplit_once('=')) {
        (Ok(vertices), _) => Ok(weighing(vertices, Weight::ONE)),
        (Err(_), Some((name, weight))) => {
            Ok(weighing(members(name, graph, blocks)?, parse_number(weight.trim())?.into()))
        }
        (Err(error), None) => Err(error),
    }
}

fn members(text: &str, graph: &Graph, blocks: Option<&Blocks>) -> Result<Vec<Vertex>> {
    let error = match find_typed_vertex(graph, text) {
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
        None if end.members().len() <= NAMED => {
            end.vertices().map(|vertex| spoken(names.get(vertex))).collect::<Vec<_>>().join(" or ")
        }
        None if end.members().len() == names.len() => "all vertices".into(),
        None => counted(end.members().len(), "vertex"),
    }
}

impl Model {
    /// Where its walks start and end, for a sentence.
    pub(crate) fn end_names(&self) -> [String; 2] {
        self.ends.each_ref().map(|end| end_text(end, self.walks.graph.names(), self.walks.blocks.as_deref()))
    }
}

/// In a sentence, the ends of an observed chain need no quotes.
fn spoken(name: &str) -> Cow<'_, str> {
    if [START, END].contains(&name) { name.into() } else { spelled(name) }
}
