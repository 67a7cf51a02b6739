//! The lines that draw a syntax tree as an outline. A heavy line joins the cycles of one hedge.

use super::spelled;
use crate::engine::{Names, Node, SyntaxTree};

/// Two columns for each of the nearest `most` levels above a node, and its own branch.
pub(crate) fn guides(node: Node<'_>, most: usize) -> String {
    let branch = match (node.starts_hedge(), node.ends_hedge(), node.next_sibling().is_some()) {
        _ if node.parent().is_none() => return String::new(),
        (true, true, true) => "├",
        (true, true, false) => "└",
        (true, false, _) => "┟",
        (false, false, _) => "┠",
        (false, true, true) => "┞",
        (false, true, false) => "┖",
    };
    let passing = |above: Node<'_>| match (above.ends_hedge(), above.next_sibling().is_some()) {
        (false, _) => "┃ ",
        (true, true) => "│ ",
        (true, false) => "  ",
    };
    let ancestors = std::iter::successors(node.parent(), |above| above.parent());
    let mut parts: Vec<&str> = ancestors.take(most.min(node.depth() - 1)).map(passing).collect();
    parts.reverse();
    parts.concat() + branch
}

/// Such as `at 2` for a cycle alone off its vertex, or `at 2, 1/3` for the first of three.
pub(crate) fn hedge_text(tree: &SyntaxTree, node: Node<'_>, names: &Names) -> String {
    let head = spelled(names.get(tree.walk()[node.start()]));
    match node.last_in_hedge().place_in_hedge() + 1 {
        1 => format!("at {head}"),
        size => format!("at {head}, {}/{size}", node.place_in_hedge() + 1),
    }
}
