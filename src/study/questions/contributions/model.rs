//! The contributions to a model's sum, by end, start, tier, vertex or arc.

use std::io::{self, Write};

use super::sums::{Sums, comparison};
use crate::engine::contributions::{Contribution, Contributions, Key, Per, RankedBy, Summed};
use crate::engine::resampling::WeighedRows;
use crate::engine::{Job, Value, grouped};
use crate::formats::datum::Datum;
use crate::formats::{Result, RowKind, Setting, SortKey, Word, refuse, words};
use crate::layout::bars::{Bar, bars};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table, difference};
use crate::layout::{Output, Render};
use crate::study::models::no_walk;
use crate::study::resampled::Resampled;
use crate::study::session::Session;

#[derive(Clone)]
pub(crate) struct ContributionsReport {
    pub sums: Sums,
    pub per: Per,
    pub found: Contributions,
    resampled: Option<Resampled>,
}

fn per(given: Option<RowKind>, summed: &Summed) -> Result<Per> {
    let is_long_run = matches!(summed, Summed::LongRun(_));
    Ok(match given {
        Some(RowKind::Arc) => Per::Arc,
        Some(RowKind::Vertex) => Per::Vertex,
        None if is_long_run || summed.walks().end.members().len() <= 1 => Per::Vertex,
        Some(other) if is_long_run => refuse!(words!(
            "the long run has no rows per ",
            other.word(),
            "; give ",
            Setting::Per.to("vertex"),
            " or ",
            Setting::Per.to("arc")
        )),
        Some(RowKind::Start) => Per::Start,
        Some(RowKind::Tier) => Per::Tier,
        _ => Per::End,
    })
}

fn order(given: Option<SortKey>, per: Per, sums: &Sums) -> Result<RankedBy> {
    let walks = sums.summed.walks();
    let (has_blocks, has_ends) = (walks.blocks.is_some(), matches!(sums.summed, Summed::Between(_)));
    let possible = [
        (SortKey::Weight, RankedBy::Weight, per != Per::Tier),
        (SortKey::Onward, RankedBy::Onward, per == Per::Vertex && !has_blocks),
        (SortKey::Lost, RankedBy::Lost, has_ends && (per == Per::Vertex || (per == Per::Arc && !has_blocks))),
        (SortKey::Time, RankedBy::Time, per == Per::Vertex && walks.waits.is_some()),
        (SortKey::Net, RankedBy::Net, per == Per::Arc),
    ];
    let mut possible = possible.into_iter().filter(|(_, _, applies)| *applies);
    let Some(given) = given else {
        return Ok(if sums.baseline.is_some() { RankedBy::Change } else { RankedBy::Weight });
    };
    let others: Vec<String> = possible.clone().map(|(key, ..)| key.word()).collect();
    match possible.find(|(key, ..)| *key == given) {
        Some((_, order, _)) => Ok(order),
        None if others.is_empty() => {
            refuse!(words!("tiers stay in their order; leave out ", Setting::Sort.dropped()))
        }
        None => refuse!(words!(
            "these rows have no ",
            given.word(),
            "; choose other rows with ",
            Setting::Per,
            ", or give ",
            Setting::Sort,
            " one of: ",
            others.join(", ")
        )),
    }
}

pub(super) fn ask(session: &mut Session<'_>, sums: Sums) -> Result<ContributionsReport> {
    let per = per(session.options.per, &sums.summed)?;
    let (order, limit) = (order(session.options.sort, per, &sums)?, session.limit());
    let found = sums.solve(session, |job| {
        Contributions::new(&sums.summed, sums.baseline.as_ref(), per, order, limit, job)
    })?;
    session.note_lost_digits("every figure", found.values());
    match &sums.summed {
        Summed::Between(model) if !model.has_walks() && sums.baseline.is_none() => {
            session.remarks.push(no_walk(model))
        }
        _ if found.is_truncated => session.remarks.push(words!(
            "These are the first ",
            grouped(limit),
            " rows; raise ",
            Setting::Limit,
            " for more."
        )),
        _ => {}
    }
    let keys: Vec<Key> = found.rows.iter().map(|row| row.key).collect();
    let resampled =
        session.resampled(&sums.scenario, &sums.summed, &WeighedRows::Contributions(per, &keys))?;
    Ok(ContributionsReport { sums, per, found, resampled })
}

impl ContributionsReport {
    /// A part over the total.
    pub fn share(&self, part: &Value) -> Option<f64> {
        let total = &self.found.total;
        part.over(total).filter(|_| part.has_digits() && total.has_digits()).map(|share| share.re)
    }

