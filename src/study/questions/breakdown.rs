//! `breakdown`: all of a sum, as a tree in which every level adds up.

use std::io::{self, Write};
use std::sync::Arc;

use num_complex::Complex64;

use crate::engine::{
    Amount, BranchLimits, BranchOpener, Breakdown, Function, GraphBuilder, Job, ListedBranch, Model, Names,
    Signature, Value, Vertex, grouped, reduce,
};
use crate::formats;
use crate::formats::datum::Datum;
use crate::formats::notation::{Vocabulary, WalkText, cited, printable, spelled};
use crate::formats::{Options, Result, Setting, Words, refuse, words};
use crate::layout::flame::{Flame, signed};
use crate::layout::table::{ALL, CSV, Table, difference, shown};
use crate::layout::{Output, Render};
use crate::study::Scenario;
use crate::study::checked::recurrence_of;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::models::no_walk;
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Account for all of a sum, as a tree of branches in which every level adds up",
    takes_a_model: true,
    takes: &[
        Setting::Signature,
        Setting::Depth,
        Setting::Cutoff,
        Setting::Under,
        Setting::Limit,
        Setting::Function,
        Setting::Exact,
        Setting::Against,
        Setting::AgainstSheet,
    ],
    defaults: &[(Setting::Signature, "max"), (Setting::Cutoff, "0.01"), (Setting::Limit, "10000")],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("breakdown", Subject::Graph, ask)
};

#[derive(Clone)]
pub(crate) struct BreakdownReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    /// Whether the walks do not add up to these weights one by one, or that is not known.
    pub is_formal: bool,
    pub found: Breakdown,
}

impl BreakdownReport {
    /// A weight over the total.
    pub(crate) fn share(&self, weight: &Value) -> Option<Complex64> {
        let total = &self.found.total.weight;
        weight.over(total).filter(|_| weight.has_digits() && total.has_digits())
    }

    fn is_compared(&self) -> bool {
        self.found.total.baseline.is_some()
    }

    fn title(&self) -> String {
        let [from, to] = self.model.end_names();
        format!(
            "Breakdown {}from {from} to {to}, under {}",
            if self.is_compared() { "of the change " } else { "" },
            self.signature
        )
    }

    pub(crate) fn summary(&self) -> String {
        let formal = if self.is_formal {
            " The weights are formal: the walks do not converge absolutely."
        } else {
            ""
        };
        let total = &self.found.total;
        let against = total.baseline.as_ref().zip(total.change()).map(|(baseline, change)| {
            format!(", against {baseline:.10} in the baseline: a change of {}", signed(&change, 6))
        });
        format!("{}{}.{formal}", self.model.total_clause(&total.weight), against.unwrap_or_default())
    }
}

fn check_branches(model: &Model) -> Result<()> {
    if model.function == Function::Exponential {
        refuse!(words!(
            "the branches of exp have no weights of their own; routes lists its cells, or leave out ",
            Setting::Function.dropped()
        ));
    } else if !model.is_linear() {
        refuse!("matrix weights have no breakdown; routes lists their cells");
    }
    Ok(())
}

/// The sum of a baseline, which must converge as the model's must.
pub(crate) fn baseline_model(
    baseline: &Arc<Scenario>,
    signature: &Signature,
    job: &Job,
) -> Result<Arc<Model>> {
    let checked =
        baseline.model_with_shares(signature, job).and_then(|model| check_branches(&model).map(|()| model));
    checked.map_err(|error| error.about(Setting::Against))
}

/// Refuses what has no tree, and says what to do about a singular matrix.
pub(crate) fn opener(
    model: &Arc<Model>,
    baseline: Option<&Arc<Model>>,
    signature: &Signature,
    job: &Job,
) -> Result<BranchOpener> {
    check_branches(model)?;
    if !BranchOpener::has_a_tree(signature) {
        refuse!(words!(
            "only max, [0] and [1,0] have a breakdown, and not {signature}; give ",
            Setting::Signature.to("max")
        ));
    }
    BranchOpener::new(model, baseline, signature, job).map_err(|error| match error {
        crate::Error::Singular { .. } if baseline.is_some() && model.total(job).is_ok() => {
            formats::Error::from(error).reworded(|_| {
                words!(
                    "the baseline's matrix is singular, so its sum has no value; leave out ",
                    Setting::Against.dropped()
                )
            })
        }
        crate::Error::Singular { .. } => {
            let mend = recurrence_of(model).unwrap_or_else(|| words!("Change ", Setting::Scale));
            formats::Error::from(error)
                .reworded(|_| words!("the matrix is singular, so the sum has no value. ", mend))
        }
        error => error.into(),
    })
}

/// That a branch cannot be opened, since the matrix without its path is singular.
pub(crate) fn singular_minor(path: &str) -> Words {
    words!(
        "Without {path} the matrix is singular, so that branch cannot be opened; under ",
        Setting::Signature.to("0"),
        " every one can."
    )
}

