//! The exports of the current walk, and formulas.

use std::io::{self, Write};
use std::sync::Arc;

use super::setup::Setup;
use crate::engine::{self, Function, Graph, Job, WalkSet, formula};
use crate::formats::export::formula::{FormulaReport, cell_title, sum_title};
use crate::formats::export::{Listing, dot, latex, results};
use crate::formats::notation::Dialect;
use crate::tui::export::Menu;

/// How many members of an endless list are written.
const MEMBERS: usize = 1_000;

pub(in crate::tui::views) fn listing(set: &WalkSet) -> Listing<'_> {
    Listing { set, limit: MEMBERS, samples: None }
}

pub(in crate::tui::views) fn walk(menu: &mut Menu<'_>) {
    if menu.document.is_reading() {
        return;
    }
    let analysis = menu.document.analysis().clone();
    menu.offer(
        "tree",
        analysis.clone(),
        &[
            ("the syntax tree, as DOT", "dot", |analysis, graph, _, file| {
                dot::tree(analysis.report(graph.names()), file)
            }),
            ("the syntax tree, as LaTeX", "tex", |analysis, graph, _, file| {
                latex::tree(analysis.report(graph.names()), file)
            }),
            ("the syntax tree, as JSON", "json", |analysis, graph, _, file| {
                results::tree(analysis.report(graph.names())).write(file)
            }),
        ],
    );
    let (dressed, loaded) = (analysis.clone(), menu.document.loaded().clone());
    let title = cell_title(analysis.core(), analysis.signature(), menu.document.graph().names());
    menu.offer(
        "cell",
        analysis,
        &[("the dressed core and its fractions, as LaTeX", "tex", |analysis, graph, job, file| {
            file.write_all(&latex::cell(graph, &analysis.dressing, job).map_err(io::Error::other)?)
        })],
    );
    offer_formula(title, move |job| formula::of_cell(loaded.weighted(), &dressed.dressing, job), menu);
}

type Work = Box<dyn Fn(&Job) -> engine::Result<formula::Formula> + Send + Sync>;

fn write_formula(
    (title, work): &(String, Work),
    graph: &Graph,
    dialect: Dialect,
    job: &Job,
    file: &mut dyn Write,
) -> io::Result<()> {
    let report = |formula| {
        FormulaReport { formula: &formula, title: title.clone(), names: graph.names() }.written(dialect, job)
    };
    file.write_all(work(job).and_then(report).map_err(io::Error::other)?.as_bytes())
}

fn offer_formula(
    title: String,
    work: impl Fn(&Job) -> engine::Result<formula::Formula> + Send + Sync + 'static,
    menu: &mut Menu<'_>,
) {
    menu.offer(
        "formula",
        (title, Box::new(work) as Work),
        &[
            ("the formula, as text", "txt", |data, graph, job, file| {
                write_formula(data, graph, Dialect::Text, job, file)
            }),
            ("the formula, as LaTeX", "tex", |data, graph, job, file| {
                write_formula(data, graph, Dialect::Latex, job, file)
            }),
            ("the formula, for SymPy", "py", |data, graph, job, file| {
                write_formula(data, graph, Dialect::Sympy, job, file)
            }),
            ("the formula, for Mathematica", "wl", |data, graph, job, file| {
                write_formula(data, graph, Dialect::Mathematica, job, file)
            }),
        ],
    );
}

/// Under the document's signature. At `max` it is the whole path-sum.
pub(in crate::tui::views) fn sum_formula(setup: &Arc<Setup>, order: usize, menu: &mut Menu<'_>) {
    if setup.function == Function::Exponential {
        return;
    }
    let (setup, signature) = (setup.clone(), menu.document.signature().clone());
    let cut = (!signature.is_maximal()).then_some(order);
    let order = cut.unwrap_or(setup.graph.vertex_count() - 1);
    let mut title = sum_title(
        [setup.ends.0, setup.ends.1].map(|end| setup.graph.name(end)),
        setup.function,
        &signature,
        cut,
    );
    if setup.is_scaled_down {
        title += &format!(" The weights are scaled by {}.", setup.scale);
    }
    let work = move |job: &Job| {
        formula::of_sum(
            &setup.graph.scaled(&setup.scale)?,
            setup.ends,
            setup.function,
            (&signature, order),
            job,
        )
    };
    offer_formula(title, work, menu);
}
