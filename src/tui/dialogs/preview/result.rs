//! What is made of the file.

use std::sync::Arc;

use ratatui::style::Style;

use crate::engine::log::Log;
use crate::engine::{Graph, Progress, Vertex, grouped};
use crate::formats::Error;
use crate::formats::notation::{counted, spelled, wrapped};
use crate::tui::document::Loaded;
use crate::tui::theme::{NOTE, PLAIN, STRONG, WARNING};
use crate::tui::widgets::pen::Pen;
use crate::tui::widgets::waiting::working;

/// So many arcs or walks show, however long the notes are.
const FEWEST_SAMPLES: usize = 2;

pub(super) enum Made<'a> {
    Reading(Option<Progress>),
    Refused(&'a Error),
    Loaded(&'a Arc<Loaded>),
}

fn arcs(graph: &Graph, most: usize) -> Vec<String> {
    let name = |vertex: Vertex| spelled(graph.name(vertex));
    let arcs = graph.arcs().take(most).map(|(from, to, weight)| {
        let weight = if graph.is_weighted() { format!("  {weight}") } else { String::new() };
        format!("{} → {}{weight}", name(from), name(to))
    });
    arcs.collect()
}

fn walks(log: &Log, graph: &Graph, (width, most): (usize, usize)) -> Vec<String> {
    let walks = log.variants().iter().take(most).map(|variant| {
        let names = variant.walk.iter().take(width).map(|&vertex| spelled(graph.name(vertex)));
        format!("{}× {}", grouped(variant.count), names.collect::<Vec<_>>().join(" "))
    });
    walks.collect()
}

/// The sizes, the first arcs or walks, and the reader's notes.
fn summary(loaded: &Loaded, width: usize, height: usize) -> Vec<(String, Style)> {
    let graph = loaded.graph();
    let mut sizes =
        format!("{} and {}", counted(graph.vertex_count(), "vertex"), counted(graph.arc_count(), "arc"));
    if let Some(log) = loaded.log() {
        let walks = counted(usize::try_from(log.walk_count()).unwrap_or(usize::MAX), "walk");
        let distinct = grouped(log.variants().len());
        sizes = match loaded.scenario.source.input.graph {
            Some(_) => format!("{walks}, {distinct} distinct, on {}", loaded.file().name),
            None => format!("{walks}, {distinct} distinct"),
        };
    }
    let sizes = wrapped(&sizes, width);
    let notes: Vec<String> = loaded
        .file()
        .notices
        .iter()
        .flat_map(|it| {
            wrapped(&format!("{}: {}.", if it.is_warning { "Warning" } else { "Note" }, it.words), width)
        })
        .collect();
    let most = height.saturating_sub(sizes.len() + notes.len()).max(FEWEST_SAMPLES);
    let samples = match loaded.log() {
        Some(log) => walks(log, graph, (width, most)),
        None => arcs(graph, most),
    };
    let styled = |lines: Vec<String>, style| lines.into_iter().map(move |line| (line, style));
    styled(sizes, STRONG).chain(styled(notes, NOTE)).chain(styled(samples, PLAIN)).collect()
}

pub(super) fn draw(made: &Made<'_>, pen: &mut Pen<'_>) {
    match *made {
        Made::Reading(Some(progress)) => pen.paragraph(&working(progress), NOTE),
        Made::Reading(None) => {}
        Made::Refused(error) => pen.paragraph(&error.clone().without_file().to_string(), WARNING),
        Made::Loaded(loaded) => {
            let lines = summary(loaded, pen.width(), pen.height());
            for (row, (line, style)) in lines.iter().enumerate() {
                let is_cut = row + 1 == pen.height() && lines.len() > pen.height() && *style == NOTE;
                pen.row(row).put(0, &format!("{line}{}", if is_cut { " …" } else { "" }), *style);
            }
        }
    }
}
