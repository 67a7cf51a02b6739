//! `walkscope reduce`

use std::io::Write;

use clap::Args;
use color_eyre::eyre::Result;

use super::options::{Output, outputs};
use super::typed_walk::{TypedWalk, WalkOptions};
use crate::engine::SyntaxTree;
use crate::formats::export::json::Json;
use crate::formats::export::results;
use crate::formats::notation::WalkText;

#[derive(Args)]
pub(crate) struct Reduce {
    #[command(flatten)]
    walk: WalkOptions,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[]))]
    format: Output,
}

impl Reduce {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let TypedWalk { walk, signature, setting, .. } = self.walk.read()?;
        let visits = walk.len();
        let reduction = SyntaxTree::new(walk)?.reduce(&signature);
        let (core, names) = (reduction.core(), setting.names());
        if self.format == Output::Text {
            return Ok(writeln!(output, "{}", WalkText::new(names, core))?);
        }
        let fields = vec![
            ("signature", signature.to_string().into()),
            ("core", results::walk(core, names)),
            ("irreducible", (core.len() == visits).into()),
        ];
        Ok(Json::Object(fields).write(output)?)
    }
}
