//! `routes`: the heaviest routes of a sum.

use std::io::{self, Write};
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use num_complex::Complex64;

use crate::engine;
use crate::engine::contributions::Summed;
use crate::engine::resampling::WeighedRows;
use crate::engine::{Caveat, Job, Model, Route, Routes, Signature};
use crate::formats::datum::Datum;
use crate::formats::notation::{counted, formal_label, rounded};
use crate::formats::{Result, Setting, Words, refuse, words};
use crate::layout::diagram::{Diagram, Link};
use crate::layout::figures::percent;
use crate::layout::table::{ALL, CSV, JSON, TEXT, Table, difference};
use crate::layout::{Output, Render};
use crate::study::checked::recurrence_of;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::models::{against_divergence, no_walk};
use crate::study::resampled::Resampled;
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "List the heaviest routes between two ends, and prove how many are the heaviest of all",
    takes_a_model: true,
    takes: &[
        Setting::Signature,
        Setting::Limit,
        Setting::Cover,
        Setting::Function,
        Setting::Exact,
        Setting::Resample,
        Setting::Seed,
    ],
    defaults: &[(Setting::Signature, "max")],
    outputs: &[Output::Text, Output::Json, Output::Csv, Output::Svg],
    ..Definition::new("routes", Subject::Graph, ask)
};

pub(crate) const USUAL_ROUTES: usize = 20;
const MOST_TO_COVER: usize = 100_000;

#[derive(Clone)]
pub(crate) struct RoutesReport {
    pub model: Arc<Model>,
    pub signature: Signature,
    pub found: Routes,
    resampled: Option<Resampled>,
}

impl RoutesReport {
    /// With a share to `cover`, only as many as reach it.
    pub fn find(
        model: &Arc<Model>,
        signature: &Signature,
        (limit, cover): (usize, Option<f64>),
        job: &Job,
        publish: &mut dyn FnMut(Self),
    ) -> engine::Result<Self> {
        let report =
            |found| Self { model: model.clone(), signature: signature.clone(), found, resampled: None };
        let publish = &mut |found| publish(report(found));
        match cover {
            Some(share) => model.routes_covering(share, signature, limit, job, publish).map(report),
            None => model.routes(signature, limit, job, publish).map(report),
        }
    }

    /// How many of the first routes a drawing has room for.
    pub fn drawable(&self) -> usize {
        const MOST_STEPS: usize = 200;
        /// A route with under this share of the first one's weight would only be clutter.
        const FAINT: f64 = 0.005;
        let mut steps = 0;
        let fits = |route: &&Route| {
            steps += route.core.len();
            steps <= MOST_STEPS && route.weight.norm() >= FAINT * self.found.routes[0].weight.norm()
        };
        self.found.routes.iter().take(USUAL_ROUTES).take_while(fits).count()
    }

    /// What is the matter with the routes, if anything is, in one sentence.
    pub fn remark(&self) -> Option<String> {
        let [from, to] = self.model.end_names();
        Some(match self.found.caveat? {
            Caveat::NoPath => format!("No path leads from {from} to {to}."),
            Caveat::Diverges if self.found.routes.is_empty() => {
                format!("The sum from {from} to {to} diverges, so its routes have no weights.")
            }
            Caveat::Diverges if self.found.certain > 0 => {
                "The sum diverges, so these weights are formal.".into()
            }
            Caveat::Diverges => {
                "The sum diverges, so these are only the shortest cores, with formal weights.".into()
            }
            Caveat::NoBound => {
                "Nothing bounds the longer cores here, so these are only the heaviest of the shortest.".into()
            }
            Caveat::ThinlySpread => {
                "The weight is spread too thinly for the search to prove any route the heaviest.".into()
            }
            Caveat::CutShort => "The search was stopped before it proved any route the heaviest.".into(),
            Caveat::Underflows => {
                "Some weights are too small for floating point, and have lost their digits.".into()
            }
        })
    }

