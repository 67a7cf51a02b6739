//! A scenario, and how one is made from another when an option changes.

use std::sync::{Arc, OnceLock};

use super::changes::{self, CHANGES};
use super::kinds;
use super::source::AsRead;
use crate::Titles;
use crate::engine::{
    End, ErrorKind, Function, Graph, Job, Model, ModelSettings, Precision, Vertex, Walks, Weight,
};
use crate::formats::notation::Vocabulary;
use crate::formats::walks::WalkFile;
use crate::formats::{Advice, Document, Error, Options, Remedy, Result, Setting, Topic, refuse, words};
use crate::study::checked::CheckedSum;
use crate::study::recorded::Recorded;

/// What a question is about. Whatever takes a solve is worked out when it is first needed, and then kept.
pub(crate) struct Scenario {
    pub source: Arc<AsRead>,
    /// As the user gave them.
    pub given: Options,
    /// The same, with the files' names, and with the options that the file itself holds.
    pub options: Options,
    /// With every change but the scale, and with the model's settings. Its notices tell how it was read.
    pub document: Document,
    pub log: Option<Recorded>,
    /// The graph before its rows were made to sum to 1.
    pub(super) unnormalised: Graph,
    /// What [`Self::weighed`] gives, unless that is this scenario itself.
    pub(super) weighed: OnceLock<Option<Arc<Self>>>,
    pub(super) baseline: OnceLock<Arc<Self>>,
    scaled: OnceLock<Scaled>,
    model: OnceLock<Arc<Model>>,
    /// The direct value of its sum, once the explorer has worked that out for all its series.
    pub checked_sum: OnceLock<Arc<CheckedSum>>,
}

struct Scaled {
    factor: Option<Weight>,
    graph: Graph,
}

/// The options that [`Document::frame`] heeds.
fn framing_options() -> impl Iterator<Item = Setting> {
    Setting::about(&[Topic::Model]).chain([Setting::Labels])
}

/// Like `OnceLock::get_or_init`, for work that can fail.
pub(super) fn kept<T>(cell: &OnceLock<T>, work: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    work().map(|value| cell.get_or_init(|| value))
}

impl Scenario {
    /// Takes time linear in the graph, and reads any files of labels, blocks and ends.
    pub fn resolve(source: Arc<AsRead>, given: Options, job: &Job) -> Result<Self> {
        let mut document = source.document.clone();
        let options = kinds::implied(&given, &document)?;
        let unnormalised = changes::change(&mut document, &options, job)?;
        document.frame(&options, job)?;
        document.drop_smaller_parts()?;
        kinds::stop_on_arrival(&mut document, &options);
        // Recorded walks may visit the vertices that were dropped.
        let log =
            source.added_log.as_ref().or(source.document.cases.as_ref()).filter(|_| document.kept.is_none());
        let log = log.map(|log| Recorded::new(log.clone(), document.graph.shared_names()));
        Self::of_parts(source, given, document, unnormalised, log)
    }

    fn of_parts(
        source: Arc<AsRead>,
        given: Options,
        document: Document,
        unnormalised: Graph,
        log: Option<Recorded>,
    ) -> Result<Self> {
        let mut options =
            Options { function: kinds::implied(&given, &source.document)?.function, ..given.clone() };
        options.graph.clone_from(&source.input.graph);
        options.walks = source.input.walks.as_ref().map(WalkFile::paths).unwrap_or_default();
        if let Some(file) = &source.input.walks {
            options.copy_from(&file.reading, Setting::about(&[Topic::Log, Topic::Filter]));
        }
        for (&setting, value) in source.document.options.iter().filter(|(setting, _)| !given.has(**setting)) {
            options.set(setting, value)?;
        }
        if let Some(scale) = options.scale()? {
            document.parameters.weight_of(scale).map_err(|error| error.about(Setting::Scale))?;
        }
        Ok(Self {
            source,
            given,
            options,
            document,
            log,
            unnormalised,
            weighed: OnceLock::new(),
            baseline: OnceLock::new(),
            scaled: OnceLock::new(),
            model: OnceLock::new(),
            checked_sum: OnceLock::new(),
        })
    }

