//! The walks of a sum with signs, each at the size of its weight. No sum of them is smaller than the same sum with signs.

use crate::engine::{End, Function, Graph, Model, Result, Walks, Weight};

fn is_negative(weight: &Weight) -> bool {
    weight.entry(0, 0).re.is_negative()
}

fn magnitude(weight: Weight) -> Weight {
    if is_negative(&weight) { weight.scaled(&Weight::from(-1)) } else { weight }
}

impl Walks {
    /// Whether any weight is negative. They must be real numbers.
    pub(crate) fn has_signs(&self) -> bool {
        let Self { graph, start, end, .. } = self;
        let mut has_signs =
            start.members().iter().chain(end.members()).any(|(_, weight)| is_negative(weight));
        graph.vertices().for_each(|from| graph.for_each_float(from, |_, weight| has_signs |= weight < 0.0));
        has_signs
    }
}

pub(super) fn without_signs(model: &Model) -> Result<Model> {
    let Walks { graph, start, end, .. } = &model.walks;
    let graph = if graph.is_dense() {
        let row = |from| graph.vertices().map(move |to| graph.float(from, to).abs());
        Graph::of_floats(graph.names().clone(), graph.vertices().flat_map(row).collect())
    } else {
        let arcs = graph.owned_arcs().map(|(from, to, weight)| (from, to, magnitude(weight)));
        Graph::of_arcs(graph.names().clone(), arcs, true)?
    };
    let unsigned = |end: &End| end.changed(|(vertex, weight)| Some((*vertex, magnitude(weight.clone()))));
    let walks = Walks { graph, start: unsigned(start), end: unsigned(end), ..model.walks.clone() };
    Model::new(walks, Function::Walks, model.precision)
}
