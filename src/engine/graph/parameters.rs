//! Graphs whose weights have parameters.

use std::sync::Arc;

use indexmap::IndexSet;

use super::expression::{Evaluator, Expression, Parameters, Undefined};
use super::{Graph, Weight};
use crate::engine::{Result, Vertex};

/// An arc whose weight has no value, and why.
#[derive(Debug)]
pub(crate) struct UndefinedArc(pub Vertex, pub Vertex, pub Undefined);

impl Graph {
    pub(crate) fn has_parameters(&self) -> bool {
        self.dense.is_none() && self.weight_table().iter().any(Weight::has_parameters)
    }

    /// Those that its arcs have, in the order of first mention.
    pub(crate) fn parameter_names(&self) -> IndexSet<Arc<str>> {
        let arcs = self.has_parameters().then(|| self.arcs());
        Expression::names(arcs.into_iter().flatten().flat_map(|(.., weight)| weight.expressions()))
    }

    /// At other values of its parameters. Linear in the graph and its expressions.
    pub(crate) fn at(&self, parameters: &Parameters) -> Result<Self, UndefinedArc> {
        if !self.has_parameters() {
            return Ok(self.clone());
        }
        let mut evaluator = Evaluator::new(parameters);
        // The table may still hold the parts of arcs that were merged, which need no value.
        let mut weights = vec![None; self.weight_table().len()];
        for from in self.vertices() {
            for (&to, &index) in self.successors(from).iter().zip(self.weight_indices(from)) {
                if weights[index as usize].is_none() {
                    let weight = self.weight_table()[index as usize].at(&mut evaluator);
                    weights[index as usize] = Some(weight.map_err(|why| UndefinedArc(from, to, why))?);
                }
            }
        }
        let weights: Vec<Weight> = weights.into_iter().map(|weight| weight.unwrap_or(Weight::ONE)).collect();
        Ok(Self { is_complex: weights.iter().any(Weight::is_complex), ..self.with_weights(weights) })
    }

    /// The same values, with each arc a parameter of its own: `w_a_b`, or `w_a_b_1_2` for an entry of a
    /// matrix. Unless all names are letters and digits, the vertices go by their numbers from 1.
    pub(crate) fn with_a_symbol_for_each_arc(&self) -> Result<Self> {
        let is_plain = |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let has_plain_names = self.names.iter().all(is_plain);
        let label =
            |vertex| if has_plain_names { self.name(vertex).into() } else { (vertex + 1).to_string() };
        let arcs = self.arcs().map(|(from, to, weight)| {
            let (arc, (rows, columns)) = (format!("w_{}_{}", label(from), label(to)), weight.size());
            let entry = |index: usize| match weight.is_matrix() {
                true => {
                    Expression::parameter(&format!("{arc}_{}_{}", index / columns + 1, index % columns + 1))
                }
                false => Expression::parameter(&arc),
            };
            (from, to, weight.expressed((0..rows * columns).map(entry).collect()))
        });
        self.with_arcs(arcs, true)
    }
}
