//! What the commands on recorded walks have in common: reading the log, and listing its walks.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use color_eyre::eyre::{Result, bail};
use unicode_width::UnicodeWidthStr;

use super::options::{Output, load};
use super::reading::{SourceOptions, check_one_stdin};
use super::text::{note, padding};
use super::watch::watched;
use crate::engine::log::Log;
use crate::engine::{Job, Names, Signature, Vertex, grouped};
use crate::formats::notation::{LONG_NAME, Vocabulary, WalkText, counted, printable, short_codes, spelled};
use crate::formats::walks::Kept;

/// The columns that a line of text should keep within.
const LINE_WIDTH: usize = 100;
/// A walk that would take more lines than this with its names is written in codes.
const MOST_LINES: usize = 3;

#[derive(Args)]
pub(super) struct LogOptions {
    /// A file of walks or an event log; - for stdin; or the example, shop
    #[arg(required_unless_present = "walks")]
    file: Option<PathBuf>,
    /// The graph that the walks must follow [default: the arcs that they use]
    #[arg(short, long)]
    graph: Option<PathBuf>,
    #[command(flatten)]
    source: SourceOptions,
}

pub(super) struct Recorded {
    pub log: Log,
    pub names: Names,
    /// That of the graph's file, or else the default.
    pub signature: Signature,
}

impl LogOptions {
    /// Reads the log, and tells what was assumed. Without its cases, it takes less memory.
    pub fn read(self, with_cases: bool) -> Result<Recorded> {
        let mut input = self.source.input(self.graph)?;
        let file =
            self.file.map(|path| self.source.walk_file(&path)).transpose()?.or_else(|| input.walks.take());
        let Some(file) = file else { bail!("no walks were given; name a file of them") };
        check_one_stdin(input.graph.as_ref(), file.source.is_stdin())?;
        let document = load(&input, Kept::First)?;
        let mut names = Names::default();
        let vocabulary = match &document {
            Some(document) => Vocabulary::Graph(&document.graph),
            None => Vocabulary::free(&mut names),
        };

        let (log, notes) = watched(None, |job| file.log(vocabulary, with_cases, job))?;
        if !notes.is_empty() {
            note(&format!(
                "{}: {}",
                file.source.stem(),
                notes.iter().map(|note| note.words.to_string()).collect::<Vec<_>>().join("; ")
            ));
        }
        let Some(document) = document else {
            return Ok(Recorded { log, names, signature: Signature::default() });
        };
        Ok(Recorded {
            log,
            names: document.graph.names().clone(),
            signature: document.signature.unwrap_or_default(),
        })
    }
}

/// Says so if `--limit` has cut a list. JSON has a key for that.
pub(super) fn tell_cut(
    limit: usize,
    (all, noun): (usize, &str),
    format: Output,
    output: &mut dyn Write,
) -> io::Result<()> {
    if all <= limit || format == Output::Json {
        return Ok(());
    }
    let cut = format!("Listed {} of {}; raise --limit for more.", grouped(limit), counted(all, noun));
    if format == Output::Text {
        return writeln!(output, "{cut}");
    }
    note(&cut);
    Ok(())
}

/// A share of the whole as a percentage, in which nothing but 0 reads as 0.
pub(super) fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.0005 { "<0.1%".into() } else { format!("{:.1}%", 100.0 * share) }
}

/// Writes words after `line`, and goes on at `indent` where they do not fit. No word is broken.
pub(super) fn write_wrapped(
    mut line: String,
    words: impl Iterator<Item = String>,
    indent: usize,
    output: &mut dyn Write,
) -> io::Result<()> {
    for (place, word) in words.enumerate() {
        if place > 0 && line.width() + word.width() >= LINE_WIDTH {
            writeln!(output, "{line}")?;
            line = " ".repeat(indent);
        } else if place > 0 {
            line.push(' ');
        }
        line += &word;
    }
    writeln!(output, "{line}")
}

/// Rows of figures, each with a walk at its end. Long names are wrapped, and where that would take
/// many lines they give way to short codes, so that the walks can be compared.
pub(super) struct WalkTable<'a> {
    names: &'a Names,
    widths: Vec<usize>,
    has_long_name: bool,
    codes: BTreeMap<Vertex, String>,
}

impl<'a> WalkTable<'a> {
    /// Each column of figures has its heading, and a figure as wide as any in it.
    pub fn new<'w>(
        columns: &[[String; 2]],
        walks: impl Iterator<Item = &'w [Vertex]> + Clone,
        names: &'a Names,
    ) -> Self {
        let widths = columns.iter().map(|[heading, figure]| heading.width().max(figure.width())).collect();
        let has_long_name = names.iter().any(|name| name.width() > LONG_NAME);
        let mut table = Self { names, widths, has_long_name, codes: BTreeMap::new() };
        let room = MOST_LINES * LINE_WIDTH.saturating_sub(table.indent());
        if has_long_name && walks.clone().any(|walk| WalkText::new(names, walk).to_string().width() > room) {
            table.codes = codes(walks.flatten().copied(), names);
        }
        table
    }

    /// The column at which the walks start.
    pub fn indent(&self) -> usize {
        self.widths.iter().map(|width| width + 2).sum()
    }

    pub fn headings(&self, columns: &[[String; 2]], last: &str, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}{last}", self.aligned(columns.iter().map(|[heading, _]| heading)))
    }

    pub fn row(&self, figures: &[String], walk: &[Vertex], output: &mut dyn Write) -> io::Result<()> {
        let front = self.aligned(figures.iter());
        if !self.has_long_name {
            return writeln!(output, "{front}{}", WalkText::new(self.names, walk));
        }
        let word = |vertex: &Vertex| match self.codes.get(vertex) {
            Some(code) => code.clone(),
            None => spelled(self.names.get(*vertex)).into(),
        };
        write_wrapped(front, walk.iter().map(word), self.indent() + 2, output)
    }

    fn aligned<'f>(&self, figures: impl Iterator<Item = &'f String>) -> String {
        figures.zip(&self.widths).map(|(figure, &width)| format!("{figure:>width$}  ")).collect()
    }

    /// What the codes stand for, if there are any.
    pub fn legend(&self, output: &mut dyn Write) -> io::Result<()> {
        let Some(width) = self.codes.values().map(|code| code.width()).max() else { return Ok(()) };
        let mut entries: Vec<_> = self.codes.iter().collect();
        entries.sort_by_key(|&(_, code)| code);
        writeln!(output)?;
        for (&vertex, code) in entries {
            writeln!(output, "{code}{}  {}", padding(code, width), printable(self.names.get(vertex)))?;
        }
        Ok(())
    }
}

/// The code of each of these vertices that does not stand for itself.
fn codes(vertices: impl Iterator<Item = Vertex>, names: &Names) -> BTreeMap<Vertex, String> {
    let Ok(Some(codes)) = short_codes(names, &Job::new()) else { return BTreeMap::new() };
    let coded = vertices.filter(|&vertex| codes.get(vertex) != names.get(vertex));
    coded.map(|vertex| (vertex, codes.get(vertex).into())).collect()
}
