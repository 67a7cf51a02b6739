//! The command line: it turns arguments into a question, and prints the report.

mod arguments;
mod convert;
mod printing;
mod stderr;
mod stdout;
mod walk;
mod watch;

pub(crate) use arguments::{explorer_options, misspelled_command, program};
pub(crate) use printing::run;
pub(crate) use stdout::stdout;
pub(crate) use watch::watched;
