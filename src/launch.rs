//! Starts the explorer or a command, and turns its end into an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use color_eyre::eyre::Result;

use crate::cli::{self, Arguments};
use crate::formats::{self, notation::printable};
use crate::tui;

/// The status that the parser too gives to a command line that it does not understand.
const MISUSE: u8 = 2;

/// Runs the program on its command line.
pub fn launch() -> ExitCode {
    let parsed = Arguments::try_parse();
    // The parser takes a mistyped command for the explorer's graph.
    let has_command = parsed.as_ref().is_ok_and(|arguments| arguments.command.is_some());
    let first = std::env::args_os().nth(1).and_then(|word| word.into_string().ok());
    if let Some(fault) = first.as_deref().filter(|_| !has_command).and_then(cli::misspelled_command) {
        _ = writeln!(io::stderr(), "error: {}", printable(&fault));
        return ExitCode::from(MISUSE);
    }
    let arguments = parsed.unwrap_or_else(|error| error.exit());
    match color_eyre::install().and_then(|()| run(arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            _ = writeln!(io::stderr(), "error: {}", printable(&error.to_string()));
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { command, explorer, budget }: Arguments) -> Result<()> {
    if let Some(command) = command {
        return cli::run(command, budget);
    }
    let signature = explorer.signature.parse()?;
    let graph = explorer.graph.path()?;
    graph.as_deref().map_or(Ok(()), formats::check_graph_exists)?;
    tui::require_terminal()?;
    let (loaded, refused) = if explorer.new {
        (tui::Loaded::empty()?, None)
    } else {
        let input = explorer.source.resolved_input(graph)?;
        cli::watched(None, |job| tui::load_first(input, job))?
    };
    let budget = budget.unwrap_or(cli::DEFAULT_BUDGET);
    tui::run(
        loaded,
        tui::Launch {
            refused,
            walk: explorer.walk,
            signature,
            budget,
            is_ascii: explorer.ascii,
            has_mouse: !explorer.no_mouse,
        },
    )
}
