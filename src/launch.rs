//! Starts the explorer or a command, and turns its end into an exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use color_eyre::eyre::Result;

use crate::cli::{self, Arguments};
use crate::formats::notation::printable;
use crate::tui;

/// Runs the program on its command line.
pub fn launch() -> ExitCode {
    let arguments = Arguments::parse();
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
    tui::require_terminal()?;
    let input = explorer.source.resolved_input(explorer.graph)?;
    let (loaded, refused) = cli::watched(None, |job| tui::load_first(input, job))?;
    let budget = budget.unwrap_or(cli::DEFAULT_BUDGET);
    tui::run(
        loaded,
        tui::Options {
            refused,
            walk: explorer.walk,
            signature,
            budget,
            is_ascii: explorer.ascii,
            has_mouse: !explorer.no_mouse,
        },
    )
}
