//! `walkscope examples`

use std::io::Write;

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{Output, outputs};
use crate::formats::examples::{Kind, catalogue};
use crate::formats::export::json::Json;
use crate::formats::notation::wrapped;

#[derive(Args)]
pub(crate) struct Examples {
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[]))]
    format: Output,
}

impl Examples {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let kinds = [
            (Kind::Graph, "graph", "Graphs"),
            (Kind::Walks, "walks", "Walk files"),
            (Kind::Family, "family", "Families"),
        ];
        let examples = catalogue();
        let of = |kind| examples.iter().filter(move |example| example.kind == kind);
        if self.format == Output::Json {
            let objects = kinds.into_iter().flat_map(|(kind, key, _)| {
                of(kind).map(move |example| {
                    Json::Object(vec![
                        ("name", example.name.into()),
                        ("kind", key.into()),
                        ("description", example.description.as_str().into()),
                    ])
                })
            });
            return Ok(Json::list(objects).write(output)?);
        }
        for (kind, _, title) in kinds {
            writeln!(output, "{title}")?;
            of(kind).try_for_each(|example| {
                writeln!(
                    output,
                    "  {:<16}{}",
                    example.name,
                    wrapped(&example.description, 61).join(&format!("\n{:18}", ""))
                )
            })?;
            writeln!(output)?;
        }
        Ok(writeln!(
            output,
            "Open one with `walkscope figure`, `walkscope --walks shop` or `walkscope grid:3x4`."
        )?)
    }
}
