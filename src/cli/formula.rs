//! `walkscope formula`

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use color_eyre::eyre::{Result, bail, eyre};

use super::choices::one_of;
use super::options::{Ends, count, functions, load_weighted};
use super::text::{no_walk, note};
use super::typed_walk::{TypedWalk, WalkOptions};
use super::watch::{stopped, watched};
use crate::engine::{
    self, Dressing, Error, Function, Graph, Job, Parameters, Signature, formula, limits, reduce,
};
use crate::formats::export::formula::{FormulaReport, cell_title, singular_text, sum_title};
use crate::formats::notation::Dialect;

/// As `sum` has it.
const USUAL_ORDER: usize = 20;
const TO_LOWER: &str = "--order or the signature";
const DIALECTS: [(&str, Dialect); 4] = [
    ("text", Dialect::Text),
    ("latex", Dialect::Latex),
    ("sympy", Dialect::Sympy),
    ("mathematica", Dialect::Mathematica),
];

#[derive(Args)]
#[command(
    override_usage = "walkscope formula [OPTIONS] <GRAPH> --from <A> --to <B>\n       walkscope formula [OPTIONS] <WALK>...",
    mut_arg("walk", |walk| walk.required(false).required_unless_present("from").help("The walk whose cell is weighed; with --from and --to, the graph")),
    mut_arg("signature", |signature| signature.help("Which cycles are resummed [default: max for a sum; for a cell the file's, else [2,0]]"))
)]
pub(crate) struct Formula {
    #[command(flatten)]
    walk: WalkOptions,
    /// The vertex that the walks of a sum start at
    #[arg(long, value_name = "A", allow_hyphen_values = true, requires = "to")]
    from: Option<String>,
    /// The vertex that they end at
    #[arg(long, value_name = "B", allow_hyphen_values = true, requires = "from")]
    to: Option<String>,
    /// The length of the longest core [default: all at max, else 20]
    #[arg(long, value_name = "N", value_parser = count, requires = "from")]
    order: Option<usize>,
    /// The function of the matrix A of weights: walks is (I − A)⁻¹; exp has no formula
    #[arg(long, value_parser = functions(), requires = "from")]
    function: Option<Function>,
    /// Delete the arcs out of the last vertex
    #[arg(long, help_heading = "Changing the graph")]
    absorb: bool,
    /// Give every arc a symbol of its own
    #[arg(long)]
    symbolic: bool,
    /// What to write
    #[arg(long, default_value = "text", value_parser = one_of(DIALECTS.into()))]
    format: Dialect,
}

impl Formula {
    pub(super) fn run(self, budget: Duration, output: &mut dyn Write) -> Result<()> {
        let text = match self.from.clone().zip(self.to.clone()) {
            Some((from, to)) => self.of_sum(&Ends::new(from, to, self.absorb), budget)?,
            None => self.of_cell(budget)?,
        };
        Ok(output.write_all(text.as_bytes())?)
    }

    /// The arcs' own symbols replace the scale too, so it is put on again.
    fn weighted(&self, graph: Graph, parameters: &Parameters) -> Result<Graph> {
        if !self.symbolic {
            return Ok(graph);
        }
        let graph = graph.with_a_symbol_for_each_arc()?;
        let Some(scale) = self.walk.source.input(None)?.options.scale()? else { return Ok(graph) };
        Ok(graph.scaled(&parameters.weight_of(scale).map_err(|error| eyre!("--scale: {error}"))?)?)
    }

    fn of_cell(&self, budget: Duration) -> Result<String> {
        let TypedWalk { walk, signature, setting, parameters } = self.walk.read()?;
        let mut graph = self.weighted(setting.into_graph(&walk)?, &parameters)?;
        if self.absorb {
            graph = graph.absorbing(walk[walk.len() - 1])?;
            graph.check_walk(&walk)?;
        }
        let dressing = Dressing::new(&reduce(&walk, &signature)?, &signature)?;
        let title = cell_title(dressing.core(), &signature, graph.names());
        self.written(&graph, title, budget, |job| formula::of_cell(&graph, &dressing, job))
    }

    fn of_sum(&self, ends: &Ends, budget: Duration) -> Result<String> {
        let path = match (&self.walk.walk[..], &self.walk.graph) {
            ([], graph) => graph.clone(),
            ([graph], None) => Some(PathBuf::from(graph)),
            _ => bail!("give a walk for the weight of its cell, or --from and --to for a sum, but not both"),
        };
        let document = load_weighted(self.walk.source.resolved_input(path)?)?;
        let (graph, from, to) = ends.find(self.weighted(document.graph, &document.parameters)?)?;
        let signature = self.walk.signature.parse()?.unwrap_or_else(Signature::maximal);
        let longest_path = graph.vertex_count() - 1;
        let order = self.order.unwrap_or(if signature.is_maximal() { longest_path } else { USUAL_ORDER });
        limits::ORDER.check(order).map_err(|error| eyre!("--order: {error}"))?;
        let is_whole = signature.is_maximal() && order >= longest_path;
        let function = self.function.unwrap_or_default();
        if let Some(sentence) = no_walk(&graph, (from, to), order, "--order") {
            note(&sentence);
        }
        let title =
            sum_title([graph.name(from), graph.name(to)], function, &signature, (!is_whole).then_some(order));
        self.written(&graph, title, budget, |job| {
            formula::of_sum(&graph, (from, to), function, (&signature, order), job)
        })
    }

    fn written(
        &self,
        graph: &Graph,
        title: String,
        budget: Duration,
        work: impl FnOnce(&Job) -> engine::Result<formula::Formula> + Send,
    ) -> Result<String> {
        let written = watched(Some((budget, TO_LOWER)), |job| {
            let formula = work(job)?;
            let text =
                FormulaReport { formula: &formula, title, names: graph.names() }.written(self.format, job)?;
            Ok((text, formula.singular))
        });
        match written {
            Ok((text, singular)) => {
                singular.inspect(|vertex| note(&singular_text(vertex)));
                Ok(text)
            }
            Err(Error::Limit { what, most }) => {
                bail!(
                    "too large to write: past the limit of {} {what}; lower {TO_LOWER}",
                    engine::grouped(most)
                )
            }
            Err(error) => bail!("{}", stopped(&error, (budget, TO_LOWER))),
        }
    }
}
