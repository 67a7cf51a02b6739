//! `walkscope group`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{Output, SignatureOption, SourceOptions, check_one_stdin, count, load, outputs};
use super::text::note;
use super::watch::watched;
use crate::engine::{Grouping, Names, Signature, grouped};
use crate::formats::export::{csv, results};
use crate::formats::notation::{Vocabulary, WalkText, counted};

#[derive(Args)]
pub(crate) struct Group {
    /// One walk a line, or a table of events; - for stdin; or the example, shop
    #[arg(required_unless_present = "walks")]
    file: Option<PathBuf>,
    /// The graph that the walks must follow [default: the arcs that they use]
    #[arg(short, long)]
    graph: Option<PathBuf>,
    #[command(flatten)]
    signature: SignatureOption,
    /// How many cells to list, largest first [default: all]
    #[arg(long, value_name = "M", value_parser = count)]
    limit: Option<usize>,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("csv", Output::Csv)]))]
    format: Output,
    #[command(flatten)]
    source: SourceOptions,
}

impl Group {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let mut input = self.source.input(self.graph)?;
        let file = self.file.map(|path| self.source.walk_file(&path)).or_else(|| input.walks.take());
        let Some(file) = file else { color_eyre::eyre::bail!("no walks were given; name a file of them") };
        check_one_stdin(input.graph.as_ref(), file.source.is_stdin())?;
        let document = load(&input)?;
        let signature = self.signature.or_that_of(document.as_ref())?;
        let mut grouping = Grouping::new(signature.clone());
        let mut free_names = Names::default();
        let vocabulary = document
            .as_ref()
            .map_or(Vocabulary::free(&mut free_names), |document| Vocabulary::Graph(&document.graph));
        let notes = watched(None, |job| {
            file.for_each(vocabulary, job, &mut |walk, _| Ok(grouping.add(&walk).map(drop)?))
        })?;
        if !notes.is_empty() {
            note(&format!("{}: {}", file.source.stem(), notes.join("; ")));
        }
        let names = document.as_ref().map_or(&free_names, |document| document.graph.names());
        let limit = self.limit.unwrap_or(usize::MAX);
        match self.format {
            Output::Json => return Ok(results::groups(&grouping, &signature, limit, names).write(output)?),
            Output::Csv => csv::groups(&grouping, limit, names, output)?,
            _ => text(&grouping, &signature, limit, names, output)?,
        }
        let cells = grouping.cells().len();
        let cut = format!("Listed {} of {}; raise --limit for more.", grouped(limit), counted(cells, "cell"));
        match self.format {
            _ if cells <= limit => {}
            Output::Text => writeln!(output, "{cut}")?,
            _ => note(&cut),
        }
        Ok(())
    }
}

fn text(
    grouping: &Grouping,
    signature: &Signature,
    limit: usize,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    let (cells, walks) = (grouping.cells(), grouping.walk_count());
    writeln!(
        output,
        "{} in {} under {signature}",
        counted(walks as usize, "walk"),
        counted(cells.len(), "cell")
    )?;
    let width = grouped(walks).len().max(5);
    writeln!(output, "\n{:>width$}   share  core", "walks")?;
    cells.into_iter().take(limit).try_for_each(|(core, count)| {
        writeln!(
            output,
            "{:>width$}  {:>5.1}%  {}",
            grouped(count),
            100.0 * count as f64 / walks as f64,
            WalkText::new(names, core)
        )
    })
}
