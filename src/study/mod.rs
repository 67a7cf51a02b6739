//! A question goes in, and a report comes out. The commands and the explorer have no other way to an answer.
//!
//! ```
//! use walkscope::formats::Setting;
//! use walkscope::study::{Budget, Command, Question};
//! use walkscope::render::{self, Output};
//!
//! let question = Question::new(Command::Reduce).with(Setting::Walk, "12231")?.with(Setting::Signature, "1,0")?;
//! let report = question.ask(Budget::default())?;
//! let mut text = Vec::new();
//! render::write(&report, Output::Text, &mut text)?;
//! assert_eq!(text, b"1 2 3 1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod asking;
pub(crate) mod breakdown;
pub(crate) mod checked;
pub(crate) mod clock;
mod commands;
pub(crate) mod counts;
pub(crate) mod drawing;
pub(crate) mod estimates;
mod findings;
pub(crate) mod formula;
pub(crate) mod graphs;
pub(crate) mod logs;
pub(crate) mod models;
mod question;
mod reach;
pub(crate) mod routes;
mod session;
pub(crate) mod sum;
pub(crate) mod sweep;
pub(crate) mod trials;
pub(crate) mod turns;
pub(crate) mod walks;

pub use asking::{Failure, Report};
pub use clock::Budget;
pub use commands::Command;
pub(crate) use commands::Subject;
pub(crate) use findings::Findings;
pub use question::Question;
