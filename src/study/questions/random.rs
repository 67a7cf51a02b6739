//! `random`: a random walk.

use std::io::{self, Write};
use std::sync::Arc;

use crate::engine::{Function, Names, Vertex, random_start, random_walk};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, counted, spelled};
use crate::formats::walks::Kept;
use crate::formats::{Result, Setting, note, refuse, words};
use crate::layout::Render;
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;

pub(super) const DEFINITION: Definition = Definition {
    about: "Print a random walk",
    takes: &[
        Setting::From,
        Setting::FromFile,
        Setting::Blocks,
        Setting::Rates,
        Setting::Without,
        Setting::Steps,
        Setting::Seed,
    ],
    needs: &[Setting::Steps],
    ..Definition::new("random", Subject::Graph, ask)
};

pub(crate) struct RandomWalk {
    pub walk: Vec<Vertex>,
    pub seed: u64,
    pub names: Arc<Names>,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    let (scenario, seed) = (session.scenario(Kept::Chain)?, session.seed());
    let walks = session.steady(|job| scenario.endless_walks(Function::Walks, job))?;
    let graph = session.steady(|job| walks.of_parts(job))?;
    let from = match &walks.first_parts()[..] {
        [] if session.options.among([Setting::From, Setting::FromFile]).next().is_some() => {
            refuse!(words!("every start is lost; leave out ", Setting::Without.dropped()))
        }
        [] => random_start(&graph, seed),
        starts => starts[(seed % starts.len() as u64) as usize],
    };
    let steps = session.options.steps.unwrap_or_default();
    let walk = random_walk(&graph, from, steps, seed)?;
    if walk.len() <= steps {
        let last = spelled(graph.name(walk[walk.len() - 1]));
        session.notices.push(note!(
            "the walk ends after ",
            counted(walk.len() - 1, "step"),
            ", because no arc leaves {last}"
        ));
    }
    Ok(Arc::new(RandomWalk { walk, seed, names: graph.shared_names() }))
}

impl Render for RandomWalk {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![("walk", Datum::walk(&self.walk, &self.names)), ("seed", self.seed.into())])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", WalkText::new(&self.names, &self.walk))
    }
}
