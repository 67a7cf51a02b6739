//! `walkscope convert`

use std::convert::Infallible;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use color_eyre::eyre::{Result, bail, eyre};

use super::choices::one_of;
use super::options::{GraphOption, load, required, tell_notes};
use super::text::note;
use super::watch::watched;
use crate::formats::notation::printable;
use crate::formats::walks::Kept;
use crate::formats::{Format, graph, save};

const WRITTEN: [(&str, Format); 5] = [
    ("ron", Format::Ron),
    ("json", Format::Json),
    ("dot", Format::Dot),
    ("csv", Format::Edges),
    ("mtx", Format::Mtx),
];

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    graph: GraphOption,
    /// The file to write [default: stdout]
    #[arg(value_name = "FILE", conflicts_with = "output")]
    bare_output: Option<PathBuf>,
    /// The same as FILE
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write [default: by the file's extension, else ron]
    #[arg(long, value_parser = one_of([&WRITTEN[..], &[("text", Format::Ron)]].concat()))]
    format: Option<Format>,
    /// Write decimals in place of fractions, for pandas and R
    #[arg(long)]
    floats: bool,
    /// Replace the file without asking
    #[arg(short, long)]
    force: bool,
}

fn confirm_replacing(path: &Path) -> Result<()> {
    let name = path.display().to_string();
    let Ok(lost) = watched(None, |job| Ok::<_, Infallible>(save::lost_by_replacing(path, job)));
    let lost = lost.join("; ");
    let mut answer = String::new();
    if io::stdin().is_terminal() && io::stderr().is_terminal() {
        if !lost.is_empty() {
            writeln!(io::stderr(), "Replacing {} would lose {lost}.", printable(&name))?;
        }
        write!(io::stderr(), "Replace {}? [y/N] ", printable(&name))?;
        io::stdin().read_line(&mut answer)?;
    }
    if !matches!(&*answer.trim().to_lowercase(), "y" | "yes") {
        let cost = if lost.is_empty() { lost } else { format!(", which would lose {lost}") };
        bail!("{name} exists and was left as it is; choose another name, or replace it with --force{cost}");
    }
    Ok(())
}

impl Convert {
    pub(super) fn run(mut self, output: &mut dyn Write) -> Result<()> {
        let mut paths = [self.graph.take_spare_name(), self.bare_output, self.output].into_iter().flatten();
        let (path, None) = (paths.next(), paths.next()) else {
            bail!("name one graph and one file to write")
        };
        let path = path.filter(|path| path.as_os_str() != "-");
        let format = match (self.format, &path) {
            (Some(format), _) => format,
            (None, Some(path)) => {
                save::format_for(path).map_err(|error| eyre!("{error}, or give --format"))?
            }
            (None, None) => Format::Ron,
        };
        let input = self.graph.input()?;
        // Walks beside a graph are read for any format, so that their loss is reported.
        let mut document = required(if format.holds_walks() || input.graph.is_some() {
            watched(None, |job| input.load(Kept::All, job))?.inspect(tell_notes)
        } else {
            load(&input, Kept::First)?
        })?;
        let has_fractions = (self.floats || matches!(format, Format::Edges | Format::Dot))
            && graph::has_fractions(&document.graph);
        if self.floats && has_fractions {
            document.graph = graph::with_floats(&document.graph)?;
        }
        let losses = match path {
            Some(path) => {
                if !self.force && save::would_replace(&path) {
                    confirm_replacing(&path)?;
                }
                save::atomically(&path, |file| graph::write(&document, format, file))?
            }
            // CSV has no escapes, so a terminal is shown the control characters in names spelled out.
            None if format == Format::Edges && io::stdout().is_terminal() => {
                let mut text = Vec::new();
                let losses = graph::write(&document, format, &mut text)?;
                for line in String::from_utf8_lossy(&text).lines() {
                    writeln!(output, "{}", printable(line))?;
                }
                losses
            }
            None => graph::write(&document, format, output)?,
        };
        output.flush()?;
        for loss in &losses {
            note(loss);
        }
        if has_fractions && !self.floats {
            note("some weights are fractions, which pandas and R take for text; --floats writes decimals");
        }
        Ok(())
    }
}
