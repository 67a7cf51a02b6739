//! The exports of the current walk.

use std::io;

use crate::engine::WalkSet;
use crate::formats::export::{Listing, dot, latex, results};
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
    menu.offer(
        "cell",
        analysis,
        &[("the dressed core and its fractions, as LaTeX", "tex", |analysis, graph, job, file| {
            file.write_all(&latex::cell(graph, &analysis.dressing, job).map_err(io::Error::other)?)
        })],
    );
}
