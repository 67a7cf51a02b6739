//! The command line: one file for each command.

mod cell;
mod checks;
mod choices;
mod convert;
mod cycles;
mod divisors;
mod estimate;
mod examples;
mod formula;
mod group;
mod info;
mod irreducible;
mod options;
mod random;
mod reach;
mod reading;
mod recorded;
mod reduce;
mod routes;
mod signatures;
mod sum;
mod sweep;
mod text;
mod tree;
mod typed_walk;
mod watch;

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand};
use color_eyre::eyre::Result;

use crate::formats::examples::is_built_in;
use crate::formats::notation::nearest;
use options::{GraphName, SignatureOption};
use reading::SourceOptions;
pub(crate) use watch::watched;

pub(crate) const DEFAULT_BUDGET: Duration = Duration::from_secs(30);

/// Explore walks on directed graphs: their syntax trees, irreducible cores, cells and resummed sums.
///
/// With no command, the explorer opens, on the example "figure" if no graph is named. Press T in it for a
/// tour, and ? for the keys.
#[derive(Parser)]
#[command(name = "walkscope", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explorer: Explorer,
    /// Stop the command's work after this long [default: 30, for work that can grow exponentially]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = options::seconds, help_heading = "Options")]
    pub budget: Option<Duration>,
}

#[derive(Args)]
pub(crate) struct Explorer {
    #[command(flatten)]
    pub graph: GraphName,
    /// Start from an empty graph
    #[arg(long, conflicts_with_all = ["bare_graph", "graph", "walks", "walk"])]
    pub new: bool,
    /// The walk to open on
    #[arg(short, long, allow_hyphen_values = true)]
    pub walk: Option<String>,
    #[command(flatten)]
    pub signature: SignatureOption,
    /// Draw with ASCII characters only
    #[arg(long)]
    pub ascii: bool,
    /// Leave the mouse to the terminal, so that text can be selected
    #[arg(long)]
    pub no_mouse: bool,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show a walk's syntax tree, with each cycle's local depth and fate
    Tree(tree::Tree),
    /// Print a walk's irreducible core
    Reduce(reduce::Reduce),
    /// Count, list, sample and weigh the walks that share a walk's core
    Cell(cell::Cell),
    /// Count, list and sample the irreducible walks between two vertices
    Irreducible(irreducible::Irreducible),
    /// Group the walks of a file by their cores
    Group(group::Group),
    /// List the cycles that the walks of a file spend their steps and their time on
    Cycles(cycles::Cycles),
    /// Sum the walks between two vertices cell by cell, and show how the series converges
    Sum(sum::Sum),
    /// Compare signatures on a sum: which converge, how fast, and at what cost
    Signatures(signatures::Signatures),
    /// List the heaviest routes between two vertices, and prove how many are the heaviest of all
    Routes(routes::Routes),
    /// Write a resummed sum, or the weight of a walk's cell, in symbols
    Formula(formula::Formula),
    /// List the walks that divide a walk, and the products that give it
    Divisors(divisors::Divisors),
    /// Print a random walk
    Random(random::Random),
    /// Describe a graph, and say how its file was read
    Info(info::Info),
    /// Write a graph in another format
    Convert(convert::Convert),
    /// List the built-in graphs, walk files and families
    Examples(examples::Examples),
    /// Print a script that completes commands and options in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Says what a first word that names no command and no graph may have meant.
pub(crate) fn misspelled_command(word: &str) -> Option<String> {
    if Path::new(word).exists() || is_built_in(word) {
        return None;
    }
    let command = Arguments::command();
    let names: Vec<&str> = command.get_subcommands().map(clap::Command::get_name).collect();
    let meant = nearest(word, names.iter()).filter(|_| !names.contains(&word) && !word.starts_with('-'))?;
    Some(format!("{word} is no command, file or example; did you mean {meant}?"))
}

pub(crate) fn run(command: Command, budget: Option<Duration>) -> Result<()> {
    // The default leaves reading out, since input may be huge, or typed by hand.
    if let Some(time) = budget {
        watch::start_clock(time);
    }
    let output = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let limited = budget.unwrap_or(DEFAULT_BUDGET);
    match command {
        Command::Tree(command) => command.run(output)?,
        Command::Reduce(command) => command.run(output)?,
        Command::Cell(command) => command.run(limited, output)?,
        Command::Irreducible(command) => command.run(limited, output)?,
        Command::Group(command) => command.run(limited, output)?,
        Command::Cycles(command) => command.run(output)?,
        Command::Sum(command) => command.run(limited, output)?,
        Command::Signatures(command) => command.run(limited, output)?,
        Command::Routes(command) => command.run(limited, output)?,
        Command::Formula(command) => command.run(limited, output)?,
        Command::Divisors(command) => command.run(limited, output)?,
        Command::Random(command) => command.run(output)?,
        Command::Info(command) => command.run(budget, output)?,
        Command::Convert(command) => command.run(output)?,
        Command::Examples(command) => command.run(output)?,
        Command::Completions { shell } => {
            // The generator panics if its output is closed.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "walkscope", &mut script);
            output.write_all(&script)?;
        }
    }
    Ok(output.flush()?)
}