    /// The same files under other options, none of which may be about reading. Only the steps whose options
    /// differ are taken again, so a new scale or a new end costs nothing like a new graph.
    pub fn with(&self, remedy: &Remedy, job: &Job) -> Result<Self> {
        let mut given = self.given.clone();
        given.apply(remedy)?;
        let source = self.without_saved(remedy, &given);
        // Ends and blocks are joined to all the file's vertices, some of which may have gone.
        if self.document.kept.is_some()
            || !given.agree_on(&self.given, CHANGES)
            || !given.agree_on(&self.given, [Setting::Labels])
        {
            return Self::resolve(source, given, job);
        }
        let mut document = self.document.clone();
        if !given.agree_on(&self.given, framing_options()) || !Arc::ptr_eq(&source, &self.source) {
            let end_factors = document.framing.end_factors;
            document.framing = ModelSettings { end_factors, ..source.document.framing.clone() };
            document.end_names.clone_from(&source.document.end_names);
            document.has_start_weights = source.document.has_start_weights;
            document.notices.clone_from(&source.document.notices);
            let options = Options { labels: None, ..kinds::implied(&given, &source.document)? };
            document.frame(&options, job)?;
            kinds::stop_on_arrival(&mut document, &options);
        }
        Self::of_parts(source, given, document, self.unnormalised.clone(), self.log.clone())
    }

    /// No option can take back what a file has saved, so dropping one of those is an edit of the file.
    fn without_saved(&self, remedy: &Remedy, given: &Options) -> Arc<AsRead> {
        let saved = &self.source.document;
        let (mut model, mut options) = (saved.framing.clone(), saved.options.clone());
        let is_replaced = |settings: &[Setting]| settings.iter().any(|&setting| given.has(setting));
        for (setting, _) in remedy.parts().iter().filter(|(_, advice)| *advice == Advice::Drop) {
            match setting {
                Setting::From if !is_replaced(&[Setting::From, Setting::FromFile]) => {
                    model.start = End::default()
                }
                Setting::To if !is_replaced(&[Setting::To, Setting::ToFile]) => model.end = End::default(),
                Setting::Without => model.without.clear(),
                _ if given.has(*setting) => {}
                Setting::Blocks => model.blocks = None,
                Setting::Rates => model.rates = false,
                Setting::Dt => model.frame_time = None,
                Setting::Absorb => model.absorb = false,
                Setting::Reactive => model.reactive = false,
                _ => _ = options.shift_remove(setting),
            }
        }
        if model == saved.framing && options == saved.options {
            return self.source.clone();
        }
        let mut document = Document { framing: model, options, ..saved.clone() };
        for (name, end) in document.end_names.iter_mut().zip([&document.framing.start, &document.framing.end])
        {
            name.take_if(|_| end.is_empty());
        }
        Arc::new(AsRead { document, is_edited: true, ..AsRead::clone(&self.source) })
    }

    /// The graph that edits are made in: the file's own, under its labels. No vertex may have been dropped.
    pub fn unchanged_graph(&self) -> Graph {
        self.source.document.graph.with_names(self.document.graph.shared_names())
    }

    /// On an edited graph. `moved` gives each old vertex's new place, unless it is gone. Options name vertices
    /// and files that may no longer fit, so what they came to becomes a part of the document.
    pub fn edited(
        &self,
        graph: Graph,
        walks: Vec<Vec<Vertex>>,
        moved: impl Fn(Vertex) -> Option<Vertex>,
        job: &Job,
    ) -> Result<Self> {
        let framing = self.document.framing.carried(&graph, moved)?;
        let parameters = self.document.parameters.clone();
        // The further rows of a table have a value for each of the old vertices.
        let matrix = self
            .document
            .matrix
            .clone()
            .filter(|_| graph.vertex_count() == self.document.graph.vertex_count());
        let document = Document {
            graph: parameters.bind(&graph)?,
            matrix,
            unexplained_stops: Vec::new(),
            has_start_weights: self.document.has_start_weights,
            end_names: self.document.end_names.clone(),
            walks,
            framing,
            parameters,
            ..self.source.document.clone()
        };
        let mut given = self.given.clone();
        framing_options().for_each(|setting| given.clear(setting));
        Self::resolve(
            Arc::new(AsRead { document, is_edited: true, ..AsRead::clone(&self.source) }),
            given,
            job,
        )
    }

    /// With the walks of another file on its graph.
    pub fn with_walks(&self, file: WalkFile, job: &Job) -> Result<Self> {
        if self.document.kept.is_some() {
            refuse!(words!("recorded walks need the whole graph; leave out ", Setting::Connected.dropped()));
        }
        let (log, notices) = file.log(Vocabulary::Graph(&self.document.graph), true, job)?;
        let mut source = AsRead::clone(&self.source);
        let mut document = self.document.clone();
        source.document.tell(notices.clone());
        document.tell(notices);
        let log = Arc::new(log);
        (source.input.walks, source.added_log) = (Some(file), Some(log.clone()));
        let recorded = Recorded::new(log, document.graph.shared_names());
        Self::of_parts(source.into(), self.given.clone(), document, self.unnormalised.clone(), Some(recorded))
    }

