//! Questions about a graph as a whole.

use std::sync::Arc;

use super::session::Session;
use crate::engine::{
    ABOUT_A_SECOND, ErrorKind, Function, ModelSettings, Names, Signature, Vertex, maximum_signature,
    random_start, random_walk,
};
use crate::formats::graph::{has_fractions, with_floats};
use crate::formats::notation::{counted, spelled};
use crate::formats::walks::Kept;
use crate::formats::{Document, Result, Setting, note, refuse, warning, words};

pub(crate) struct RandomWalk {
    pub walk: Vec<Vertex>,
    pub seed: u64,
    pub names: Arc<Names>,
}

pub(crate) struct InfoReport {
    pub document: Document,
    /// The graph's maximum signature, if it was found.
    pub maximum: Option<Signature>,
}

pub(super) fn random(session: &mut Session) -> Result<RandomWalk> {
    let (document, seed) = (session.graph(Kept::Chain)?, session.seed());
    let walks = document.framing.changed(&document.graph, Function::Walks)?;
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
    Ok(RandomWalk { walk, seed, names: graph.shared_names() })
}

pub(super) fn info(session: &mut Session) -> Result<InfoReport> {
    let document = session.graph(Kept::First)?;

    // A fixed amount of work gives the same answer on every machine.
    let work = session.clock.budget.time.map_or(ABOUT_A_SECOND, |_| u64::MAX);
    let maximum = session.clock.steady(|job| maximum_signature(&document.graph, &job.allowing(work)));
    match &maximum {
        Ok(_) => {}
        Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error.clone().into()),
        Err(error) if error.kind() == ErrorKind::BudgetSpent => {
            session.remarks.push(words!(
                "A larger ",
                Setting::Budget,
                " searches on for the maximum signature."
            ));
        }
        Err(error) => session.remarks.push(words!("The maximum signature is unknown: {error}.")),
    }
    Ok(InfoReport { document, maximum: maximum.ok() })
}

pub(super) fn convert(session: &mut Session) -> Result<Document> {
    let mut document = session.graph(Kept::All)?;
    document.graph.check_listable()?;
    // With ends it is a model, whose blocks are saved as such. Without, they are made into matrix weights.
    let has_ends = !document.framing.start.is_empty() || !document.framing.end.is_empty();
    if !has_ends && session.options.among([Setting::Blocks, Setting::Without]).next().is_some() {
        let walks = document.framing.changed(&document.graph, Function::Walks)?;
        let graph = session.steady(|job| walks.of_parts(job))?;
        if !document.walks.is_empty() || document.cases.is_some() {
            session.tell(
                &document.name,
                &[warning!("its walks are those of the graph as it was, and are left out")],
            )?;
        }
        document =
            Document { graph, framing: ModelSettings::default(), walks: Vec::new(), cases: None, ..document };
    }
    if session.options.floats && has_fractions(&document.graph) {
        document.graph = with_floats(&document.graph)?;
    }
    Ok(document)
}
