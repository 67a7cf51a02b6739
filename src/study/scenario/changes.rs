//! The options that change a graph once it is read.

use std::sync::Arc;

use super::evidence::Evidence;
use super::kinds;
use crate::engine::{Function, Graph, Job, Parameters, Precision, WalkSum, Weight};
use crate::formats::notation::rounded;
use crate::formats::{Document, Error, ModelKind, Notice, Options, Result, Setting, note, refuse, words};

/// The spectral radius that an automatic scale aims at. The series then takes some tens of terms.
const SCALED_RADIUS: f64 = 0.7;
/// The options that [`change`] heeds, in the order in which it does.
pub(super) const CHANGES: [Setting; 9] = [
    Setting::Set,
    Setting::As,
    Setting::GrossOutput,
    Setting::Transpose,
    Setting::Undirected,
    Setting::Loops,
    Setting::Symmetric,
    Setting::Connected,
    Setting::Stochastic,
];

/// Makes every change but the scale, which is left until the weights are needed. Gives the graph as it was
/// before its rows were made to sum to 1, since that hides how the file runs.
pub(super) fn change(document: &mut Document, options: &Options, job: &Job) -> Result<Graph> {
    let before = document.parameters.clone();
    document.parameters.merge(&options.parameters);
    if document.parameters.values != before.values && document.graph.has_parameters() {
        document.graph = document.parameters.bind(&document.graph)?;
    }
    if options.transpose {
        // A walk is one of the new graph only if it is turned round too.
        document.graph = document.graph.transposed()?;
        document.is_transposed = true;
        document.walks.iter_mut().for_each(|walk| walk.reverse());
        document.cases = document.cases.as_ref().map(|log| log.reversed().map(Arc::new)).transpose()?;
    }
    if options.undirected {
        document.tell(unconjugated(&document.graph));
        document.graph = document.graph.undirected()?;
    }
    if options.loops {
        document.graph = document.graph.with_loops()?;
    }
    if options.symmetric {
        document.graph = document.graph.symmetric()?;
    }
    kinds::normalise(document, options, job)?;
    let unnormalised = document.graph.clone();
    if options.connected {
        document.cut_off_smaller_parts()?;
    }
    if options.stochastic {
        document.graph = stochastic(&document.graph, options)?;
    }
    Ok(unnormalised)
}

fn unconjugated(graph: &Graph) -> Option<Notice> {
    let copies_a_complex_weight = graph.is_complex()
        && graph.arcs().any(|(from, to, weight)| weight.is_complex() && !graph.has_arc(to, from));
    let mend = "for a Hermitian matrix, list both arcs";
    copies_a_complex_weight.then(|| note!(Setting::Undirected, " does not conjugate complex weights; {mend}"))
}

fn stochastic(graph: &Graph, options: &Options) -> Result<Graph> {
    let (sums, is_a_chain) = (Evidence::of(graph), options.kind == Some(ModelKind::Chain));
    if sums.as_ref().is_some_and(|sums| sums.are_rates(&sums.rows) || sums.are_rates(&sums.columns)) {
        let rates = if is_a_chain { Setting::As.to("rates") } else { Setting::Rates.on() };
        let remedy =
            if options.stochastic && !is_a_chain { rates.in_place_of(Setting::Stochastic) } else { rates };
        refuse!(words!("its rates sum to 0, so this is a generator and no table of counts; give ", remedy));
    }
    if is_a_chain && (graph.is_complex() || sums.is_some_and(|sums| sums.has_negative())) {
        refuse!(words!(
            "a chain's counts or probabilities cannot be negative or complex; mend them, or give ",
            Setting::As.to("graph")
        ));
    }
    Ok(graph.stochastic()?)
}

/// The factor on all weights, if there is one.
pub(super) fn scale(
    graph: &Graph,
    options: &Options,
    parameters: &Parameters,
    job: &Job,
) -> Result<Option<Weight>> {
    if options.has_automatic_scale() {
        return converging_scale(graph, job).map(Some);
    }
    let weight = |scale| parameters.weight_of(scale).map_err(|error: Error| error.about(Setting::Scale));
    options.scale()?.map(weight).transpose()
}

/// A round number at which the walks between any two vertices converge absolutely. It is 1 if they already do.
fn converging_scale(graph: &Graph, job: &Job) -> Result<Weight> {
    // With matrix weights an end is one vertex, so each gives a radius of its own.
    let all = || graph.vertices().map(|vertex| (vertex, Weight::ONE));
    let sums = if graph.has_matrices() {
        graph
            .vertices()
            .map(|vertex| WalkSum::new(graph, vertex, vertex, Function::Walks, Precision::Float))
            .collect()
    } else {
        vec![WalkSum::between(graph, all(), all(), Function::Walks, Precision::Float)]
    };
    let mut radius = 0.0_f64;
    for sum in sums {
        let convergence = sum?.convergence(job)?;
        radius =
            radius.max(convergence.radius.filter(|_| convergence.is_absolute != Some(true)).unwrap_or(0.0));
    }
    if radius == 0.0 { Ok(Weight::ONE) } else { rounded(SCALED_RADIUS / radius, 1).parse() }
}
