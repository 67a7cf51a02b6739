//! Where `convert` writes, and in which format.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use color_eyre::eyre::{Result, bail, eyre};

use super::stderr::tell;
use crate::engine::Job;
use crate::formats::graph::has_fractions;
use crate::formats::notation::printable;
use crate::formats::{Document, Format, Options, save};
use crate::render;
use crate::render::Output;
use crate::study::Report;
use crate::study::questions::convert::graph_format;

pub(super) struct Target {
    /// `None` for stdout.
    path: Option<PathBuf>,
    format: Output,
    is_forced: bool,
}

fn confirm_replacing(path: &Path, new: (&Document, Format)) -> Result<()> {
    let name = path.display().to_string();
    let lost = save::lost_by_replacing(path, &Options::default(), new, &Job::new()).join("; ");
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

impl Target {
    /// `spare` is a bare name after `-g GRAPH`.
    pub fn of(matches: &ArgMatches, spare: Option<PathBuf>, format: Option<Output>) -> Result<Self> {
        let mut paths = spare
            .into_iter()
            .chain(["FILE", "output"].into_iter().filter_map(|name| matches.get_one(name).cloned()));
        let (path, None) = (paths.next(), paths.next()) else {
            bail!("name one graph and one file to write")
        };
        let path = path.filter(|path| path.as_os_str() != "-");
        let format = match (format, &path) {
            (Some(format), _) => format,
            (None, Some(path)) => {
                match save::format_for(path).map_err(|error| eyre!("{error}, or give --format"))? {
                    Format::Json => Output::Json,
                    Format::Dot => Output::Dot,
                    Format::Edges => Output::Csv,
                    Format::Mtx => Output::Mtx,
                    _ => Output::Ron,
                }
            }
            (None, None) => Output::Ron,
        };
        Ok(Self { path, format, is_forced: matches.get_flag("force") })
    }

    /// What the format cannot hold is a warning, so under `--strict` nothing is written then.
    pub fn write(self, report: &Report, is_strict: bool, output: &mut dyn Write) -> Result<()> {
        let Some(document) = &report.found::<Document>() else { bail!("there is no graph to write") };
        let write = |output: &mut dyn Write| render::write(report, self.format, output);
        if is_strict && let Some(loss) = write(&mut io::sink())?.first() {
            bail!("with --strict, nothing may be lost, but {loss}");
        }
        let losses = match &self.path {
            Some(path) => {
                if !self.is_forced && save::would_replace(path) {
                    confirm_replacing(path, (document, graph_format(self.format)?))?;
                }
                render::save(report, self.format, path)?
            }
            None => write(output)?,
        };
        output.flush()?;
        losses.iter().for_each(|loss| tell("warning", loss));
        if matches!(self.format, Output::Csv | Output::Dot) && has_fractions(&document.graph) {
            tell(
                "note",
                "some weights are fractions, which pandas and R take for text; --floats writes decimals",
            );
        }
        Ok(())
    }
}