    /// That remark, and what to do about it.
    pub fn advice(&self) -> Option<Words> {
        use Setting::{Blocks, Budget, Exact, Limit, Scale};
        let mend = match self.found.caveat? {
            Caveat::NoPath => return Some(no_walk(&self.model)),
            Caveat::Diverges => against_divergence(&self.model),
            Caveat::NoBound => words!("The terms of the sum cover every core of each length."),
            Caveat::ThinlySpread
                if self.signature.is_maximal()
                    && (self.model.walks.waits.is_some() || self.model.walks.graph.is_chain()) =>
            {
                words!(
                    "By ",
                    Blocks,
                    " of states, routes are fewer and heavier; and the breakdown accounts for all of them."
                )
            }
            Caveat::ThinlySpread if self.signature.is_maximal() => {
                words!("Lower ", Scale, " to favour short routes, or raise ", Limit, " to search for longer.")
            }
            Caveat::ThinlySpread => {
                words!("With ", Setting::Signature.to("max"), ", routes are fewer and heavier.")
            }
            Caveat::CutShort => words!("Raise ", Budget, ", or lower ", Limit, " or the signature."),
            Caveat::Underflows => words!("Raise ", Scale, ", or add ", Exact.on(), "."),
        };
        Some(words!(self.remark(), " ", mend))
    }
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let cover = session.options.cover.map(|share| share.0);
    let (signature, limit) = (
        session.signature(None)?,
        session.options.limit.unwrap_or(if cover.is_some() { MOST_TO_COVER } else { USUAL_ROUTES }),
    );
    let (scenario, model) = session.model_with_shares(&signature)?;
    session.check_resampling(&scenario)?;
    if session.options.resample.is_some() && model.walks.blocks.is_some() && !signature.is_maximal() {
        refuse!(words!(
            "routes of blocks are resampled only at max; leave out ",
            Setting::Signature.dropped(),
            " or ",
            Setting::Resample.dropped()
        ));
    }
    let to_lower = words!(Setting::Limit, " or the signature");
    let mut report = session.clock.run(to_lower, |job| {
        RoutesReport::find(&model, &signature, (limit, cover), job, &mut |part| session.publish(part))
    })?;
    if report.found.converges_absolutely == Some(true) {
        let cores: Vec<_> = report.found.routes.iter().map(|route| route.core.clone()).collect();
        report.resampled = session.resampled(
            &scenario,
            &Summed::Between(model.clone()),
            &WeighedRows::Routes(&cores, &signature),
        )?;
    }
    let found = &report.found;
    let has_no_weights = found.caveat == Some(Caveat::Diverges) && found.routes.is_empty() && limit > 0;
    if has_no_weights
        && signature.is_maximal()
        && let Some(mend) = recurrence_of(&model)
    {
        refuse!(words!("the routes have no weights, since a dressed vertex is singular. ", mend));
    }
    session
        .note_lost_digits("every weight", found.routes.iter().map(|route| &route.weight).chain(&found.total));
    session.remarks.extend(report.advice());
    if found.caveat == Some(Caveat::CutShort) && found.routes.len() < limit {
        session.cut_short = report.advice();
    }
    if let Some(share) = cover.filter(|&share| found.covering(share).is_none()) {
        let covered = found
            .routes
            .iter()
            .map(|route| route.share.map(|share| share.re))
            .sum::<Option<f64>>()
            .map(|covered| format!(", but {}%", rounded(100.0 * covered, 4)));
        session.remarks.push(words!(
            "These routes do not cover ",
            rounded(100.0 * share, 6),
            "%",
            covered,
            "; raise ",
            Setting::Limit,
            " or ",
            Setting::Budget,
            "."
        ));
    }
    Ok(Arc::new(report))
}

impl RoutesReport {
    fn certainty(&self) -> Option<String> {
        let found = &self.found;
        Some(match found.certain {
            0 => return None,
            _ if found.is_complete => "There are no other routes.".into(),
            all if all == found.routes.len() => {
                "The search proves that, with these weights, no other route outweighs any of these.".into()
            }
            some => format!(
                "The search proves the first {} heaviest, with these weights. Others may outweigh those marked ?.",
                counted(some, "route")
            ),
        })
    }
}

