//! Starts the explorer or a command, and turns its end into an exit status.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::ArgMatches;
use color_eyre::eyre::{Result, bail};

use crate::engine::Job;
use crate::formats::notation::printable;
use crate::formats::{self, Input};
use crate::study::Budget;
use crate::{cli, tui};

/// The status that the parser too gives to a command line that it does not understand.
const MISUSE: u8 = 2;

/// Runs the program on a command line, and gives its exit status.
pub fn launch(words: Vec<OsString>) -> u8 {
    let parsed = cli::program().try_get_matches_from(&words);
    // The parser takes a mistyped command for the explorer's graph.
    let has_command = parsed.as_ref().is_ok_and(|arguments| arguments.subcommand().is_some());
    let first = words.get(1).and_then(|word| word.to_str());
    if let Some(fault) = first.filter(|_| !has_command).and_then(cli::misspelled_command) {
        _ = writeln!(io::stderr(), "error: {}", printable(&fault));
        return MISUSE;
    }
    let arguments = parsed.unwrap_or_else(|error| error.exit());
    match color_eyre::install().and_then(|()| run(&arguments)) {
        Ok(()) => 0,
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            0
        }
        Err(error) => {
            _ = writeln!(io::stderr(), "error: {}", printable(&error.to_string()));
            1
        }
    }
}

fn run(arguments: &ArgMatches) -> Result<()> {
    // A file that outgrows its limit is then a failed write, like one on a full disk.
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())?;
    if let Some((name, arguments)) = arguments.subcommand() {
        return cli::run(name, arguments, &mut cli::stdout());
    }
    let mut options = cli::explorer_options(arguments)?;
    options.graph.as_deref().map_or(Ok(()), formats::check_graph_exists)?;
    tui::require_terminal()?;
    let (walk, budget) = (options.walk.take(), Budget::default().or_as_in(&options));
    let (signature, is_strict) = (options.signatures.pop(), options.strict);
    let (loaded, refused) = if arguments.get_flag("new") {
        (tui::Loaded::empty()?, None)
    } else {
        let load = move |job: &Job| tui::load_first(Input::of(&options)?.checked(job)?, job);
        cli::watched(load, |_, _| false)?.expect("it never gives up")?
    };
    if let Some(warning) = loaded.warnings().first().filter(|_| is_strict) {
        bail!("with --strict, a warning is an error: {}", warning.words);
    }
    let (is_ascii, has_mouse) = (arguments.get_flag("ascii"), !arguments.get_flag("no-mouse"));
    tui::run(loaded, tui::Launch { refused, walk, signature, budget, is_ascii, has_mouse })
}
