//! The cycles of a model.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{CycleList, CycleTurns, Function, Job, Model, Signature, Walks};
use crate::formats::datum::Datum;
use crate::formats::notation::rounded;
use crate::formats::walks::Kept;
use crate::formats::{Result, Setting, Words, refuse, words};
use crate::layout::bars::{Bar, bars, chained};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, TEXT, Table};
use crate::layout::{Output, Render};
use crate::study::Scenario;
use crate::study::models::{against_divergence, no_walk};
use crate::study::questions::routes::USUAL_ROUTES;
use crate::study::session::Session;

#[derive(Clone)]
pub(crate) struct TurnsReport {
    /// Unless they are those of the long run.
    pub model: Option<Arc<Model>>,
    pub found: CycleList,
}

impl TurnsReport {
    pub fn between(model: &Arc<Model>, limit: usize, job: &Job) -> Result<Self> {
        if model.function != Function::Walks {
            refuse!(words!(
                "only a sum of walks has cycles with shares; leave out ",
                Setting::Function.dropped()
            ));
        }
        match CycleList::between(model, limit, job)? {
            Some(found) => Ok(Self { model: Some(model.clone()), found }),
            None if model.walks.has_signs() => refuse!(
                "the sum does not converge absolutely, so its cycles have no shares; the breakdown takes such a sum"
            ),
            None => refuse!(words!(
                "the sum diverges, so its cycles have no shares. ",
                against_divergence(model),
                " Or ask for ",
                Setting::LongRun
            )),
        }
    }

    pub fn in_the_long_run(scenario: &Scenario, limit: usize, job: &Job) -> Result<Self> {
        let walks = Walks { blocks: None, ..scenario.endless_walks(Function::Walks, job)? };
        let found = CycleList::in_the_long_run(&walks, limit, job)
            .map_err(|error| scenario.with_a_way_to_one_class(error))?;
        Ok(Self { model: None, found })
    }

    /// Why the list is empty, or not all certain.
    pub fn advice(&self) -> Option<Words> {
        let found = &self.found;
        match &self.model {
            Some(model) if !model.has_walks() => Some(no_walk(model)),
            _ if found.is_complete && found.cycles.is_empty() => {
                Some("These walks have no cycles: each is its own base path.".into())
            }
            _ if found.cycles.is_empty() => Some(words!(
                "The search ended before it found a cycle; a greater ",
                Setting::Budget,
                " searches for longer."
            )),
            _ if found.certain < found.cycles.len() => Some(words!(
                "The search ended before those marked ? were proved to be the heaviest; a greater ",
                Setting::Limit,
                " searches for longer."
            )),
            _ => None,
        }
    }
}

pub(crate) fn ask(session: &mut Session<'_>) -> Result<TurnsReport> {
    let options = &session.options;
    if options.signatures.iter().any(|signature| !signature.is_maximal()) {
        refuse!(words!("a model's cycles do not depend on a signature; drop ", Setting::Signature.dropped()));
    }
    if let Some(unused) = options.among([Setting::Sort, Setting::Cases]).next() {
        refuse!(words!(unused, " is for the cycles of recorded walks; leave out ", unused.dropped()));
    }

    let limit = options.limit.unwrap_or(USUAL_ROUTES);
    let report = if session.is_about_the_long_run()? {
        let scenario = session.scenario(Kept::Chain)?;
        let scenario = session.weighed(&scenario)?;
        scenario.check_long_run()?;
        session.clock.share(1.0, |job| TurnsReport::in_the_long_run(&scenario, limit, job))
    } else {
        let (_, model) = session.model_with_shares(&Signature::default())?;
        // Blocks may name the ends, but a cycle is one of single vertices.
        let model = if model.walks.blocks.is_some() { Arc::new(model.without_blocks()) } else { model };
        session.clock.share(1.0, |job| TurnsReport::between(&model, limit, job))
    };
    let report = report.map_err(|error| session.clock.explained(error, "the size of the graph"))?;

    if !report.found.is_complete && report.found.cycles.len() < limit {
        session.cut_short = report.advice();
    }
    session.note_lost_digits("every cycle's turns", report.found.cycles.iter().map(|cycle| &cycle.turns));
    session.remarks.extend(report.advice());
    Ok(report)
}

