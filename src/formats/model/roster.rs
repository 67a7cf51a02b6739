//! All the names that a vertex answers to.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::engine::{Graph, Names, Vertex};
use crate::formats::matrix_table::MatrixTable;
use crate::formats::notation::{cited, find_typed_vertex, some_of};
use crate::formats::{Document, Error, Result, Setting, refuse, words};

/// Each name with its vertex, or with `None` if several share it.
type Index = FxHashMap<String, Option<Vertex>>;

/// A vertex answers to its name, to its column's label, and to a level of a label that is its alone.
pub(super) struct Roster<'d> {
    pub graph: &'d Graph,
    pub has_stated_order: bool,
    matrix: Option<&'d MatrixTable>,
    other_names: OnceCell<Index>,
    lower_case: OnceCell<Index>,
}

fn index(names: impl Iterator<Item = (String, Vertex)>) -> Index {
    let mut index = Index::default();
    for (name, vertex) in names.filter(|(name, _)| !name.is_empty()) {
        let owner = index.entry(name).or_insert(Some(vertex));
        *owner = owner.filter(|&owner| owner == vertex);
    }
    index
}

impl<'d> Roster<'d> {
    pub fn of(document: &'d Document) -> Self {
        Self {
            graph: &document.graph,
            has_stated_order: !document.is_order_incidental
                && (document.matrix.is_some() || !has_shuffled_numbers(&document.graph)),
            matrix: document.matrix.as_deref(),
            other_names: OnceCell::new(),
            lower_case: OnceCell::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.graph.vertex_count()
    }

    /// The labels of the rows and then of the columns. They no longer fit once a vertex is added or deleted.
    fn labels(&self) -> impl Iterator<Item = (&'d Vec<String>, Vertex)> {
        let sides = self.matrix.into_iter().flat_map(|matrix| [&matrix.levels, &matrix.column_labels]);
        sides.filter(|labels| labels.len() == self.len()).flat_map(|labels| labels.iter().zip(0..))
    }

    fn other_names(&self) -> &Index {
        self.other_names.get_or_init(|| {
            let levels = self
                .labels()
                .flat_map(|(label, vertex)| label.iter().map(move |level| (level.clone(), vertex)));
            let mut names = index(levels);
            names.extend(index(self.labels().map(|(label, vertex)| (label.join(" "), vertex))));
            names
        })
    }

    fn find_exactly(&self, name: &str) -> Option<Vertex> {
        self.graph.vertex(name).or_else(|| *self.other_names().get(name)?)
    }

    /// The vertex that a cell names. Its case is ignored if the names stay distinct.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let lower_case = || {
            let own = self.graph.names().iter().zip(0..).chain(self.first_names().iter().zip(0..));
            let others =
                self.other_names().iter().filter_map(|(name, &vertex)| Some((name.as_str(), vertex?)));
            let cased = own.chain(others).filter(|(name, _)| name.contains(char::is_alphabetic));
            let names = index(cased.map(|(name, vertex)| (name.to_lowercase(), vertex)));
            if names.values().all(Option::is_some) { names } else { Index::default() }
        };
        self.find_exactly(name)
            .or_else(|| *self.lower_case.get_or_init(lower_case).get(&name.to_lowercase())?)
    }

    /// The vertex that the user typed, or a refusal that offers the likeliest ones.
    pub fn typed(&self, text: &str) -> Result<Vertex> {
        if let Some(vertex) = self.find_exactly(text) {
            return Ok(vertex);
        }
        if self.other_names().contains_key(text) {
            let sharing = self.labels().filter(|(label, _)| label.iter().any(|level| level == text));
            let names = some_of(sharing.map(|(_, vertex)| self.graph.name(vertex)));
            refuse!("{} is in the labels of several vertices; give one of {names}", cited(text));
        }
        find_typed_vertex(self.graph, text).map_err(|error| match text {
            "0" if self.counts_from_one() && self.matrix.is_some_and(|matrix| matrix.is_numbered) => {
                self.zero_refusal()
            }
            _ => error,
        })
    }

    /// As [`Self::find`], with a refusal that names the cell.
    pub fn listed(&self, name: &str) -> Result<Vertex> {
        match self.find(name) {
            Some(vertex) => Ok(vertex),
            None if name == "0" && self.counts_from_one() => Err(self.zero_refusal()),
            None => self.typed(name),
        }
    }

    /// The names from before any labels were given.
    fn first_names(&self) -> &'d Names {
        let names = self.graph.names();
        names.old.as_deref().filter(|old| old.len() == names.len()).unwrap_or(names)
    }

    /// The number of each vertex, if all are whole numbers.
    pub fn numbers(&self) -> Option<Vec<usize>> {
        self.first_names().iter().map(|name| name.parse().ok()).collect()
    }

    /// Whether the vertices are only counted, from 0 or from 1, so that no name can contradict them.
    pub fn is_nameless(&self) -> bool {
        let counts_from =
            |numbers: &[usize], first: usize| numbers.iter().copied().eq(first..first + numbers.len());
        self.numbers().is_some_and(|numbers| counts_from(&numbers, 0) || counts_from(&numbers, 1))
    }

    pub fn counts_from_one(&self) -> bool {
        self.graph.vertex("0").is_none() && self.graph.vertex("1").is_some() && self.numbers().is_some()
    }

    /// For a file that counts from 0, beside vertices that count from 1.
    pub fn zero_refusal(&self) -> Error {
        let cause = "there is no vertex 0, since the vertices are numbered from 1; ";
        if self.matrix.is_some_and(|matrix| matrix.is_numbered) {
            Error::ambiguous(
                Setting::NumberFrom,
                words!(cause, "number them from 0 with ", Setting::NumberFrom.to(0)),
            )
        } else {
            let mend = words!(
                "number both files alike, as ",
                Setting::NumberFrom,
                " only renumbers a matrix with no labels"
            );
            Error::new(words!(cause, mend))
        }
    }
}

/// A list of arcs that was converted lists its vertices, but whole numbers out of order show that this means nothing.
fn has_shuffled_numbers(graph: &Graph) -> bool {
    let names = graph.names().old.as_deref().unwrap_or(graph.names());
    let numbers: Option<Vec<u64>> = names.iter().map(|name| name.parse().ok()).collect();
    numbers.is_some_and(|numbers| !numbers.is_sorted())
}
