//! A sum, or the weight of a cell, in symbols.

use std::sync::Arc;

use super::session::Session;
use super::walks::TypedWalk;
use crate::engine::formula::{self, Formula};
use crate::engine::{
    self, Dressing, Error, Function, Graph, Job, Model, Names, Precision, Signature, WalkSum, grouped,
};
use crate::formats::notation::{WalkText, spelled};
use crate::formats::walks::Kept;
use crate::formats::{self, Document, Options, Result, Setting, note, refuse, words};

/// As `sum` has it.
const USUAL_ORDER: usize = 20;
/// The most vertices that a title spells out.
const NAMED: usize = 12;

pub(crate) struct FormulaReport {
    pub formula: Formula,
    /// What the total is, and what to know of it, a sentence each.
    pub remarks: Vec<String>,
    pub names: Arc<Names>,
    /// That its walks do not add up to it, if they do not.
    pub formal: Option<String>,
}

fn singular_text(vertex: &str) -> String {
    format!(
        "It has no value: the cycles off {} weigh 1 together whatever the parameters; scale the weights.",
        spelled(vertex)
    )
}

impl FormulaReport {
    fn new(formula: Formula, title: String, graph: &Graph, converges: Option<bool>) -> Self {
        let mut remarks = vec![title];
        if formula.size.is_some() {
            remarks.push("The weights are matrices, and a later step stands to the left.".into());
        }
        remarks.extend(formula.singular.as_deref().map(singular_text));
        let at = if graph.has_parameters() {
            "At the present values of the parameters"
        } else {
            "With these weights"
        };
        let is_formal = converges == Some(false) && formula.singular.is_none();
        let formal = is_formal
            .then(|| format!("{at} it is formal: the sum of its walks does not converge absolutely."));
        Self { formula, remarks, formal, names: graph.shared_names() }
    }

    pub fn of_cell(graph: &Graph, dressing: &Dressing, job: &Job) -> engine::Result<Self> {
        let core = WalkText::new(graph.names(), dressing.core()).abridged(NAMED);
        let title = format!("The weight of the cell of {core} under {}.", dressing.signature());
        let formula = formula::of_cell(graph, dressing, job)?;
        let converges = match dressing.weight(graph, Precision::Float, job) {
            Ok(weight) => weight.converges_absolutely,
            Err(error) => matches!(error, Error::Singular { .. }).then_some(false),
        };
        Ok(Self::new(formula, title, graph, converges))
    }

    /// With no order, it is the whole path-sum at `max`, and otherwise has the usual one.
    pub fn of_sum(
        model: &Arc<Model>,
        signature: &Signature,
        order: Option<usize>,
        job: &Job,
    ) -> engine::Result<Self> {
        let (function, longest_path) = (model.function, model.walks.part_count() - 1);
        let order = order.unwrap_or(if signature.is_maximal() { longest_path } else { USUAL_ORDER });
        let formula = formula::of_sum(model, signature, order, job)?;
        let (sum, [from, to]) = (WalkSum::of(model, job)?, model.end_names());
        let weights = if function == Function::Inverse { ", weighted by I - A" } else { "" };
        let title = match signature.is_maximal() && order >= longest_path {
            true => format!("All the walks from {from} to {to}{weights}, as a path sum."),
            false => format!(
                "The walks from {from} to {to}{weights}, whose cores under {signature} have up to {order} steps."
            ),
        };
        // Where nothing is resummed, it is a finite sum of walks.
        let has_stars = formula.definitions.iter().any(|definition| definition.dressed.is_some());
        let converges = sum.converges_absolutely(job).ok().flatten().filter(|_| has_stars);
        Ok(Self { names: model.names().clone(), ..Self::new(formula, title, &model.walks.graph, converges) })
    }
}

/// The arcs' own symbols replace the scale too, so it is put on again.
fn weighted(document: Document, options: &Options) -> Result<Document> {
    document.graph.check_listable()?;
    if !options.symbolic {
        return Ok(document);
    }
    let graph = options.scaled(document.graph.with_a_symbol_for_each_arc()?, &document.parameters)?;
    Ok(Document { graph, ..document })
}

pub(super) fn ask(session: &mut Session) -> Result<FormulaReport> {
    let to_lower = words!(Setting::Order, " or the signature");
    session.options.parameters.is_open = true;
    let of_a_sum = [
        Setting::From,
        Setting::To,
        Setting::FromFile,
        Setting::ToFile,
        Setting::Blocks,
        Setting::Reactive,
        Setting::Order,
        Setting::Function,
    ];
    let is_of_a_sum = session.options.among(of_a_sum).next().is_some();
    // Values that are not the user's say nothing of convergence.
    let has_values = |document: &Document| {
        document.graph.parameter_names().iter().all(|name| document.parameters.values.contains_key(name))
    };
    let (report, has_values) = match (session.options.walk.is_some(), is_of_a_sum) {
        (true, false) => {
            let mut typed = TypedWalk::read(session)?;
            let document = weighted(typed.document(&session.options)?, &session.options)?;
            let (graph, dressing) = typed.dressed(&document, &session.options)?;
            (
                session.clock.run(to_lower, |job| FormulaReport::of_cell(&graph, &dressing, job)),
                has_values(&document),
            )
        }
        (false, _) => {
            let document = weighted(session.graph(Kept::Chain)?, &session.options)?;
            if document.framing.reactive {
                refuse!(words!(
                    "the law that weighs reactive walks is not written in symbols; give ",
                    Setting::Absorb.on(),
                    " in place of ",
                    Setting::Reactive.dropped()
                ));
            }
            let model = session.model_of(&document)?;
            if has_values(&document) {
                session.tell_of_look(&document, None)?;
            }
            let signature = session.signature(Some(&Signature::maximal()))?;
            let order = session.options.order.map(|_| session.order()).transpose()?;
            let most = order.unwrap_or(if signature.is_maximal() { usize::MAX } else { USUAL_ORDER });
            session.remark_on_distance(
                &model,
                session.steady(|job| model.walks.lowered(job))?.shortest(),
                most,
                Setting::Order,
            );
            (
                session.clock.run(to_lower, |job| FormulaReport::of_sum(&model, &signature, order, job)),
                has_values(&document),
            )
        }
        _ => refuse!(words!(
            "give a walk for the weight of its cell, or ",
            Setting::From,
            " and ",
            Setting::To,
            " for a sum, but not both"
        )),
    };
    let mut report = report.map_err(too_large)?;
    report.formal.take_if(|_| !has_values);
    session.notices.extend(report.formula.singular.as_deref().map(|vertex| note!(singular_text(vertex))));
    Ok(report)
}

/// Says of a formula that is past a limit what to lower.
pub(crate) fn too_large(error: formats::Error) -> formats::Error {
    let Some(&Error::Limit { what, most }) = error.cause() else { return error };
    error.reworded(|_| {
        words!(
            "too large to write: past the limit of ",
            grouped(most),
            " {what}; lower ",
            Setting::Order,
            " or the signature"
        )
    })
}
