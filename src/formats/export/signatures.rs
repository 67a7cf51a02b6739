//! The table that compares signatures on one sum.

use std::io::{self, Write};

use super::csv;
use super::json::Json;
use crate::engine::{Error, Judgement, Signature, Verdict};
use crate::formats::notation::{float, rate_text, rounded};

/// How the series of one signature fared.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub signature: Signature,
    /// The highest order that finished. If none did, nothing else is known.
    pub order: Option<usize>,
    pub judgement: Option<Judgement>,
    pub order_needed: Option<usize>,
    /// The time that the series takes up to `order_needed`, or else up to `order`.
    pub seconds: Option<f64>,
    /// Why it ended before the order that was asked for.
    pub error: Option<Error>,
}

impl Trial {
    /// Of the columns of [`Self::cells`].
    pub const HEADINGS: [&str; 6] = ["signature", "verdict", "rate", "order needed", "time", ""];

    /// A row for people.
    pub fn cells(&self) -> [String; 6] {
        let shown = |text: Option<String>| text.unwrap_or_else(|| "-".into());
        let time = |seconds: f64| match seconds < 1.0 {
            true => format!("{} ms", rounded(seconds * 1e3, 2)),
            false => format!("{} s", rounded(seconds, 2)),
        };
        [
            self.signature.to_string(),
            self.verdict().to_string(),
            shown(self.rate().map(rate_text)),
            shown(self.order_needed.map(|order| order.to_string())),
            shown(self.seconds.map(time)),
            self.remark().unwrap_or_default(),
        ]
    }

    /// The quickest of those that reach the tolerance. A series that grows only passes through it.
    pub fn cheapest(trials: &[Self]) -> Option<&Self> {
        let reaching =
            trials.iter().filter(|trial| trial.order_needed.is_some() && trial.verdict() != Verdict::Grows);
        let cost = |trial: &Self| trial.seconds.unwrap_or(f64::INFINITY);
        reaching.min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }

    fn verdict(&self) -> Verdict {
        self.judgement.map_or(Verdict::Unknown, |judgement| judgement.verdict)
    }

    fn rate(&self) -> Option<f64> {
        self.judgement?.rate
    }

    /// What kept the series short, in a few words.
    fn remark(&self) -> Option<String> {
        let cause = match &self.error {
            Some(Error::Singular { .. }) => "a dressed vertex is singular".into(),
            Some(Error::Overflow) => "overflow".into(),
            Some(Error::BudgetSpent) => "out of time".into(),
            Some(Error::OutOfMemory) => "out of memory".into(),
            Some(error) => error.to_string(),
            None if self.verdict() == Verdict::Finite && self.judgement?.is_complete == Some(false) => {
                "not whole".into()
            }
            None => return None,
        };
        Some(match self.order {
            Some(order) => format!("{cause}; up to order {order} only"),
            None => cause,
        })
    }
}

/// These keys are a promise: add to them, and never change one.
pub(crate) fn json(trials: &[Trial], tolerance: f64) -> Json<'_> {
    let one = |trial: &Trial| {
        Json::Object(vec![
            ("signature", trial.signature.to_string().into()),
            ("verdict", trial.verdict().to_string().into()),
            ("rate", trial.rate().into()),
            ("order_needed", trial.order_needed.into()),
            ("seconds", trial.seconds.into()),
            ("order", trial.order.into()),
            ("remark", trial.remark().into()),
        ])
    };
    Json::Object(vec![
        ("signatures", Json::list(trials.iter().map(one))),
        ("tolerance", tolerance.into()),
        ("cheapest", Trial::cheapest(trials).map(|trial| trial.signature.to_string()).into()),
    ])
}

pub(crate) fn csv(trials: &[Trial], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "signature,verdict,rate,order_needed,seconds,order,remark")?;
    for trial in trials {
        let cells = [
            Some(trial.signature.to_string()),
            Some(trial.verdict().to_string()),
            trial.rate().map(float),
            trial.order_needed.map(|order| order.to_string()),
            trial.seconds.map(float),
            trial.order.map(|order| order.to_string()),
            trial.remark(),
        ];
        let cells = cells.map(|text| text.map(|text| csv::cell(&text).into_owned()).unwrap_or_default());
        writeln!(output, "{}", cells.join(","))?;
    }
    Ok(())
}