    /// With a symbol of its own for the weight of each arc.
    pub fn in_symbols(&self) -> Result<Self> {
        let document = self.document.with_graph(self.document.graph.with_a_symbol_for_each_arc()?);
        let graph = document.graph.clone();
        Self::of_parts(self.source.clone(), self.given.clone(), document, graph, self.log.clone())
    }

    /// The options that change the graph's arcs or weights, but for the scale, with their values.
    pub fn changes(&self) -> Vec<(Setting, Vec<String>)> {
        self.given.among(CHANGES).map(|setting| (setting, self.given.texts(setting))).collect()
    }

    pub fn function(&self) -> Function {
        self.options.function.unwrap_or_default()
    }

    pub fn precision(&self) -> Precision {
        if self.options.exact { Precision::Exact } else { Precision::Float }
    }

    fn scaled(&self, job: &Job) -> Result<&Scaled> {
        kept(&self.scaled, || {
            let graph = &self.document.graph;
            let factor = changes::scale(graph, &self.options, &self.document.parameters, job)?;
            let graph = factor.as_ref().map_or_else(|| Ok(graph.clone()), |factor| graph.scaled(factor))?;
            Ok(Scaled { factor, graph })
        })
    }

    /// The graph with its final weights.
    pub fn weighted(&self, job: &Job) -> Result<&Graph> {
        self.scaled(job).map(|scaled| &scaled.graph)
    }

    /// The factor on all weights, if there is one and it has been worked out.
    pub fn scale(&self) -> Option<&Weight> {
        self.scaled.get()?.factor.as_ref()
    }

    /// The walks with no ends: after the rates, and without the lost vertices.
    pub fn endless_walks(&self, function: Function, job: &Job) -> Result<Walks> {
        Ok(self.document.framing.changed(self.weighted(job)?, function)?)
    }

    fn with_ends(&self) -> Result<&ModelSettings> {
        let settings = &self.document.framing;
        for (end, typed, by_file) in [
            (&settings.start, Setting::From, Setting::FromFile),
            (&settings.end, Setting::To, Setting::ToFile),
        ] {
            if end.is_empty() {
                refuse!(words!("this needs both its ends; give ", typed, " or ", by_file));
            }
        }
        Ok(settings)
    }

    /// The same walks, for questions that only count them. No function changes which walks there are.
    pub fn counted_model(&self, job: &Job) -> Result<Arc<Model>> {
        match self.function() {
            Function::Walks => self.model(job).cloned(),
            _ => self
                .framed(self.with_ends()?, self.weighted(job)?, Function::Walks, Precision::Float, job)
                .map(Arc::new),
        }
    }

    /// The weighted walks between its ends.
    pub fn model(&self, job: &Job) -> Result<&Arc<Model>> {
        kept(&self.model, || {
            let settings = self.with_ends()?;
            if self.options.exact && self.function() == Function::Exponential {
                refuse!(words!("exp has no exact fractions; leave out ", Setting::Exact.dropped()));
            }
            let graph = self.weighted(job)?;
            let mut model = self.framed(settings, graph, self.function(), self.precision(), job)?;
            let kind = self
                .options
                .kind
                .filter(|_| self.options.scale.is_none() && self.function() == Function::Walks);
            let total = kind.and_then(|kind| kind.total_name(settings, graph));
            model.titles = Titles { ends: self.document.end_names.clone(), total };
            Ok(model.into())
        })
    }
    /// As [`ModelSettings::model`], with the options that mend what is refused.
    fn framed(
        &self,
        framing: &ModelSettings,
        graph: &Graph,
        function: Function,
        precision: Precision,
        job: &Job,
    ) -> Result<Model> {
        let mend = || match (framing.rates, framing.reactive, function) {
            (true, _, Function::Inverse) => {
                Some(words!("leave out ", Setting::Rates.dropped(), " or ", Setting::Function.dropped()))
            }
            (_, true, Function::Inverse | Function::Exponential) => {
                Some(words!("leave out ", Setting::Reactive.dropped(), " or ", Setting::Function.dropped()))
            }
            (false, true, _) if !graph.is_chain() => {
                Some(words!("add ", Setting::Stochastic.on(), " or ", Setting::Rates.on()))
            }
            (_, true, _) => Some(words!(
                self.document.offer_of_one_part(&self.options),
                "give ",
                Setting::Absorb.on(),
                " in place of ",
                Setting::Reactive.dropped()
            )),
            _ => None,
        };
        framing.model(graph, function, precision, job).map_err(|error| {
            let mend =
                (error.kind() == ErrorKind::Invalid).then(mend).flatten().map(|mend| words!("; ", mend));
            Error::from(error).reworded(|cause| words!(cause, mend))
        })
    }
}
