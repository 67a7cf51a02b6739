//! `cycles`: the cycles of a log, or of a model.

pub(crate) mod log;
pub(crate) mod model;

use std::sync::Arc;

use crate::formats::{Result, Setting};
use crate::layout::Output;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "List the cycles that the walks of a file, or of a model, spend their steps and their time on",
    takes_a_model: true,
    takes: &[
        Setting::Signature,
        Setting::Sort,
        Setting::MergeRotations,
        Setting::Cases,
        Setting::Limit,
        Setting::LongRun,
        Setting::Function,
    ],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("cycles", Subject::Log, ask)
};

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    Ok(if session.takes_a_model()? {
        Arc::new(model::ask(session)?)
    } else {
        Arc::new(log::cycles(session)?)
    })
}
