//! A breakdown, as a tree.

use std::io::{self, Write};

use super::layout::{Output, Render};
use super::table::{ALL, CSV, Table, difference, shown};
use crate::engine::{Job, ListedBranch, Value};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, printable};
use crate::study::breakdown::BreakdownReport;

impl BreakdownReport {
    fn line(&self, weight: &Value, front: &str, name: &str) -> [String; 3] {
        let share = self.model.figure(self.share(weight), Datum::Share);
        [shown(share.into(), Some(2)), format!("{weight:.6}"), format!("{front}{name}")]
    }

    /// A branch has lines for its own and its rest only if it has branches.
    fn lines(&self) -> Vec<[String; 3]> {
        let (branches, names) = (&self.found.branches, self.model.names());
        let top = branches.first().map_or(0, |first| first.path.len());
        let has_rest = |branch: &ListedBranch| branch.rest.norm() > branch.rest.error();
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
            lines.push(self.line(&branch.weight, &front, &name));
            if branches.get(place + 1).is_some_and(|next| next.path.len() > branch.path.len()) {
                lines.extend(
                    branch
                        .own
                        .iter()
                        .filter(|own| own.norm() > 0.0)
                        .map(|own| self.line(own, &format!("{below}├ "), "its own")),
                );
                open.push((branch, below));
            }
        }
        close(&mut open, 0, &mut lines);
        let rest = &self.found.rest;
        lines.extend((rest.norm() > rest.error()).then(|| self.line(rest, "", "the rest")));
        lines
    }
}

impl Render for BreakdownReport {
    fn data(&self) -> Datum<'_> {
        let mut fields = vec![("signature", (&self.signature).into())];
        fields.extend(self.model.fields());
        fields.extend([
            ("total", (&self.found.total).into()),
            ("branches", self.table().records()),
            ("rest", difference(&self.found.rest)),
            ("truncated", self.found.is_truncated.into()),
            ("formal", self.is_formal.into()),
        ]);
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        let branches = &self.found.branches;
        let mut table = Table::new(branches.len());
        table.column("path", ALL, |row| Datum::walk(&branches[row].path, self.model.names()));
        table.column("weight", ALL, |row| &branches[row].weight);
        table.column("own", ALL, |row| branches[row].own.as_ref());
        table.column("rest", ALL, |row| difference(&branches[row].rest));
        table.column("share", ALL, |row| self.model.figure(self.share(&branches[row].weight), Datum::Share));
        table.column("depth", CSV, |row| branches[row].path.len() - 1);
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let [from, to] = self.model.end_names();
        writeln!(output, "Breakdown from {from} to {to}, under {}\n{}", self.signature, self.summary())?;
        let mut lines = self.lines();
        if !lines.is_empty() {
            writeln!(output)?;
            lines.insert(0, ["share", "weight", "branch"].map(String::from));
        }
        let [shares, weights] =
            [0, 1].map(|column| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0));
        lines.iter().try_for_each(|[share, weight, branch]| {
            writeln!(output, "{share:>shares$}  {weight:>weights$}  {branch}")
        })
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        self.flame(output)
    }
}
