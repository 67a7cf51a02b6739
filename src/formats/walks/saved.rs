//! The walks in a RON or JSON file that walkscope saved.

use super::grouping::without_pick;
use crate::engine::{Job, Vertex};
use crate::formats::document::Visit;
use crate::formats::error::{ErrorKind, Result, refuse};
use crate::formats::graph::{self, Format};
use crate::formats::notation::{Vocabulary, cited};
use crate::formats::table::header_key;
use crate::formats::{Notice, Options, Setting, Source, words};

/// Whether the saved values are those asked for. A case's only value is also its first and its last.
fn answers(saved: &str, asked: &str) -> bool {
    [asked, without_pick(asked)].into_iter().any(|asked| header_key(asked) == header_key(saved))
}

pub(super) fn read(
    source: &Source,
    format: Format,
    by: Option<&str>,
    mut vocabulary: Vocabulary<'_>,
    job: &Job,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let name = if format == Format::Json { "JSON" } else { "RON" };
    let reading =
        Options { format: Some(format), encoding: source.decoding().encoding, ..Options::default() };
    let document = graph::read(source, &reading, job).map_err(|error| match error.kind() {
        ErrorKind::Invalid => error.reworded(|cause| {
            words!(
                "this is {name}, but not as walkscope saves it (",
                cause,
                "); export the walks as CSV or XES"
            )
        }),
        _ => error,
    })?;
    match (by, document.cases.as_ref().and_then(|log| log.by())) {
        (Some(asked), saved) if !saved.is_some_and(|saved| answers(saved, asked)) => {
            let saved = saved.map_or("none".into(), cited);
            refuse!(words!(
                "the only column that was saved with this log is {saved}; give ",
                Setting::By,
                " to the log's own file"
            ));
        }
        _ => {}
    }
    let mut is_empty = true;
    document.for_each_case(&mut |saved, origin| {
        job.check()?;
        is_empty = false;
        let vertices = saved.iter().map(|&vertex| vocabulary.vertex(document.graph.name(vertex)));
        let walk = vertices.collect::<Result<Vec<Vertex>>>().and_then(|walk| {
            vocabulary.check_steps(&walk).map_err(|(error, _)| error)?;
            Ok(walk)
        });
        visit(
            walk.map_err(|error| error.reworded(|cause| words!("walk ", origin.line, ": ", cause)))?,
            origin,
        )
    })?;
    if is_empty {
        refuse!("this {name} file holds a graph and no walks; open it as the graph");
    }
    Ok(Vec::new())
}