impl Render for RoutesReport {
    fn main_list(&self) -> Option<&'static str> {
        Some("routes")
    }

    fn data(&self) -> Datum<'_> {
        let [_, from, to] = self.model.fields();
        let mut fields = vec![
            ("signature", (&self.signature).into()),
            from,
            to,
            ("total", self.found.total.as_ref().into()),
            ("routes", self.table().records()),
            ("certain", self.found.certain.into()),
            ("complete", self.found.is_complete.into()),
            ("absolutely_convergent", self.found.converges_absolutely.into()),
            ("remark", self.remark().into()),
            ("mean_length", self.model.figure(self.found.means.length, Datum::Float).into()),
            ("mean_time", self.model.figure(self.found.means.time, Datum::Float).into()),
            ("remainder", self.found.remainder().as_ref().map(difference).into()),
        ];
        let rate = self.found.total.as_ref().and_then(|flux| self.model.reaction_rate(flux));
        fields.extend(rate.map(|rate| ("reaction_rate", Datum::Float(rate))));
        fields.extend(self.resampled.iter().flat_map(Resampled::fields));
        Datum::Record(fields)
    }

    fn table<'a>(&'a self) -> Table<'a> {
        let Routes { routes, certain, converges_absolutely, .. } = &self.found;
        let figure = |number, real| self.model.figure(number, real);
        let has_times = self.model.walks.waits.is_some();
        let mut so_far = Some(Complex64::ZERO);
        let cumulative: Vec<_> = routes
            .iter()
            .map(|route| {
                so_far = so_far.zip(route.share).map(|(before, share)| before + share);
                so_far
            })
            .collect();
        let mut table = Table::new(routes.len());
        table.column("", TEXT, move |row| {
            Datum::Decimal(format!("{}{}", row + 1, if row < *certain { "" } else { "?" }))
        });
        table.column("core", ALL, |row| Datum::walk(&routes[row].core, self.model.names())).headed("route");
        table
            .column("weight", ALL, |row| &routes[row].weight)
            .named(format!("weight{}", formal_label(*converges_absolutely)));
        table.column("share", ALL, move |row| figure(routes[row].share, Datum::Share)).digits(2);
        if let Some(resampled) = &self.resampled {
            resampled.add_columns(&mut table);
            table.column("first", ALL, |row| Datum::Share(resampled.intervals.first[row])).digits(1);
        }
        table
            .column("cumulative_share", CSV | TEXT, move |row| figure(cumulative[row], Datum::Share))
            .headed("cumulative")
            .digits(2);
        table.column("mean_length", ALL, move |row| figure(routes[row].means.length, Datum::Float));
        table.column("certain", CSV, move |row| row < *certain);
        table.column("mean_time", JSON | CSV | TEXT.only_if(has_times), move |row| {
            figure(routes[row].means.time, Datum::Float)
        });
        table.column("bare", JSON | CSV, |row| routes[row].bare.as_ref());
        table.column("multiplier", ALL, move |row| {
            figure(routes[row].multiplier().filter(|_| routes[row].weight.is_right()), Datum::Float)
        });
        table
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let found = &self.found;
        if found.caveat == Some(Caveat::NoPath) || (found.total.is_none() && found.routes.is_empty()) {
            return Ok(());
        }
        let [from, to] = self.model.end_names();
        writeln!(output, "Routes from {from} to {to}, under {}", self.signature)?;
        match (&found.total, found.converges_absolutely) {
            (Some(total), Some(true)) => writeln!(
                output,
                "{}{}.",
                self.model.total_clause(total),
                self.model.means_clause(found.means)
            )?,
            (Some(total), _) => writeln!(output, "The direct value is {total:.10}.")?,
            (None, _) => {}
        }
        if let Some(rate) = found.total.as_ref().and_then(|flux| self.model.rate_sentence(flux)) {
            writeln!(output, "{rate}")?;
        }
        if !found.routes.is_empty() {
            writeln!(output)?;
            self.table().text(output)?;
            writeln!(output)?;
        }
        self.certainty().map_or(Ok(()), |certainty| writeln!(output, "{certainty}"))?;
        if let Some(resampled) = &self.resampled {
            resampled.text(output)?;
            writeln!(
                output,
                "First is the share of the draws in which a route is the heaviest of those listed."
            )?;
        }
        Ok(())
    }

    /// The first routes, as a flow.
    fn other(&self, _: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        Diagram::of_routes(self, self.drawable()).write(Output::Svg, output)
    }
}

impl Diagram {
    /// The arcs of some routes, each with the share of all those that take it.
    pub fn of_routes(report: &RoutesReport, count: usize) -> Self {
        let routes = &report.found.routes[..count.min(report.found.routes.len())];
        let mut shares = IndexMap::<_, Option<f64>>::new();
        for route in routes {
            for arc in route.core.windows(2).map(|step| (step[0], step[1])).collect::<IndexSet<_>>() {
                let share = shares.entry(arc).or_insert(Some(0.0));
                *share = share.zip(route.share.map(|share| share.re)).map(|(before, more)| before + more);
            }
        }
        let link = |((from, to), share): (_, Option<f64>)| Link {
            from,
            to,
            strength: share.map_or(0.0, f64::abs),
            label: share.map(|share| percent(share, 1)).unwrap_or_default(),
        };
        let ([from, to], covered) = (
            report.model.end_names(),
            routes.iter().map(|route| route.share.map(|share| share.re)).sum::<Option<f64>>(),
        );
        let covered = covered.map(|share| {
            format!(", with {} of the sum. An arc has the share of those that take it", percent(share, 1))
        });
        Self {
            title: format!("From {from} to {to}"),
            subtitle: format!(
                "The heaviest {}{}.",
                counted(routes.len(), "route"),
                covered.unwrap_or_default()
            ),
            ..Self::new(
                report.model.names().clone(),
                routes.iter().map(|route| route.core[0]).collect(),
                shares.into_iter().map(link).collect(),
            )
        }
    }
}