    /// What one row is.
    pub fn noun(&self) -> &'static str {
        match (self.per, self.sums.summed.walks().blocks.is_some()) {
            (Per::Vertex, true) => "block",
            _ => self.word(),
        }
    }

    fn word(&self) -> &'static str {
        match self.per {
            Per::End => "end",
            Per::Start => "start",
            Per::Tier => "tier",
            Per::Vertex => "vertex",
            Per::Arc => "arc",
        }
    }

    fn title(&self) -> String {
        format!("Contributions {}, by {}", self.sums.scope(), self.noun())
    }

    /// How to read the table.
    pub fn legend(&self) -> &'static str {
        match (self.per, &self.sums.summed) {
            (Per::End, _) => "Each row holds the walks that end there.",
            (Per::Start, _) => "Each row holds the walks that start there.",
            (Per::Tier, _) => "Each row holds the walks of that many steps.",
            (Per::Vertex, Summed::Between(_)) => {
                "A walk counts once for each visit, so shares can add up to more than 100%. Lost is how far the total falls without that row."
            }
            (Per::Vertex, _) => "Inward is the stable distribution, and onward is the reproductive value.",
            (Per::Arc, _) => {
                "An arc's share is its elasticity: raising its weight by 1% raises the total by that many hundredths of a percent."
            }
        }
    }

    /// What a row means, in a sentence or two.
    pub fn sentence(&self, row: &Contribution) -> String {
        let (name, total) = (self.sums.label(row.key), self.sums.total_name());
        let part = |value: &Value| {
            self.share(value).map_or_else(|| format!("{value:.4}"), |share| percent(share.abs(), 1))
        };
        let way = |value: &Value| {
            if self.share(value).is_some_and(|share| share < 0.0) { "rises" } else { "falls" }
        };
        let share =
            self.share(&row.weight).map_or_else(|| format!("{:.4}", row.weight), |share| percent(share, 1));
        match (row.key, &row.lost, self.per) {
            (_, Some(lost), _) => format!("Without {name}, the {total} {} by {}.", way(lost), part(lost)),
            (Key::Tier(steps), ..) => format!("Walks of length {steps} give {share} of the {total}."),
            (_, _, Per::End) => format!("{share} of the {total} arises at {name}."),
            (_, _, Per::Start) => format!("{share} of the {total} starts at {name}."),
            (_, _, Per::Arc) => {
                let elasticity = self
                    .share(&row.weight)
                    .map_or("an unknown part".into(), |share| percent(share / 100.0, 3));
                format!("Raising {name} by 1% changes the {total} by {elasticity}.")
            }
            _ => format!("The steps out of {name} give {share} of the {total}."),
        }
    }
}

impl Render for ContributionsReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("rows")
    }

    fn data(&self) -> Datum<'_> {
        let found = &self.found;
        let mut fields = vec![("per", self.word().into()), ("total", (&found.total).into())];
        fields.extend(found.baseline.iter().flat_map(|baseline| comparison(&found.total, baseline)));
        let rate = self.sums.model().and_then(|model| model.reaction_rate(&found.total));
        fields.extend(rate.map(|rate| ("reaction_rate", Datum::Float(rate))));
        fields.extend(self.resampled.iter().flat_map(Resampled::fields));
        fields.extend([
            ("rows", self.table().records()),
            ("rest", found.rest.as_ref().map(difference).into()),
            ("truncated", found.is_truncated.into()),
        ]);
        Datum::Record(fields)
    }

    fn table(&self) -> Table<'_> {
        let (rows, per) = (&self.found.rows, self.per);
        let is_compared = self.found.baseline.is_some();
        let mut table = Table::new(rows.len());
        if per == Per::Tier {
            table.column("tier", ALL, |row| row);
        } else {
            table.column("key", ALL, |row| self.sums.key(rows[row].key)).headed(self.noun());
        }
        table.column("weight", ALL, |row| &rows[row].weight);
        table.column("baseline", ALL.only_if(is_compared), |row| rows[row].baseline.as_ref());
        table.column("change", ALL.only_if(is_compared), |row| {
            rows[row].baseline.as_ref().map(|baseline| difference(&rows[row].weight.minus(baseline)))
        });
        table.column("share", ALL, |row| self.share(&rows[row].weight).map(Datum::Share)).digits(2);
        self.resampled.iter().for_each(|resampled| resampled.add_columns(&mut table));
        type Figure = fn(&Contribution) -> &Option<Value>;
        let figures: [(&str, &[Per], Figure); 5] = [
            ("inward", &[Per::Vertex], |row| &row.inward),
            ("onward", &[Per::Vertex], |row| &row.onward),
            ("sensitivity", &[Per::Arc], |row| &row.sensitivity),
            ("lost", &[Per::Vertex, Per::Arc], |row| &row.lost),
            ("time", &[Per::Vertex], |row| &row.time),
        ];
        for (key, _, figure) in figures.into_iter().filter(|(_, kinds, _)| kinds.contains(&per)) {
            let formats = JSON | CSV | TEXT.only_if(rows.iter().any(|row| figure(row).is_some()));
            table.column(key, formats, move |row| figure(&rows[row]).as_ref()).digits(4);
        }
        if per == Per::Arc {
            table.column("net", ALL, |row| rows[row].net.as_ref().map(difference)).digits(4);
        }
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        writeln!(output, "{}\n{}", self.title(), self.sums.summary(&found.total, found.baseline.as_ref()))?;
        if let Some(rate) = self.sums.model().and_then(|model| model.rate_sentence(&found.total)) {
            writeln!(output, "{rate}")?;
        }
        if found.rows.is_empty() {
            return Ok(());
        }
        writeln!(output)?;
        self.table().text(output)?;
        let rest = found.rest.as_ref().filter(|_| found.is_truncated).and_then(|rest| self.share(rest));
        let rest = rest.map(|share| format!(" The other rows hold {}.", percent(share, 2)));
        writeln!(output, "\n{}{}", self.legend(), rest.unwrap_or_default())?;
        self.resampled.as_ref().map_or(Ok(()), |resampled| resampled.text(output))
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        let bar = |row: &Contribution| {
            let shown = row
                .baseline
                .as_ref()
                .map_or_else(|| row.weight.clone(), |baseline| row.weight.minus(baseline));
            let share = self.share(&shown).filter(|_| row.baseline.is_none());
            Bar {
                label: self.sums.label(row.key),
                parts: vec![shown.norm()],
                figure: share.map_or_else(|| format!("{shown:.4}"), |share| percent(share, 1)),
            }
        };
        let summary = self.sums.summary(&found.total, found.baseline.as_ref());
        bars(&self.title(), &summary, &[], &found.rows.iter().map(bar).collect::<Vec<_>>(), output)
    }
}
