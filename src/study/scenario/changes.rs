//! The options that change a graph once it is read.

use std::sync::Arc;

use super::doubts::are_rates;
use crate::engine::{Function, Graph, Job, Parameters, Precision, WalkSum, Weight};
use crate::formats::notation::rounded;
use crate::formats::{Document, Error, Notice, Options, Result, Setting, refuse, warning, words};

/// The spectral radius that an automatic scale aims at. The series then takes some tens of terms.
const SCALED_RADIUS: f64 = 0.7;
/// The options that [`change`] heeds, in the order in which it does.
pub(super) const CHANGES: [Setting; 5] =
    [Setting::Set, Setting::Transpose, Setting::Undirected, Setting::Loops, Setting::Stochastic];

/// Makes every change but the scale, which is left until the weights are needed.
pub(super) fn change(document: &mut Document, options: &Options) -> Result<()> {
    let before = document.parameters.clone();
    document.parameters.merge(&options.parameters);
    if document.parameters.values != before.values && document.graph.has_parameters() {
        document.graph = document.parameters.bind(&document.graph)?;
    }
    if options.transpose {
        // A walk is one of the new graph only if it is turned round too.
        document.graph = document.graph.transposed()?;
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
    if options.stochastic {
        document.graph = stochastic(&document.graph)?;
    }
    Ok(())
}

fn unconjugated(graph: &Graph) -> Option<Notice> {
    let copies_a_complex_weight = graph.is_complex()
        && graph.arcs().any(|(from, to, weight)| weight.is_complex() && !graph.has_arc(to, from));
    let mend = "for a Hermitian matrix, list both arcs";
    copies_a_complex_weight
        .then(|| warning!(Setting::Undirected, " does not conjugate complex weights; {mend}"))
}

fn stochastic(graph: &Graph) -> Result<Graph> {
    if graph.vertices().any(|at| graph.float(at, at) < 0.0)
        && graph.margins().is_some_and(|[rows, _]| are_rates(&rows))
    {
        refuse!(words!(
            "its rows sum to 0, so this is a generator and no table of counts; give ",
            Setting::Rates.on().in_place_of(Setting::Stochastic)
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
