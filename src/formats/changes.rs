//! The options that change a graph once it is read.

use super::error::{Error, Result, refuse};
use super::model::are_rates;
use super::options::{Notice, warning};
use super::{Options, Setting, words};
use crate::engine::{Expression, Graph, Parameters};

/// In the order in which they are made.
const CHANGES: [Setting; 5] =
    [Setting::Transpose, Setting::Undirected, Setting::Loops, Setting::Stochastic, Setting::Scale];

impl Options {
    /// Those that were given, with their values.
    pub fn changes(&self) -> Vec<(Setting, Vec<String>)> {
        self.among(CHANGES).map(|setting| (setting, self.texts(setting))).collect()
    }

    pub fn clear_changes(&mut self) {
        CHANGES.into_iter().for_each(|setting| self.clear(setting));
    }

    /// The factor on all weights, as it was written.
    pub fn scale(&self) -> Result<Option<Expression>> {
        let Some(scale) = &self.scale else { return Ok(None) };
        if scale.starts_with('[') {
            return Err(Error::new("a scale is a number, not a matrix").about(Setting::Scale));
        }
        self.parameters.expression(scale).map(Some).map_err(|error| error.about(Setting::Scale))
    }

    pub fn scaled(&self, graph: Graph, parameters: &Parameters) -> Result<Graph> {
        let Some(scale) = self.scale()? else { return Ok(graph) };
        Ok(graph.scaled(&parameters.weight_of(scale).map_err(|error| error.about(Setting::Scale))?)?)
    }

    pub fn change(&self, mut graph: Graph, parameters: &Parameters) -> Result<Graph> {
        if self.transpose {
            graph = graph.transposed()?;
        }
        if self.undirected {
            graph = graph.undirected()?;
        }
        if self.loops {
            graph = graph.with_loops()?;
        }
        if self.stochastic {
            if graph.vertices().any(|at| graph.has_arc(at, at) && graph.number(at, at).re.is_negative())
                && graph.margins().is_some_and(|[rows, _]| are_rates(&rows))
            {
                refuse!(words!(
                    "its rows sum to 0, so this is a generator and no table of counts; give ",
                    Setting::Rates.on(),
                    " in place of ",
                    Setting::Stochastic.dropped()
                ));
            }
            graph = graph.stochastic()?;
        }
        self.scaled(graph, parameters)
    }

    /// What the user may not expect of the changes to this graph.
    pub fn change_notice(&self, graph: &Graph) -> Option<Notice> {
        let copies_a_complex_weight = self.undirected
            && graph.is_complex()
            && graph.arcs().any(|(from, to, weight)| weight.is_complex() && !graph.has_arc(to, from));
        let mend = "for a Hermitian matrix, list both arcs";
        copies_a_complex_weight
            .then(|| warning!(Setting::Undirected, " does not conjugate complex weights; {mend}"))
    }
}
