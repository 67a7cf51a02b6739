//! The model that another is compared with.

use std::sync::Arc;

use super::resolved::{Scenario, kept};
use super::source::AsRead;
use crate::engine::{End, Graph, Job};
use crate::formats::notation::{counted, some_of};
use crate::formats::walks::Kept;
use crate::formats::{Error, Input, Notice, Options, Result, Setting, Topic, note, refuse, words};

impl Scenario {
    /// `None` unless the options name one. It is read when it is first asked for.
    pub fn baseline(&self, job: &Job) -> Result<Option<&Arc<Self>>> {
        if self.options.against.is_none() && self.options.against_sheet.is_none() {
            return Ok(None);
        }
        let read = || self.read_baseline(job).map(Arc::new).map_err(|error| error.about(Setting::Against));
        kept(&self.baseline, read).map(Some)
    }

    fn read_baseline(&self, job: &Job) -> Result<Self> {
        let mut options = Options { against: None, against_sheet: None, ..self.options.clone() };
        let own_file = options.graph.take().filter(|path| !path.as_os_str().is_empty());
        let Some(path) = self.options.against.clone().or(own_file) else {
            refuse!(words!("this model comes from no workbook; name the baseline's with ", Setting::Against));
        };
        let read = |options: &Options| {
            let source = AsRead::read(Input::of(options)?, Kept::Chain, job)?;
            source.ok_or_else(|| Error::new("no baseline was given"))
        };
        if path.extension().is_some_and(|ending| ending == "ron" || ending == "json") {
            let mut bare = options.clone();
            bare.retain(|setting| setting.topic() == Topic::Run);
            let saved = read(&Options { graph: Some(path.clone()), ..bare.clone() })?;
            if !saved.document.framing.start.is_empty() && !saved.document.framing.end.is_empty() {
                return Self::resolve(saved.into(), bare, job);
            }
        }
        options.sheet = self.options.against_sheet.clone().or(options.sheet);
        if self.source.input.graph.is_none() && self.source.input.walks.is_some() {
            options.walks = vec![path];
        } else {
            (options.graph, options.walks) = (Some(path), Vec::new());
        }
        let mut source = read(&options)?;
        // What this model's own file says of its ends holds for the baseline too.
        let (saved, graph) = (&self.source.document, &source.document.graph);
        if source.document.framing == Default::default() {
            let mut framing =
                saved.framing.carried(graph, |vertex| graph.vertex(saved.graph.name(vertex)))?;
            framing.end_factors = End::default();
            source.document.framing = framing;
        }
        Self::resolve(source.into(), options, job)
    }

    /// Names the vertices that only one side has.
    pub fn differences_from(&self, baseline: &Self) -> Vec<Notice> {
        let only_in = |side: &str, graph: &Graph, other: &Graph| {
            let names = graph.names().iter().filter(|name| other.vertex(name).is_none());
            let count = names.clone().count();
            (count > 0).then(|| note!("only the {side} has ", counted(count, "vertex"), ": ", some_of(names)))
        };
        let (graph, old_graph) = (&self.document.graph, &baseline.document.graph);
        [only_in("model", graph, old_graph), only_in("baseline", old_graph, graph)]
            .into_iter()
            .flatten()
            .collect()
    }
}
