//! A graph together with what its file says about it.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Setting;
use super::error::Result;
use super::matrix_table::MatrixTable;
use super::options::Notice;
use crate::engine::log::{Log, Origin};
use crate::engine::{Graph, ModelSettings, Parameters, Signature, Vertex, Weight};

/// What a graph file holds. Only the graph is always there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The graph.
    pub graph: Graph,
    /// A short title, or nothing.
    pub name: String,
    /// What the graph is, or nothing.
    pub description: String,
    /// Walks on the graph. The explorer opens on the first.
    pub walks: Vec<Vec<Vertex>>,
    /// The signature to start with.
    pub signature: Option<Signature>,
    /// What the reader assumed, merged or ignored. They are not written.
    pub(crate) notices: Vec<Notice>,
    /// Recorded walks that have ids or counts, which `walks` has no place for.
    pub(crate) cases: Option<Arc<Log>>,
    /// The values that the weights are worked out at.
    pub(crate) parameters: Parameters,
    /// Which of its walks are meant, as far as the file and the options say.
    pub(crate) framing: ModelSettings,
    /// The vertices are only in the order in which its arcs happen to name them.
    pub(crate) is_order_incidental: bool,
    /// The options that are saved as text, each with its value.
    pub(crate) options: IndexMap<Setting, String>,
    /// It is there if the file holds a matrix, and not a list of arcs.
    pub(crate) matrix: Option<Arc<MatrixTable>>,
    /// Where the walks that its arcs were counted from end, unless the user has said why they end there.
    pub(crate) unexplained_stops: Vec<Vertex>,
    /// Whether its arcs have been turned round since it was read.
    pub(crate) is_transposed: bool,
    /// Each sector's output, once an economy has been divided by it.
    pub(crate) outputs: Option<Arc<[Weight]>>,
    /// What the user calls the start and the end, where they came from a named row, column or label.
    pub(crate) end_names: [Option<String>; 2],
    /// Whether the user gave weights for the start, and not just a set of vertices.
    pub(crate) has_start_weights: bool,
    /// Which of the file's vertices are left, if some have been dropped.
    pub(crate) kept: Option<Arc<[Vertex]>>,
}

impl From<Graph> for Document {
    fn from(graph: Graph) -> Self {
        Self {
            graph,
            name: String::new(),
            description: String::new(),
            walks: Vec::new(),
            signature: None,

            notices: Vec::new(),
            cases: None,
            parameters: Parameters::default(),
            framing: ModelSettings::default(),
            is_order_incidental: false,
            options: IndexMap::new(),
            matrix: None,
            unexplained_stops: Vec::new(),
            is_transposed: false,
            outputs: None,
            end_names: [None, None],
            has_start_weights: false,
            kept: None,
        }
    }
}

impl Document {
    pub(crate) fn tell(&mut self, notices: impl IntoIterator<Item = Notice>) {
        self.notices.extend(notices);
    }

    /// Whether nothing has yet said which way its steps go.
    pub(crate) fn may_run_by_columns(&self) -> bool {
        self.matrix.is_some() && !self.is_transposed
    }

    /// All that it says, of another graph. Its walks may no longer fit.
    pub(crate) fn with_graph(&self, graph: Graph) -> Self {
        Self { graph, ..self.clone() }
    }

    /// Puts a log in the place of any cases that it has. A log with no ids and no counts goes to
    /// the end of `walks`, where the first version of the format holds it.
    pub(crate) fn add_log(&mut self, log: &Log) {
        if log.is_plain() {
            self.cases = None;
            self.walks.extend(log.cases().map(|case| log.variants()[case.variant].walk.to_vec()));
        } else {
            self.cases = Some(Arc::new(log.clone()));
        }
    }

    /// Visits its cases, or else its walks. The line of each is its place among them, from 1.
    pub(crate) fn for_each_case(&self, visit: &mut Visit<'_>) -> Result<()> {
        if let Some(log) = &self.cases {
            for case in log.cases() {
                visit(log.variants()[case.variant].walk.to_vec(), case.origin)?;
            }
        } else {
            for (line, walk) in (1..).zip(&self.walks) {
                visit(walk.clone(), Origin::on_line(line))?;
            }
        }
        Ok(())
    }
}

/// What a reader hands each walk to.
pub(crate) type Visit<'v> = dyn FnMut(Vec<Vertex>, Origin<'_>) -> Result<()> + 'v;
