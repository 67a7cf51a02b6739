//! Labels and blocks, from a text for each vertex.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::engine::{Blocks, Graph, Names, Vertex};
use crate::formats::{Document, Result, refuse};

/// A vertex with no label keeps its name, and equal labels are told apart by the old names.
pub(crate) fn labelled(graph: &Graph, labels: &[Option<String>]) -> Result<Graph> {
    let label = |vertex: Vertex| labels[vertex as usize].as_deref().unwrap_or(graph.name(vertex));
    let mut distinct = Names::default();
    let kinds =
        graph.vertices().map(|vertex| distinct.intern(label(vertex))).collect::<crate::Result<Vec<_>>>()?;
    let mut uses = vec![0; distinct.len()];
    kinds.iter().for_each(|&kind| uses[kind as usize] += 1);
    let mut names = Names::default();
    for (vertex, kind) in graph.vertices().zip(kinds) {
        let mut name = label(vertex).to_string();
        while names.find(&name).is_some()
            || distinct.find(&name).is_some_and(|other| other != kind || uses[kind as usize] > 1)
        {
            name = format!("{name} ({})", graph.name(vertex));
        }
        names.intern(&name)?;
    }
    names.old = Some(graph.names().old.clone().unwrap_or(graph.shared_names()));
    Ok(graph.with_names(names))
}

/// A vertex with no block is one of its own, even if a block has its name.
pub(crate) fn in_blocks(graph: &Graph, blocks: &[Option<String>]) -> Result<Arc<Blocks>> {
    let taken: FxHashSet<&str> = blocks.iter().flatten().map(String::as_str).collect();
    let alone = |name: &str| if taken.contains(name) { format!("{name} (alone)") } else { name.into() };
    Ok(Blocks::new(
        blocks
            .iter()
            .zip(graph.names().iter())
            .map(|(block, name)| block.clone().unwrap_or_else(|| alone(name))),
    )?
    .into())
}

/// For each vertex, one level of its label. `level` counts from 1.
pub(crate) fn level_of_labels(document: &Document, level: &str) -> Result<Vec<Option<String>>> {
    let labels = document.matrix.as_ref().map_or(&[][..], |matrix| &matrix.levels);
    if labels.len() != document.graph.vertex_count() {
        refuse!("the labels of the vertices have no levels; give FILE:COLUMN");
    }
    let depth = labels.iter().map(Vec::len).max().unwrap_or(0);
    let Some(level) = level.parse::<usize>().ok().filter(|level| (1..=depth).contains(level)) else {
        refuse!("the labels have {depth} levels; give one from level:1 to level:{depth}");
    };
    Ok(labels.iter().map(|label| label.get(level - 1).filter(|text| !text.is_empty()).cloned()).collect())
}
