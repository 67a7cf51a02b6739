//! `formula`: a sum, or the weight of a cell, in symbols.

mod equations;
mod symbols;

use std::fmt::Write as _;
use std::io::{self, Write};
use std::sync::Arc;

use equations::Equation;
use symbols::Symbols;

use crate::engine::formula::{Dressed, Formula};
use crate::engine::{
    Dressing, Expression, Function, Graph, Job, Model, Names, Precision, Signature, WalkSum, formula,
    grouped, limits,
};
use crate::formats::datum::Datum;
use crate::formats::notation::{Dialect, WalkText, printable, spelled};
use crate::formats::walks::Kept;
use crate::formats::{Options, Result, Setting, note, refuse, words};
use crate::layout::{Output, Render, latex, unsupported};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::scenario::Scenario;
use crate::study::session::Session;
use crate::study::typed_walk::TypedWalk;
use crate::{engine, formats};

pub(super) const DEFINITION: Definition = Definition {
    about: "Write the weight of a walk's cell, or the sum between two ends of a graph, in symbols",
    takes_a_model: true,
    takes: &[Setting::Signature, Setting::Order, Setting::Function, Setting::Symbolic],
    outputs: &[Output::Text, Output::Latex, Output::Sympy, Output::Mathematica],
    ..Definition::new("formula", Subject::Walk, ask)
};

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
            Err(error) => matches!(error, crate::Error::Singular { .. }).then_some(false),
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

