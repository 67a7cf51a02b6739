//! A formula as text, a LaTeX document, or a script for SymPy or Mathematica.

mod equations;
mod symbols;

use std::fmt::Write as _;
use std::io::{self, Write};

use super::latex;
use super::layout::{Output, Render, unsupported};
use crate::engine::formula::Dressed;
use crate::engine::{Job, Result, limits};
use crate::formats::datum::Datum;
use crate::formats::notation::{Dialect, WalkText, printable, spelled};
use crate::study::formula::FormulaReport;
use equations::Equation;
use symbols::Symbols;

/// The most vertices that a remark spells out.
const NAMED: usize = 12;

impl Render for FormulaReport {
    fn data(&self) -> Datum<'_> {
        let written = |dialect| self.written(dialect, &Job::new()).ok().into();
        Datum::Record(vec![("text", written(Dialect::Text)), ("sympy", written(Dialect::Sympy))])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        self.write(Output::Text, &Job::new(), output)
    }

    fn write(&self, format: Output, job: &Job, output: &mut dyn Write) -> io::Result<()> {
        let dialect = match format {
            Output::Text => Dialect::Text,
            Output::Latex => Dialect::Latex,
            Output::Sympy => Dialect::Sympy,
            Output::Mathematica => Dialect::Mathematica,
            _ => return Err(unsupported(format)),
        };
        output.write_all(self.written(dialect, job).map_err(io::Error::other)?.as_bytes())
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
    fn written(&self, dialect: Dialect, job: &Job) -> Result<String> {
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
