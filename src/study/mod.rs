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
pub(crate) mod checked;
pub(crate) mod clock;
mod command_line;
mod definition;
mod draws;
pub(crate) mod listing;
pub(crate) mod models;
mod question;
pub(crate) mod questions;
mod reach;
mod reading_logs;
pub(crate) mod recorded;
mod resampled;
pub(crate) mod scenario;
mod session;
mod typed_walk;

pub use asking::{Failure, Report};
pub use clock::Budget;
pub(crate) use definition::Subject;
pub use question::Question;
pub use questions::Command;
pub(crate) use scenario::Scenario;