impl TurnsReport {
    /// What the shares are of.
    pub(crate) fn measure(&self) -> &'static str {
        if self.found.has_times { "time" } else { "steps" }
    }

    fn title(&self) -> String {
        match self.model.as_ref().map(|model| model.end_names()) {
            Some([from, to]) => format!("Cycles of the walks from {from} to {to}"),
            None => "Cycles in the long run".into(),
        }
    }

    fn summary(&self) -> String {
        let found = &self.found;
        let turns = match (found.is_long_run, found.has_times) {
            (true, true) => "for a unit of time",
            (true, false) => "for a step",
            (false, _) => "for a mean walk",
        };
        let means = found.means.clause().strip_prefix(", and ").map(|means| format!(" The walks {means}."));
        let growth = found.growth.map(|growth| format!("The growth rate is {}. ", rounded(growth, 10)));
        let signs = if found.has_signs {
            " Some weights are negative, so cycles rank by the size of their shares."
        } else {
            ""
        };
        format!(
            "{}Shares are of all the {}, and turns are {turns}.{}{signs}",
            growth.unwrap_or_default(),
            self.measure(),
            means.unwrap_or_default()
        )
    }
}

impl Render for TurnsReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("cycles")
    }

    fn data(&self) -> Datum<'_> {
        let found = &self.found;
        let [length, time] = [found.means.length, found.means.time].map(|mean| mean.map(|mean| mean.re));
        Datum::Record(vec![
            ("cycles", self.table().records()),
            ("certain", found.certain.into()),
            ("complete", found.is_complete.into()),
            ("remainder", Datum::Share(found.remainder())),
            ("mean_length", length.into()),
            ("mean_time", time.into()),
            ("growth", found.growth.into()),
        ])
    }

    fn table(&self) -> Table<'_> {
        let CycleList { cycles, certain, names, .. } = &self.found;
        let mut table = Table::new(cycles.len());
        table.column("", TEXT, move |row| {
            Datum::Decimal(format!("{}{}", row + 1, if row < *certain { "" } else { "?" }))
        });
        table.column("cycle", ALL, |row| Datum::walk(&cycles[row].cycle, names));
        table.column("turns", ALL, |row| &cycles[row].turns).digits(4);
        table
            .column("share", ALL, |row| {
                Some(&cycles[row].share)
                    .filter(|share| share.has_digits())
                    .map(|share| Datum::Share(share.floats()[0].re))
            })
            .digits(2);
        table.column("net", ALL, |row| cycles[row].net);
        table.column("certain", CSV, move |row| row < *certain);
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if found.cycles.is_empty() {
            return Ok(());
        }
        writeln!(output, "{}\n{}\n", self.title(), self.summary())?;
        self.table().text(output)?;
        let rest = match (found.is_long_run, found.is_complete) {
            (true, true) => return writeln!(output, "\nThere are no other cycles."),
            (true, false) => "The other cycles hold",
            (false, true) => "There are no other cycles. The base paths hold",
            (false, false) => "The other cycles and the base paths hold",
        };
        let proof = if found.certain == found.cycles.len() && !found.is_complete {
            " The search proves that none of those holds more than any of these."
        } else {
            ""
        };
        writeln!(output, "\n{rest} {}.{proof}", percent(found.remainder(), 2))
    }

    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        let bar = |row: &CycleTurns| Bar {
            label: chained(&row.cycle, &self.found.names),
            parts: vec![row.share.norm()],
            figure: percent(row.signed_share(), 1),
        };
        bars(
            &self.title(),
            &self.summary(),
            &[],
            &self.found.cycles.iter().map(bar).collect::<Vec<_>>(),
            output,
        )
    }
}