/// A path of the model's parts. A vertex that is in both ends stands for its twin after the first.
fn typed_path(text: &str, opener: &BranchOpener, job: &Job) -> Result<Vec<Vertex>> {
    let (model, signature) = (opener.model(), &opener.signature);
    let (names, parts) = (model.names(), GraphBuilder::with_names(Names::clone(model.names())).build()?);
    let mut path = Vocabulary::Graph(&parts).parse_unchecked(text, job)?;
    for part in path.iter_mut().skip(1) {
        *part = (*part..names.len() as Vertex)
            .rfind(|&twin| names.get(twin) == names.get(*part))
            .unwrap_or(*part);
    }
    let is_joined = |step: &[Vertex]| {
        opener.models().map(|model| &model.walks).any(|walks| {
            walks
                .members(&step[0])
                .iter()
                .any(|&from| walks.members(&step[1]).iter().any(|&to| walks.graph.float(from, to) != 0.0))
        })
    };
    if !opener.models().any(|model| model.walks.first_parts().contains(&path[0])) {
        refuse!("{} is no start; begin the path at {}", cited(names.get(path[0])), model.end_names()[0]);
    } else if let Some(step) = path.windows(2).find(|step| !is_joined(step)) {
        refuse!(
            "the walks have no step {} → {}; give a path that is listed",
            spelled(names.get(step[0])),
            spelled(names.get(step[1]))
        );
    } else if reduce(&path, signature)? != path {
        refuse!("no core under {signature} starts so, since a cycle in it is resummed; leave that cycle out");
    }
    Ok(path)
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let signature = session.signature(None)?;
    let (scenario, model) = session.model_with_shares(&signature)?;
    let baseline = session.baseline(&scenario)?;
    let Options { depth, cutoff, ref under, .. } = session.options;
    let limit = session.limit();
    let report = session.clock.share(1.0, |job| -> Result<_> {
        let baseline = baseline.map(|baseline| baseline_model(&baseline, &signature, job)).transpose()?;
        let mut opener = opener(&model, baseline.as_ref(), &signature, job)?;
        let under = under.as_ref().map(|text| typed_path(text, &opener, job));
        let cutting = BranchLimits {
            under: under.transpose().map_err(|error| error.about(Setting::Under))?.unwrap_or_default(),
            depth: depth.unwrap_or(usize::MAX),
            cutoff: cutoff.map_or(0.0, |share| share.0),
            limit,
        };
        Ok(BreakdownReport {
            model: opener.model().clone(),
            signature,
            is_formal: opener.is_formal(job)?,
            found: opener.breakdown(&cutting, job)?,
        })
    });
    let report = report.map_err(|error| session.clock.explained(error, "the size of the graph"))?;
    let Breakdown { total, branches, is_truncated, obstacle, .. } = &report.found;
    let weights = branches.iter().flat_map(|branch| branch.own.iter().chain([&branch.amount]));
    session.note_lost_digits("every weight", weights.chain([total]).flat_map(Amount::sides));
    if total.is_unchanged() && model.has_walks() {
        session
            .remarks
            .push("The total has not changed, so the cutoff goes by the branches' weights.".into());
    }
    if !model.has_walks() {
        session.remarks.push(no_walk(&model));
    } else if total.weight.norm() == 0.0 && session.steady(|job| model.is_positive(job))? {
        refuse!(words!(
            "the walks weigh less than floating point can hold; raise ",
            Setting::Scale,
            ", or add ",
            Setting::Exact.on()
        ));
    } else if total.weight.norm() == 0.0 && !report.is_compared() {
        session.remarks.push(
            "The walks cancel to 0, so there are no shares, and the cutoff goes by the heaviest branch."
                .into(),
        );
    }
    match obstacle {
        Some((path, crate::Error::Singular { .. })) => {
            session.remarks.push(singular_minor(&WalkText::new(report.model.names(), path).to_string()))
        }
        Some((_, error)) => {
            let cause = session.clock.stopped(error, Setting::Depth).words();
            session.remarks.push(words!(
                "Lighter branches are left in the rests, since ",
                cause.clone(),
                "."
            ));
            session.cut_short = Some(cause);
        }
        None if *is_truncated => {
            let (listed, first) =
                (grouped(branches.len()), if report.is_compared() { "most changed" } else { "heaviest" });
            session.remarks.push(words!(
                "These are only the {listed} {first} branches above the cutoff; raise ",
                Setting::Cutoff,
                " or ",
                Setting::Limit,
                ", or give ",
                Setting::Depth,
                "."
            ));
        }
        None => {}
    }
    Ok(Arc::new(report))
}

impl BreakdownReport {
    /// The figures of a line, and last its name.
    fn line(&self, amount: &Amount, front: &str, name: &str) -> Vec<String> {
        let Amount { weight, baseline } = amount;
        let mut cells = match baseline.as_ref().zip(amount.change()) {
            Some((baseline, change)) => {
                vec![signed(&change, 6), format!("{weight:.6}"), format!("{baseline:.6}")]
            }
            None => vec![
                shown(self.model.figure(self.share(weight), Datum::Share).into(), Some(2)),
                format!("{weight:.6}"),
            ],
        };
        cells.push(format!("{front}{name}"));
        cells
    }

