//! A formula as text, a LaTeX document, or a script for SymPy or Mathematica.

mod equations;
mod symbols;

use std::fmt::Write;

use self::equations::Equation;
use self::symbols::Symbols;
use super::latex;
use crate::engine::formula::{Dressed, Formula};
use crate::engine::{Function, Job, Names, Result, Signature, Vertex, limits};
use crate::formats::notation::{Dialect, WalkText, printable, spelled};

/// The most vertices that a remark spells out.
const NAMED: usize = 12;

pub(crate) struct FormulaReport<'a> {
    pub formula: &'a Formula,
    /// What the total is, as a sentence.
    pub title: String,
    pub names: &'a Names,
}

pub(crate) fn cell_title(core: &[Vertex], signature: &Signature, names: &Names) -> String {
    format!("The weight of the cell of {} under {signature}.", WalkText::new(names, core).abridged(NAMED))
}

/// `order` is `None` for the whole path-sum.
pub(crate) fn sum_title(
    ends: [&str; 2],
    function: Function,
    signature: &Signature,
    order: Option<usize>,
) -> String {
    let [from, to] = ends.map(spelled);
    let weights = if function == Function::Inverse { ", weighted by I - A" } else { "" };
    match order {
        Some(order) => format!(
            "The walks from {from} to {to}{weights}, whose cores under {signature} have up to {order} steps."
        ),
        None => format!("All the walks from {from} to {to}{weights}, as a path sum."),
    }
}

/// The remark for a formula that has no value.
pub(crate) fn singular_text(vertex: &str) -> String {
    format!(
        "It has no value: the cycles off {} weigh 1 together whatever the parameters; scale the weights.",
        spelled(vertex)
    )
}

impl FormulaReport<'_> {
    fn remarks(&self) -> Vec<String> {
        let mut remarks = vec![self.title.clone()];
        if self.formula.size.is_some() {
            remarks.push("The weights are matrices, and a later step stands to the left.".into());
        }
        remarks.extend(self.formula.singular.as_deref().map(singular_text));
        remarks
    }

    fn remark(&self, Dressed { vertex, usable }: &Dressed) -> String {
        let vertex = spelled(self.names.get(*vertex));
        match usable[..] {
            [] => format!("{vertex}, dressed with its loop"),
            _ => format!(
                "{vertex}, dressed with cycles through {}",
                WalkText::new(self.names, usable).abridged(NAMED)
            ),
        }
    }

    /// The whole of it, so that nothing is written of one that is too large.
    pub fn written(&self, dialect: Dialect, job: &Job) -> Result<String> {
        let (symbols, equations) = equations::of(self.formula, dialect, job)?;
        Ok(match dialect {
            Dialect::Latex => self.latex(&equations)?,
            Dialect::Sympy => self.sympy(&symbols, &equations),
            Dialect::Mathematica => self.mathematica(&equations),
            Dialect::Text | Dialect::Plain => self.text(&equations),
        })
    }

    /// For people, the total comes first.
    fn text(&self, equations: &[Equation<'_>]) -> String {
        let mut text = self.remarks().join("\n") + "\n";
        for (place, Equation { name, value, dressed }) in equations.iter().rev().enumerate() {
            let remark = dressed.map(|dressed| format!("    # {}", self.remark(dressed))).unwrap_or_default();
            _ = writeln!(text, "{}{name} = {value}{remark}", if place < 2 { "\n" } else { "" });
        }
        text
    }

    fn latex(&self, equations: &[Equation<'_>]) -> Result<String> {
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
