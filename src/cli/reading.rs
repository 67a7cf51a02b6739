//! The options that say how files are read, and how their graph is changed.

use std::path::PathBuf;

use clap::Args;
use clap::builder::NonEmptyStringValueParser;
use color_eyre::eyre::{Result, bail};
use encoding_rs::Encoding;

use super::choices::one_of;
use super::watch::watched;
use crate::formats::text::DecimalMark;
use crate::formats::walks::{DateOrder, Filter, Layout, WalkFile};
use crate::formats::{Format, Input, Options, Setting, Word};

#[derive(Args)]
pub(crate) struct SourceOptions {
    /// A file of walks or events; with no graph, their arcs are the graph, weighed by use
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    pub(super) walks: Option<PathBuf>,
    /// The graph file's format, in place of the detected one
    #[arg(long, value_name = "FORMAT", help_heading = "Reading", value_parser = Format::read)]
    input_format: Option<Format>,
    /// The text's encoding, such as windows-1251, in place of the detected one
    #[arg(long, value_name = "LABEL", help_heading = "Reading", value_parser = <&Encoding>::read)]
    encoding: Option<&'static Encoding>,
    /// The sheet of a workbook [default: the first that has data]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    sheet: Option<String>,
    /// The decimal mark of a table, where 1,250 could be read either way
    #[arg(long, value_name = "MARK", help_heading = "Reading", value_parser = one_of(vec![("point", DecimalMark::Point), ("comma", DecimalMark::Comma)]))]
    decimal: Option<DecimalMark>,
    /// The column or attribute that holds the weights
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    weights: Option<String>,
    /// The column or attribute that holds the vertices' names
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    names: Option<String>,
    /// How the file of walks is laid out, in place of the detected layout
    #[arg(long, value_name = "LAYOUT", help_heading = "Reading", value_parser = Layout::read)]
    layout: Option<Layout>,
    /// The column that says which walk a row belongs to
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    case: Option<String>,
    /// The column that names the vertex, or the columns A..B of a wide table
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    step: Option<String>,
    /// The step column holds a whole walk, parted by S
    #[arg(long, value_name = "S", allow_hyphen_values = true, help_heading = "Reading", value_parser = NonEmptyStringValueParser::new())]
    split: Option<String>,
    /// The column that says how many walks a row stands for
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    count: Option<String>,
    /// The first row of the table of walks is data
    #[arg(long, help_heading = "Reading")]
    no_header: bool,
    /// Keep only such rows or events; also COLUMN!=VALUE; may be repeated
    #[arg(long = "where", value_name = "COLUMN=VALUE", help_heading = "Reading")]
    filters: Vec<Filter>,
    /// The column to sort events by, in place of their order in the file
    #[arg(long, value_name = "COLUMN", help_heading = "Reading")]
    time: Option<String>,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_name = "ORDER", help_heading = "Reading", value_parser = one_of(vec![("day-first", DateOrder::DayFirst), ("month-first", DateOrder::MonthFirst), ("year-first", DateOrder::YearFirst)]))]
    dates: Option<DateOrder>,
    /// Start every recorded walk at (start), and finish it at (end)
    #[arg(long, help_heading = "Reading")]
    ends: bool,
    /// Add the reverse of each arc that has none
    #[arg(long, help_heading = "Changing the graph")]
    undirected: bool,
    /// Add a loop to each vertex without one
    #[arg(long, help_heading = "Changing the graph")]
    loops: bool,
    /// Make each vertex's outgoing weights sum to 1
    #[arg(long, help_heading = "Changing the graph")]
    stochastic: bool,
    /// Then multiply all weights by Z, such as 0.1, 1/3, -2i or -i*t
    #[arg(long, value_name = "Z", allow_hyphen_values = true, help_heading = "Changing the graph")]
    scale: Option<String>,
    /// Give a parameter a value, as in p=1/3; weights may then be expressions such as 1-p
    #[arg(long, value_name = "NAME=VALUE", help_heading = "Changing the graph")]
    set: Vec<String>,
}

impl SourceOptions {
    fn options(&self) -> Result<Options> {
        let mut options = Options {
            walks: self.walks.clone(),
            format: self.input_format,
            encoding: self.encoding,
            sheet: self.sheet.clone(),
            decimal: self.decimal,
            weights: self.weights.clone(),
            names: self.names.clone(),
            layout: self.layout,
            case: self.case.clone(),
            step: self.step.clone(),
            time: self.time.clone(),
            split: self.split.clone(),
            count: self.count.clone(),
            no_header: self.no_header,
            filters: self.filters.clone(),
            dates: self.dates,
            ends: self.ends,
            undirected: self.undirected,
            loops: self.loops,
            stochastic: self.stochastic,
            scale: self.scale.clone(),
            ..Options::default()
        };
        self.set.iter().try_for_each(|text| options.set(Setting::Set, text))?;
        Ok(options)
    }

    pub(super) fn walk_file(&self, path: &std::path::Path) -> Result<WalkFile> {
        Ok(WalkFile::new(path, self.options()?))
    }

    /// For a command that has no file of walks but `--walks`, or a log named as the graph.
    pub fn resolved_input(&self, graph: Option<PathBuf>) -> Result<Input> {
        let input = self.input(graph)?;
        Ok(watched(None, |job| input.checked(job))?)
    }

    pub fn input(&self, graph: Option<PathBuf>) -> Result<Input> {
        Ok(Input::of(&Options { graph, ..self.options()? })?)
    }
}

pub(super) fn check_one_stdin(graph: Option<&PathBuf>, others_use_it: bool) -> Result<()> {
    if others_use_it && graph.is_some_and(|graph| graph.as_os_str() == "-") {
        bail!("only one input can come from stdin; give the other as a file");
    }
    Ok(())
}