fn in_symbols(scenario: Arc<Scenario>, options: &Options) -> Result<Arc<Scenario>> {
    scenario.document.graph.check_listable()?;
    Ok(if options.symbolic { scenario.in_symbols()?.into() } else { scenario })
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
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
    let has_values = |scenario: &Scenario| {
        let mut names = scenario.document.graph.parameter_names();
        names.extend(Expression::names(scenario.options.scale().ok().flatten().iter()));
        names.iter().all(|name| scenario.document.parameters.values.contains_key(name))
    };
    let (report, has_values) =
        match (session.options.walk.is_some() || session.ready.walk.is_some(), is_of_a_sum) {
            (true, false) => {
                let typed = TypedWalk::read(session)?;
                let scenario = in_symbols(typed.scenario(session)?, &session.options)?;
                let (graph, dressing) = typed.dressed(&scenario, session)?;
                (
                    session.clock.run(to_lower, |job| FormulaReport::of_cell(&graph, &dressing, job)),
                    has_values(&scenario),
                )
            }
            (false, _) => {
                let scenario = in_symbols(session.scenario(Kept::Chain)?, &session.options)?;
                if scenario.document.framing.reactive {
                    refuse!(words!(
                        "the law that weighs reactive walks is not written in symbols; give ",
                        Setting::Absorb.on(),
                        " in place of ",
                        Setting::Reactive.dropped()
                    ));
                }
                let scenario = if has_values(&scenario) { session.weighed(&scenario)? } else { scenario };
                let model = session.steady(|job| scenario.model(job).cloned())?;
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
                    has_values(&scenario),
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
    Ok(Arc::new(report))
}

/// Says of a formula that is past a limit what to lower.
pub(crate) fn too_large(error: formats::Error) -> formats::Error {
    let Some(&crate::Error::Limit { what, most }) = error.cause() else { return error };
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

impl Render for FormulaReport {
    fn data(&self) -> Datum<'_> {
        let written = |dialect| self.written(dialect, &Job::new()).ok().into();
        Datum::Record(vec![("text", written(Dialect::Text)), ("sympy", written(Dialect::Sympy))])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        self.write(Output::Text, &Job::new(), output).map(drop)
    }

    fn takes_work(&self, _: Output) -> bool {
        true
    }

    fn write(&self, format: Output, job: &Job, output: &mut dyn Write) -> io::Result<Vec<String>> {
        let dialect = match format {
            Output::Text => Dialect::Text,
            Output::Latex => Dialect::Latex,
            Output::Sympy => Dialect::Sympy,
            Output::Mathematica => Dialect::Mathematica,
            _ => return Err(unsupported(format)),
        };
        output
            .write_all(self.written(dialect, job).map_err(io::Error::other)?.as_bytes())
            .map(|()| Vec::new())
    }
}

impl FormulaReport {
    fn remarks(&self) -> Vec<String> {
        self.remarks.iter().chain(&self.formal).cloned().collect()
    }

    fn remark(&self, Dressed { vertex, usable }: &Dressed) -> String {
        let vertex = spelled(self.names.get(*vertex));
        match usable[..] {
            [] => format!("{vertex}, dressed with its loop"),
            _ => format!(
                "{vertex}, dressed with cycles through {}",
                WalkText::new(&self.names, usable).abridged(NAMED)
            ),
        }
    }

    /// The whole of it, so that nothing is written of one that is too large.
    fn written(&self, dialect: Dialect, job: &Job) -> engine::Result<String> {
        let (symbols, equations) = equations::of(&self.formula, dialect, job)?;
        Ok(match dialect {
            Dialect::Latex => self.latex(&equations)?,
            Dialect::Sympy => self.sympy(&symbols, &equations),
            Dialect::Mathematica => self.mathematica(&equations),
            Dialect::Text | Dialect::Plain => self.plain(&equations),
        })
    }

    /// For people, the total comes first.
    fn plain(&self, equations: &[Equation<'_>]) -> String {
        let mut text = self.remarks().join("\n") + "\n";
        for (place, Equation { name, value, dressed }) in equations.iter().rev().enumerate() {
            let remark = dressed.map(|dressed| format!("    # {}", self.remark(dressed))).unwrap_or_default();
            _ = writeln!(text, "{}{name} = {value}{remark}", if place < 2 { "\n" } else { "" });
        }
        text
    }

    fn latex(&self, equations: &[Equation<'_>]) -> engine::Result<String> {
        let words = |text: &str| text.chars().map(latex::character).collect::<String>();
        let mut body: String = self.remarks().iter().map(|remark| words(remark) + "\n\n").collect();
        for Equation { name, value, dressed } in equations.iter().rev() {
            limits::LATEX_EQUATION.check(value.len())?;
            let remark =
                dressed.map(|dressed| format!("\n\\quad{{\\small {}}}", words(&self.remark(dressed))));
            _ = writeln!(body, "\\hangindent2em ${name} = {value}${}\n", remark.unwrap_or_default());
        }
        let mut document = Vec::new();
        _ = latex::document(&mut document, |output| output.write_all(body.as_bytes()));
        Ok(String::from_utf8_lossy(&document).into_owned())
    }

    /// Python looks for the name of an encoding in a comment on the first two lines, so those have none.
    fn sympy(&self, symbols: &Symbols, equations: &[Equation<'_>]) -> String {
        let mut script = String::from("import sympy as sp\n\n");
        for remark in self.remarks() {
            _ = writeln!(script, "# {}", printable(&remark));
        }
        for (name, symbol) in &symbols.parameters {
            _ = writeln!(script, "{symbol} = sp.Symbol(\"{name}\")");
        }
        script.push('\n');
        for Equation { name, value, dressed } in equations {
            let remark = dressed.map(|dressed| format!("  # {}", printable(&self.remark(dressed))));
            _ = writeln!(script, "{name} = {value}{}", remark.unwrap_or_default());
        }
        script
    }

    fn mathematica(&self, equations: &[Equation<'_>]) -> String {
        // A name must neither end a comment, nor start one, nor be read as an escape.
        let comment =
            |text: &str| format!("(* {} *)", printable(text).replace('*', " * ").replace('\\', "\\\\"));
        let mut script: String = self.remarks().iter().map(|remark| comment(remark) + "\n").collect();
        for (place, Equation { name, value, dressed }) in equations.iter().enumerate() {
            let remark = dressed.map(|dressed| format!("  {}", comment(&self.remark(dressed))));
            let end = if place + 1 < equations.len() { ";" } else { "" };
            _ = writeln!(script, "{name} = {value}{end}{}", remark.unwrap_or_default());
        }
        script
    }
}
