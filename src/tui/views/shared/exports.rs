//! The exports of the current walk, and formulas.

use std::io;
use std::sync::Arc;

use super::setup::Setup;
use crate::engine::{self, Function, Job};
use crate::render::{Output, Render, cell_in_latex};
use crate::study::drawing::{DrawingReport, USUAL_ARCS};
use crate::study::formula::FormulaReport;
use crate::tui::export::Menu;

/// How many walks of an endless list are written.
pub(in crate::tui::views) const WALKS: usize = 1_000;

pub(in crate::tui::views) fn walk(menu: &mut Menu<'_>) {
    if menu.document.is_reading() {
        return;
    }
    let (analysis, loaded) = (menu.document.analysis().clone(), menu.document.loaded().clone());
    let forms = [
        ("the syntax tree, as DOT", Output::Dot),
        ("the syntax tree, as LaTeX", Output::Latex),
        ("the syntax tree, as JSON", Output::Json),
    ];
    menu.offer("tree", Arc::new(analysis.report(loaded.file.graph.shared_names())), &forms);
    let (dressed, on) = (analysis.clone(), loaded.clone());
    menu.offer_writing(
        "cell",
        &[("the dressed core and its fractions, as LaTeX", Output::Latex)],
        move |_, job, file| {
            file.write_all(&cell_in_latex(&on.file.graph, &dressed.dressing, job).map_err(io::Error::other)?)
        },
    );
    offer_formula(menu, move |job| FormulaReport::of_cell(loaded.weighted(), &analysis.dressing, job));
}

fn offer_formula(
    menu: &mut Menu<'_>,
    work: impl Fn(&Job) -> engine::Result<FormulaReport> + Clone + Send + Sync + 'static,
) {
    let forms = [
        ("the formula, as text", Output::Text),
        ("the formula, as LaTeX", Output::Latex),
        ("the formula, for SymPy", Output::Sympy),
        ("the formula, for Mathematica", Output::Mathematica),
    ];
    menu.offer_writing("formula", &forms, move |format, job, file| {
        work(job).map_err(io::Error::other)?.write(format, job, file)
    });
}

/// Under the document's signature. At `max` it is the whole path-sum.
pub(in crate::tui::views) fn sum_formula(setup: &Arc<Setup>, order: usize, menu: &mut Menu<'_>) {
    if setup.function == Function::Exponential || setup.framing.reactive {
        return;
    }
    let (setup, signature) = (setup.clone(), menu.document.signature().clone());
    offer_formula(menu, move |job| {
        let order = (!signature.is_maximal()).then_some(order);
        let mut report = FormulaReport::of_sum(&setup.checked.sum.model, &signature, order, job)?;
        report
            .remarks
            .extend(setup.is_scaled_down.then(|| format!("The weights are scaled by {}.", setup.scale)));
        Ok(report)
    });
}

/// The graph's heaviest arcs in layers, which for a log is the map of its process.
pub(in crate::tui::views) fn drawing(menu: &mut Menu<'_>) {
    let loaded = menu.document.loaded().clone();
    menu.offer_writing(
        "drawing",
        &[("the graph in layers, as SVG", Output::Svg), ("the graph in layers, as TikZ", Output::Latex)],
        move |format, job, file| {
            let report = DrawingReport::new(loaded.title(), &loaded.file.graph, &[], USUAL_ARCS);
            match loaded
                .log
                .as_ref()
                .filter(|_| loaded.chain_ends().is_some() && loaded.input.options.changes().is_empty())
            {
                Some(log) => report.of_log(log).write(format, job, file),
                None => report.write(format, job, file),
            }
        },
    );
}
