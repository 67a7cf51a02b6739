//! Prints walks and factorisations so that they read back as the same walk.

use std::fmt;

use super::{quoted, spelled};
use crate::engine::{Graph, Names, Node, SyntaxTree, Vertex};

/// A walk as text that [`parse_walk`](super::parse_walk) reads back. Panics if it has a vertex that the graph has not.
pub fn print_walk(walk: &[Vertex], graph: &Graph) -> String {
    WalkText::new(graph.names(), walk).to_string()
}

/// A walk, ready to print.
#[derive(Clone, Copy)]
pub(crate) struct WalkText<'a> {
    names: &'a Names,
    walk: &'a [Vertex],
    is_compact: bool,
}

impl<'a> WalkText<'a> {
    /// With spaces between the names.
    pub fn new(names: &'a Names, walk: &'a [Vertex]) -> Self {
        Self { names, walk, is_compact: false }
    }

    /// As `1231` where all names are single digits.
    pub fn compact(names: &'a Names, walk: &'a [Vertex]) -> Self {
        Self { names, walk, is_compact: names.are_single_digits() }
    }

    /// For a message or a row: the first `most` names, and an ellipsis if there are more.
    pub fn abridged(self, most: usize) -> String {
        match self.walk.get(..most).filter(|_| self.walk.len() > most) {
            Some(walk) => format!("{} …", Self { walk, ..self }),
            None => self.to_string(),
        }
    }
}

impl fmt::Display for WalkText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Alone, and with no graph to say otherwise, 12 would read back as two vertices.
        if let &[only] = self.walk
            && let name = self.names.get(only)
            && name.len() > 1
            && name.bytes().all(|byte| byte.is_ascii_digit())
        {
            return f.write_str(&quoted(name));
        }
        let mut bytes = Vec::new();
        for (index, run) in self.walk.chunks(4096).enumerate() {
            bytes.clear();
            for &vertex in run {
                if !self.is_compact {
                    bytes.push(b' ');
                }
                match self.names.are_words() {
                    true => self.names.append(vertex, &mut bytes),
                    false => bytes.extend_from_slice(spelled(self.names.get(vertex)).as_bytes()),
                }
            }
            f.write_str(
                str::from_utf8(&bytes[usize::from(index == 0 && !self.is_compact)..])
                    .map_err(|_| fmt::Error)?,
            )?;
        }
        Ok(())
    }
}

/// A part of a written nesting product.
#[derive(Clone, Copy)]
pub(crate) enum Piece<'a> {
    Prime(Node<'a>),
    Nest,
    Open,
    Close,
}

/// The prime factorisation, lazily: hedges last vertex first, and each in walk order.
pub(crate) fn factorisation(tree: &SyntaxTree) -> impl Iterator<Item = Piece<'_>> {
    enum Task<'a> {
        Write(Piece<'a>),
        /// This cycle, the rest of its hedge, and then the hedges before.
        Cycle(Node<'a>),
    }
    let mut pending = Vec::from_iter(tree.root().last_child().map(|last| Task::Cycle(last.first_in_hedge())));
    pending.push(Task::Write(Piece::Prime(tree.root())));
    std::iter::from_fn(move || match pending.pop()? {
        Task::Write(piece) => Some(piece),
        Task::Cycle(node) => {
            let next = match node.ends_hedge() {
                true => node.first_in_hedge().previous_sibling().map(Node::first_in_hedge),
                false => node.next_sibling(),
            };
            pending.extend(next.map(Task::Cycle));
            let prime = Task::Write(Piece::Prime(node));
            match node.last_child() {
                Some(last) => {
                    let children = Task::Cycle(last.first_in_hedge());
                    pending.extend([Task::Write(Piece::Close), children, prime, Task::Write(Piece::Open)]);
                }
                None => pending.push(prime),
            }
            Some(Piece::Nest)
        }
    })
}

/// The factorisation as text, such as `1 ⊙ 1231 ⊙ (121 ⊙ 22)`.
pub(crate) fn factorisation_text<'a>(tree: &'a SyntaxTree, names: &'a Names) -> impl fmt::Display + 'a {
    fmt::from_fn(move |f| {
        factorisation(tree).try_for_each(|piece| match piece {
            Piece::Prime(node) => write!(f, "{}", WalkText::compact(names, &node.base().collect::<Vec<_>>())),
            Piece::Nest => f.write_str(" ⊙ "),
            Piece::Open => f.write_str("("),
            Piece::Close => f.write_str(")"),
        })
    })
}
