//! A resummed sum, or a cell's weight, in the symbols of its arcs: the dressing recursion, run on terms.

mod arrange;
mod parts;
mod terms;

pub(crate) use parts::{Definition, Dressed, Factor, Product, Sum};

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::Function;
use super::quantity::{Prepared, Quantity, Weighting};
use crate::engine::numbers::algebra::{Algebra, Series};
use crate::engine::numbers::block::Block;
use crate::engine::numbers::certify::Work;
use crate::engine::numbers::residue::Residue;
use crate::engine::{
    Dressing, Error, Graph, Job, Lowered, Model, Parameters, Real, Result, Signature, Vertex, Weight, limits,
};
use terms::{Arena, Id, Node, Term};

/// A name for each dressed vertex and each large part that is used again, and the total in those names.
pub(crate) struct Formula {
    /// The distinct weights.
    pub weights: Vec<Weight>,
    /// Each uses only those before it.
    pub definitions: Vec<Definition>,
    pub total: Sum,
    /// The rows and columns of the total, if the weights are matrices.
    pub size: Option<(usize, usize)>,
    /// A dressed vertex that seems to be singular whatever the parameters, so that the total has no value.
    pub singular: Option<String>,
}

/// The cells whose cores have up to `order` steps. It costs what their series does, but that at `max`
/// the dressing is exponential too. The function must not be the exponential.
pub(crate) fn of_sum(model: &Model, signature: &Signature, order: usize, job: &Job) -> Result<Formula> {
    limits::ORDER.check(order)?;
    if model.function == Function::Exponential {
        return Err(Error::Invalid("exp is no fraction of the weights, so it has no formula".into()));
    }
    let Lowered { graph, ends, hidden } = model.walks.lowered(job)?;
    write_down(
        &Quantity::Series { ends, hidden, signature, order, known: None },
        &graph.between_in_general(ends.0, ends.1)?,
        ends,
        job,
    )
}

/// The weight of one cell, at the cost of [`Dressing::weight`], but that `max` is exponential too.
pub(crate) fn of_cell(graph: &Graph, dressing: &Dressing, job: &Job) -> Result<Formula> {
    let core = dressing.core();
    graph.check_walk(core)?;
    let quantity = Quantity::Cells(std::slice::from_ref(dressing), dressing.signature());
    write_down(&quantity, graph, (core[0], core[core.len() - 1]), job)
}

fn write_down(quantity: &Quantity<'_>, graph: &Graph, ends: (Vertex, Vertex), job: &Job) -> Result<Formula> {
    let prepared = quantity.spelled_out(graph, job)?;
    let arena = Arena::new();
    let mut weights = IndexSet::new();
    let leaf = |weight| arena.term(Node::Weight(weights.insert_full(weight).0));
    let weighting = Weighting {
        graph,
        weights: graph.weight_table().iter().map(leaf).collect(),
        resolve: &|_, _| unreachable!("a recursion that is spelled out has no resolvent"),
    };
    let gates = prepared.gates(&weighting, job)?;
    let mut total = Term::Zero;
    for term in prepared.results(&gates, &weighting, job)? {
        total.try_add_product(&term, &Term::One, job)?;
    }
    let dressed = dressed_vertices(&prepared, &gates, &weighting, job)?;
    let weights: Vec<Weight> = weights.into_iter().cloned().collect();
    let (definitions, total) =
        arrange::arrange(&arena, total.id(), &weights, &dressed, graph.has_matrices(), job)?;
    let size = graph.has_matrices().then(|| (graph.dimension(ends.1), graph.dimension(ends.0)));
    Ok(Formula { weights, definitions, total, size, singular: always_singular(&prepared, graph, job)? })
}

/// What each star stands for.
fn dressed_vertices(
    prepared: &Prepared<'_>,
    gates: &[Series<Term<'_>>],
    weighting: &Weighting<'_, Term<'_>>,
    job: &Job,
) -> Result<FxHashMap<Id, Dressed>> {
    let mut dressed = FxHashMap::default();
    let mut name = |star: Option<Id>, vertex, usable| {
        if let Some(star) = star {
            dressed.entry(star).or_insert(Dressed { vertex, usable });
        }
    };
    if let Some(recursion) = &prepared.recursion {
        for (gate, vertex, usable) in recursion.circuit.dressed_vertices() {
            name(gates[gate].coefficient(0).id(), vertex, usable.iter().collect());
        }
        return Ok(dressed);
    }
    // With no search, only loops are resummed.
    for vertex in weighting.graph.vertices() {
        if let Some(index) = weighting.graph.weight_index(vertex, vertex) {
            name(weighting.weights[index as usize].star(job)?.and_then(Term::id), vertex, Vec::new());
        }
    }
    Ok(dressed)
}

/// The vertex, if one is singular both at the parameters' values and at arbitrary ones.
fn always_singular(prepared: &Prepared<'_>, graph: &Graph, job: &Job) -> Result<Option<String>> {
    let singular = |graph| match prepared.on(graph).run::<Block<Residue>>(0, job) {
        Err(Error::Singular { vertex }) => Ok(Some(vertex)),
        other => other.map(|_| None),
    };
    if singular(graph)?.is_none() {
        return Ok(None);
    }
    // Whole numbers can be exponents too, and cubes have few relations among them.
    let values = (11_i64..).map(|root| Real::integer(root.saturating_pow(3) + 2).into());
    let elsewhere = graph.at(&Parameters {
        values: graph.parameter_names().into_iter().zip(values).collect(),
        is_open: false,
    });
    elsewhere.as_ref().map_or(Ok(None), singular)
}
