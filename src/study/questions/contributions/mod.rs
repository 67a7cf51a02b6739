//! `contributions`: where a sum comes from, what would change it, and why it has changed.

pub(crate) mod causes;
pub(crate) mod log;
pub(crate) mod model;
pub(crate) mod sums;

use std::sync::Arc;

use crate::formats::{Result, RowKind, Setting};
use crate::layout::Output;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;
use sums::Sums;

pub(super) const DEFINITION: Definition = Definition {
    about: "List where a sum comes from and what would change it, or where a log's time goes",
    takes_a_model: true,
    takes: &[
        Setting::Per,
        Setting::Sort,
        Setting::Limit,
        Setting::LongRun,
        Setting::Function,
        Setting::Against,
        Setting::AgainstSheet,
        Setting::Resample,
        Setting::Seed,
    ],
    defaults: &[(Setting::Limit, "20")],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("contributions", Subject::Log, ask)
};

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    if !session.takes_a_model()? {
        return Ok(Arc::new(log::ask(session)?));
    }
    let sums = Sums::new(session)?;
    session.check_resampling(&sums.scenario)?;
    Ok(match session.options.per {
        Some(RowKind::Cause) => Arc::new(causes::ask(session, sums)?),
        None if sums.baseline.is_some() => Arc::new(causes::ask(session, sums)?),
        _ => Arc::new(model::ask(session, sums)?),
    })
}