    /// A branch has lines for its own and its rest only if it has branches.
    fn lines(&self) -> Vec<Vec<String>> {
        let (branches, names) = (&self.found.branches, self.model.names());
        let top = branches.first().map_or(0, |first| first.path.len());
        let has_rest = |branch: &ListedBranch| branch.rest.is_something();
        // Whether each has a later sibling, and the branches that are open, each with what stands before its children.
        let (mut has_more, mut seen) = (vec![false; branches.len()], Vec::new());
        for (place, branch) in branches.iter().enumerate().rev() {
            seen.resize(branch.path.len() - top + 1, false);
            has_more[place] = std::mem::replace(&mut seen[branch.path.len() - top], true);
        }
        let (mut lines, mut open) = (Vec::new(), Vec::<(&ListedBranch, String)>::new());
        let close = |open: &mut Vec<(&ListedBranch, String)>, depth: usize, lines: &mut Vec<_>| {
            for (branch, front) in
                open.drain(depth.min(open.len())..).rev().filter(|(branch, _)| has_rest(branch))
            {
                lines.push(self.line(&branch.rest, &format!("{front}└ "), "the rest"));
            }
        };
        for (place, branch) in branches.iter().enumerate() {
            close(&mut open, branch.path.len() - top, &mut lines);
            let (front, below) = match open.last() {
                Some((parent, front)) if has_more[place] || has_rest(parent) => {
                    (format!("{front}├ "), format!("{front}│ "))
                }
                Some((_, front)) => (format!("{front}└ "), format!("{front}  ")),
                None => Default::default(),
            };
            let path = &branch.path[if open.is_empty() { 0 } else { branch.path.len() - 1 }..];
            let name = if let [part] = path {
                printable(names.get(*part)).into()
            } else {
                WalkText::new(names, path).to_string()
            };
            lines.push(self.line(&branch.amount, &front, &name));
            if branches.get(place + 1).is_some_and(|next| next.path.len() > branch.path.len()) {
                lines.extend(
                    branch
                        .own
                        .iter()
                        .filter(|own| own.heavier_side() > 0.0)
                        .map(|own| self.line(own, &format!("{below}├ "), "its own")),
                );
                open.push((branch, below));
            }
        }
        close(&mut open, 0, &mut lines);
        let rest = &self.found.rest;
        lines.extend(rest.is_something().then(|| self.line(rest, "", "the rest")));
        lines
    }
}

impl Render for BreakdownReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("branches")
    }

    fn data(&self) -> Datum<'_> {
        let mut fields = vec![("signature", (&self.signature).into())];
        fields.extend(self.model.fields());
        fields.extend([
            ("total", (&self.found.total.weight).into()),
            ("branches", self.table().records()),
            ("rest", difference(&self.found.rest.weight)),
            ("truncated", self.found.is_truncated.into()),
            ("formal", self.is_formal.into()),
        ]);
        let Breakdown { total, rest, .. } = &self.found;
        if let Some(baseline) = &total.baseline {
            fields.extend([
                ("baseline", baseline.into()),
                ("change", total.change().into()),
                ("rest_change", rest.change().into()),
            ]);
        }
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        let branches = &self.found.branches;
        let mut table = Table::new(branches.len());
        table.column("path", ALL, |row| Datum::walk(&branches[row].path, self.model.names()));
        table.column("weight", ALL, |row| &branches[row].amount.weight);
        table.column("own", ALL, |row| branches[row].own.as_ref().map(|own| &own.weight));
        table.column("rest", ALL, |row| difference(&branches[row].rest.weight));
        table.column("share", ALL, |row| {
            self.model.figure(self.share(&branches[row].amount.weight), Datum::Share)
        });
        table.column("depth", CSV, |row| branches[row].path.len() - 1);
        if self.is_compared() {
            table.column("baseline", ALL, |row| branches[row].amount.baseline.as_ref());
            table.column("change", ALL, |row| branches[row].amount.change());
            table.column("own_change", ALL, |row| branches[row].own.as_ref().and_then(Amount::change));
            table.column("rest_change", ALL, |row| branches[row].rest.change());
        }
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}\n{}", self.title(), self.summary())?;
        let figures: &[&str] =
            if self.is_compared() { &["change", "weight", "baseline"] } else { &["share", "weight"] };
        let mut lines = self.lines();
        if !lines.is_empty() {
            writeln!(output)?;
            lines.insert(0, figures.iter().chain(&["branch"]).map(|&head| head.into()).collect());
        }
        let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..figures.len()).map(width).collect();
        for line in &lines {
            line.iter().zip(&widths).try_for_each(|(figure, &width)| write!(output, "{figure:>width$}  "))?;
            writeln!(output, "{}", line[figures.len()])?;
        }
        Ok(())
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let [from, to] = self.model.end_names();
        Flame {
            found: &self.found,
            names: self.model.names(),
            title: format!("From {from} to {to}"),
            summary: self.summary(),
        }
        .write(output)
    }
}
