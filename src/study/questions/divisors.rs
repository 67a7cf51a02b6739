//! `divisors`: the walks that divide a walk.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Count, Job, Names, Vertex, divides, divisors, products};
use crate::formats::datum::Datum;
use crate::formats::notation::{Vocabulary, WalkText, counted, has_neighbouring_names};
use crate::formats::{Result, Setting};
use crate::layout::Render;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;
use crate::study::typed_walk::TypedWalk;

pub(super) const DEFINITION: Definition = Definition {
    about: "List the walks that divide a walk, and the products that give it",
    takes: &[Setting::Limit, Setting::Test],
    needs: &[Setting::Walk],
    defaults: &[(Setting::Limit, "20")],
    ..Definition::new("divisors", Subject::Walk, ask)
};

const TO_LOWER: &str = "the length of the walk";

pub(crate) struct DivisorReport {
    pub walk: Vec<Vertex>,
    pub divisors: Vec<Vec<Vertex>>,
    pub limit: usize,
    pub names: Arc<Names>,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    Ok(if session.options.test.is_some() {
        Arc::new(test_divisor(session)?)
    } else {
        Arc::new(list_divisors(session)?)
    })
}

pub(crate) fn list_divisors(session: &mut Session<'_>) -> Result<DivisorReport> {
    let TypedWalk { walk, names, .. } = TypedWalk::read(session)?;
    let divisors = session.clock.run(TO_LOWER, |job| divisors(&walk, job))?;
    session.remark_on_cut(divisors.len() as u64, "divisors");
    session.remark_on_cut(products(&walk)?.len() as u64, "products");
    Ok(DivisorReport { walk, divisors, limit: session.limit(), names })
}

/// The other walk may have names and steps that this one has not, and then is just no divisor.
pub(crate) fn test_divisor(session: &mut Session<'_>) -> Result<bool> {
    let TypedWalk { walk, names, .. } = TypedWalk::read(session)?;
    let (mut names, text) =
        (Arc::unwrap_or_clone(names), session.options.test.as_deref().unwrap_or_default());
    let is_run_together = names.are_single_characters() && !has_neighbouring_names(text);
    let letters: Option<Vec<Vertex>> = text.chars().map(|c| names.find(&c.to_string())).collect();
    let other = match letters.filter(|letters| is_run_together && !letters.is_empty()) {
        Some(letters) => letters,
        None => {
            let splits_digits = is_run_together && names.are_single_digits();
            let parse =
                |job: &Job| Vocabulary::Free { names: &mut names, splits_digits }.parse_unchecked(text, job);
            session.steady(parse).map_err(|error| error.about(Setting::Test))?
        }
    };
    session.clock.run(TO_LOWER, |job| divides(&other, &walk, job))
}

impl Render for DivisorReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("members")
    }

    fn data(&self) -> Datum<'_> {
        let Self { walk, divisors, limit, names } = self;
        let product =
            |(outer, nested): (Vec<_>, Vec<_>)| Datum::list([outer, nested].map(|it| Datum::walk(it, names)));
        Datum::Record(vec![
            ("members", Datum::list(divisors.iter().take(*limit).map(|divisor| Datum::walk(divisor, names)))),
            ("total", Count::from(divisors.len() as u64).into()),
            ("truncated", (divisors.len() > *limit).into()),
            ("products", Datum::list(products(walk).into_iter().flatten().map(product))),
        ])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let Self { walk, divisors, limit, names } = self;
        writeln!(output, "{} of at least one step", counted(divisors.len(), "divisor"))?;
        for divisor in divisors.iter().take(*limit) {
            writeln!(output, "  {}", WalkText::new(names, divisor))?;
        }
        let products = products(walk).map_err(io::Error::other)?;
        let verb = if products.len() == 1 { "gives" } else { "give" };
        writeln!(output, "\n{} of two of them {verb} the walk", counted(products.len(), "product"))?;
        for (outer, nested) in products.take(*limit) {
            writeln!(output, "  {} ⊙ {}", WalkText::new(names, &outer), WalkText::new(names, &nested))?;
        }
        Ok(())
    }
}

/// Whether one walk divides another.
impl Render for bool {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![("divides", (*self).into())])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "It {} the walk.", if *self { "divides" } else { "does not divide" })
    }
}
