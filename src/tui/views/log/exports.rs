//! What the Log view can write to a file.

use std::sync::Arc;

use super::state::LogView;
use crate::engine::log::{Cell, CycleUse, Log};
use crate::engine::{Graph, Signature};
use crate::formats::export::logs::{self, CycleReport, GroupReport};
use crate::tui::export::Menu;

/// A log, a signature, and what was found under it.
type Found<T> = (Arc<Log>, Signature, Arc<Vec<T>>);

fn groups<'a>(
    (log, signature, cells): &'a Found<Cell>,
    graph: &'a Graph,
    with_cases: bool,
) -> [GroupReport<'a>; 1] {
    [GroupReport {
        log,
        names: graph.names(),
        signature,
        cells,
        limit: usize::MAX,
        expected: None,
        with_cases,
    }]
}

fn cycles<'a>((log, signature, cycles): &'a Found<CycleUse>, graph: &'a Graph) -> CycleReport<'a> {
    CycleReport { log, names: graph.names(), signature, cycles, limit: usize::MAX }
}

pub(super) fn offer(view: &LogView, menu: &mut Menu<'_>) {
    let document = menu.document;
    let Some(log) = &document.loaded().log else { return };
    if let Some(cells) = view.cells.value() {
        let found = (log.clone(), document.signature().clone(), cells.clone());
        menu.offer(
            "groups",
            found.clone(),
            &[
                ("the cells by frequency, as CSV", "csv", |found, graph, _, file| {
                    logs::groups_csv(&groups(found, graph, false), file)
                }),
                ("the cells with their cases, as JSON", "json", |found, graph, _, file| {
                    logs::groups_json(&groups(found, graph, true)).write(file)
                }),
            ],
        );
        menu.offer(
            "cases",
            found,
            &[("each case with its cell, as CSV", "csv", |found, graph, _, file| {
                logs::groups_csv(&groups(found, graph, true), file)
            })],
        );
    }
    if let Some(used) = view.cycles.value() {
        menu.offer(
            "cycles",
            (log.clone(), document.signature().clone(), used.clone()),
            &[
                ("the cycles, as CSV", "csv", |found, graph, _, file| {
                    logs::cycles_csv(cycles(found, graph), file)
                }),
                ("the cycles, as JSON", "json", |found, graph, _, file| {
                    logs::cycles_json(cycles(found, graph)).write(file)
                }),
            ],
        );
    }
}
