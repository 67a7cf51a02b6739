//! `walkscope divisors`

use std::io::{self, Write};
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, eyre};

use super::options::{Output, count, outputs};
use super::typed_walk::{TypedWalk, WalkOptions};
use super::watch::{budgeted, watched};
use crate::engine::{Names, Vertex, divides, divisors, grouped, products};
use crate::formats::export::json::Json;
use crate::formats::export::results;
use crate::formats::notation::{Vocabulary, WalkText, counted, has_neighbouring_names};

const TO_LOWER: &str = "the length of the walk";

#[derive(Args)]
#[command(mut_arg("signature", |signature| signature.hide(true)))]
pub(crate) struct Divisors {
    #[command(flatten)]
    walk: WalkOptions,
    /// How many divisors to list, shortest first
    #[arg(long, value_name = "M", default_value = "20", value_parser = count)]
    limit: usize,
    /// Only say whether this walk is a divisor
    #[arg(long, value_name = "OTHER", allow_hyphen_values = true)]
    test: Option<String>,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[]))]
    format: Output,
}

impl Divisors {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        if self.walk.signature.parse()?.is_some() {
            return Err(eyre!("divisors do not depend on a signature; drop -k"));
        }
        let TypedWalk { walk, setting, .. } = self.walk.read()?;
        let names = setting.names();
        if let Some(other) = &self.test {
            let other = parse_other(other, names)?;
            let divides = budgeted(budget, TO_LOWER, |job| divides(&other, &walk, job))?;
            return Ok(match self.format {
                Output::Json => Json::Object(vec![("divides", divides.into())]).write(output),
                _ => writeln!(
                    output,
                    "{}",
                    if divides { "It divides the walk." } else { "It does not divide the walk." }
                ),
            }?);
        }
        let all = budgeted(budget, TO_LOWER, |job| divisors(&walk, job))?;
        if self.format != Output::Json {
            return Ok(text(&walk, &all, self.limit, names, output)?);
        }
        let product = |(outer, nested)| {
            Json::list([outer, nested].map(|factor: Vec<Vertex>| results::walk(factor, names)))
        };
        let fields = vec![
            ("members", Json::list(all.iter().take(self.limit).map(|divisor| results::walk(divisor, names)))),
            ("total", all.len().to_string().into()),
            ("truncated", (all.len() > self.limit).into()),
            ("products", Json::list(products(&walk)?.map(product))),
        ];
        Ok(Json::Object(fields).write(output)?)
    }
}

/// It may have names and steps that the walk has not, and then is just no divisor.
fn parse_other(text: &str, names: &Names) -> Result<Vec<Vertex>> {
    let mut names = names.clone();
    let is_run_together = names.iter().all(|name| name.chars().count() == 1) && !has_neighbouring_names(text);
    let letters: Option<Vec<Vertex>> = text.chars().map(|c| names.find(&c.to_string())).collect();
    if let Some(walk) = letters.filter(|walk| is_run_together && !walk.is_empty()) {
        return Ok(walk);
    }
    let splits_digits = is_run_together && names.are_single_digits();
    let parsed =
        watched(None, |job| Vocabulary::Free { names: &mut names, splits_digits }.parse_unchecked(text, job));
    parsed.map_err(|error| eyre!("--test: {error}"))
}

fn text(
    walk: &[Vertex],
    all: &[Vec<Vertex>],
    limit: usize,
    names: &Names,
    output: &mut dyn Write,
) -> io::Result<()> {
    writeln!(output, "{} of at least one step", counted(all.len(), "divisor"))?;
    for divisor in all.iter().take(limit) {
        writeln!(output, "  {}", WalkText::new(names, divisor))?;
    }
    if all.len() > limit {
        writeln!(output, "Listed {} of them; raise --limit for more.", grouped(limit))?;
    }
    let products = products(walk).map_err(io::Error::other)?;
    let count = products.len();
    writeln!(
        output,
        "\n{} of two of them {} the walk",
        counted(count, "product"),
        if count == 1 { "gives" } else { "give" }
    )?;
    for (outer, nested) in products.take(limit) {
        writeln!(output, "  {} ⊙ {}", WalkText::new(names, &outer), WalkText::new(names, &nested))?;
    }
    if count > limit {
        writeln!(output, "Listed {} of them; raise --limit for more.", grouped(limit))?;
    }
    Ok(())
}
