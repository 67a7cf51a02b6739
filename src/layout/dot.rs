//! A syntax tree for Graphviz.

use std::io::{self, Write};

use super::palette::hexadecimal;
use crate::engine::{Names, Reduction, Signature, SyntaxTree};
use crate::formats::graph::dot_label;
use crate::formats::notation::{base_text, spelled};

/// Graphviz refuses long strings, and nobody reads a longer label.
const LABEL_VERTICES: usize = 40;
const LABEL_CHARACTERS: usize = 400;

fn label(text: &str) -> String {
    match text.char_indices().nth(LABEL_CHARACTERS) {
        Some((end, _)) => dot_label(&format!("{} …", &text[..end])),
        None => dot_label(text),
    }
}

/// Nodes are coloured by local depth, dashed if they are resummable, and boxed by hedge.
pub(crate) fn tree(
    tree: &SyntaxTree,
    reduction: &Reduction,
    signature: &Signature,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, "digraph tree {{")?;
    writeln!(
        output,
        "    label=\"K = {signature}. Dashed cycles are resummed; a frame holds a hedge; ℓ is the local depth.\";"
    )?;
    writeln!(
        output,
        "    node [shape=box, style=rounded, penwidth=2];\n    edge [arrowhead=none];\n    ordering=out;"
    )?;
    writeln!(
        output,
        "    n0 [label={}, style=bold];",
        label(&base_text(tree.root(), names, LABEL_VERTICES))
    )?;
    for node in tree.cycles() {
        let (index, level) = (node.index(), reduction.local_depth(node));
        let text = label(&format!("{}  ℓ{level}", base_text(node, names, LABEL_VERTICES)));
        let style = if reduction.is_resummable(node) { ", style=\"rounded,dashed\"" } else { "" };
        writeln!(output, "    n{index} [label={text}, color=\"{}\"{style}];", hexadecimal(level))?;
        writeln!(output, "    n{} -> n{index};", node.parent().map_or(0, |parent| parent.index()))?;
    }
    for first in tree.cycles().filter(|node| node.starts_hedge() && !node.ends_hedge()) {
        let head = label(&format!("at {}", spelled(names.get(tree.walk()[first.start()]))));
        write!(
            output,
            "    subgraph cluster_{} {{ label={head}; labelloc=b; color=gray; fontcolor=gray40;",
            first.index()
        )?;
        let mut hedge =
            std::iter::successors(Some(first), |node| node.next_sibling().filter(|_| !node.ends_hedge()));
        hedge.try_for_each(|node| write!(output, " n{};", node.index()))?;
        writeln!(output, " }}")?;
    }
    writeln!(output, "}}")
}
