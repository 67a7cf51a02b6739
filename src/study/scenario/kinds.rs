//! What each kind of model implies: its direction, how it is normalised, and the words for its results.

use crate::engine::{End, Function, Graph, Job, ModelSettings, Weight};
use crate::formats::{Document, ModelKind, Options, Result, Setting, Word, refuse, words};

impl ModelKind {
    /// Whether its file has a column for each vertex that a step leaves.
    pub(crate) fn runs_by_columns(self) -> bool {
        matches!(self, Self::Economy | Self::Coefficients | Self::Technology | Self::Population)
    }

    pub(crate) fn is_markov(self) -> bool {
        matches!(self, Self::Chain | Self::Rates)
    }

    fn is_inverted(self) -> bool {
        matches!(self, Self::Technology | Self::Precision)
    }

    /// Whether a sum that diverges still has a meaning.
    pub(super) fn may_be_formal(self) -> bool {
        self == Self::Graph || self.is_inverted()
    }

    /// What the weight of all the walks is called.
    pub(super) fn total_name(self, model: &ModelSettings, graph: &Graph) -> Option<&'static str> {
        let is_to_all = model.end.members().len() == graph.vertex_count() && model.end.is_a_set();
        let is_plain_end = model.end.single().is_some() || model.end.is_a_set();
        match self {
            Self::Economy | Self::Coefficients if is_to_all => Some("output"),
            Self::Economy | Self::Coefficients | Self::Technology => Some("footprint"),
            Self::Precision => Some("covariance"),
            Self::Chain | Self::Rates if model.reactive => Some("flux"),
            Self::Chain | Self::Rates if is_plain_end => Some("probability"),
            _ => None,
        }
    }
}

impl Document {
    /// The kind that it was saved as. Its graph has then been made what that kind implies.
    pub(crate) fn saved_kind(&self) -> Option<ModelKind> {
        self.options.get(&Setting::As).and_then(|word| ModelKind::read(word).ok())
    }
}

/// The options, with the kind of a saved model, and with those that the kind implies for the graph.
pub(super) fn implied(given: &Options, document: &Document) -> Result<Options> {
    let saved = document.saved_kind().filter(|&kind| kind != ModelKind::Graph);
    let Some(kind) = given.kind.or(saved) else { return Ok(given.clone()) };
    if let Some(saved) = saved.filter(|&saved| saved != kind && kind != ModelKind::Graph) {
        refuse!(words!(
            "this model was saved as ",
            saved.word(),
            ", and its weights are already of that kind; leave out ",
            Setting::As.dropped(),
            ", or give the original file"
        ));
    }
    let contradiction = match kind {
        ModelKind::Graph => None,
        _ if given.function == Some(Function::Inverse) && !kind.is_inverted() => Some(Setting::Function),
        _ if given.function == Some(Function::Exponential) && kind.is_inverted() => Some(Setting::Function),
        ModelKind::Chain => given.among([Setting::Rates]).next(),
        ModelKind::Rates => given.among([Setting::Stochastic]).next(),
        _ => given.among([Setting::Stochastic, Setting::Rates, Setting::Reactive]).next(),
    };
    if let Some(setting) = contradiction {
        refuse!(words!(
            setting,
            " does not fit a model of the kind ",
            kind.word(),
            "; leave out ",
            setting.dropped(),
            ", or give ",
            Setting::As.to("graph")
        ));
    }
    Ok(Options {
        kind: Some(kind),
        transpose: if kind.runs_by_columns() { saved.is_none() } else { given.transpose },
        stochastic: given.stochastic || kind == ModelKind::Chain,
        rates: given.rates || kind == ModelKind::Rates,
        // The walks on the scaled graph are the inverse already.
        function: given.function.filter(|_| !kind.is_inverted()),
        ..given.clone()
    })
}

/// Divides a graph, which has its final direction, as its kind asks.
pub(super) fn normalise(document: &mut Document, options: &Options, job: &Job) -> Result<()> {
    match options.kind.filter(|&kind| Some(kind) != document.saved_kind()) {
        Some(ModelKind::Economy) => {
            // A sector with no output has no inputs.
            let per_unit = |output: &Weight| output.inverse().unwrap_or(Weight::from(0));
            let factors: Vec<_> = document.gross_output(options, job)?.iter().map(per_unit).collect();
            document.graph = document.graph.with_rows_scaled(&factors)?;
        }
        Some(ModelKind::Technology | ModelKind::Precision) => {
            let (graph, factors) = document.graph.scaled_by_diagonal()?;
            document.framing.end_factors = End::from_iter((0..).zip(factors));
            document.graph = graph;
            // A walk that takes a loop is no walk on the scaled graph.
            document.walks.iter_mut().for_each(Vec::dedup);
        }
        _ => {}
    }
    Ok(())
}

/// The walks of a Markov chain start by chance, and stop when they first reach the end.
pub(super) fn stop_on_arrival(document: &mut Document, options: &Options) {
    let model = &mut document.framing;
    if options.kind.is_some_and(ModelKind::is_markov) && !model.reactive {
        (model.absorb, model.starts_by_chance) = (true, true);
        // Equal weights that the user gave must not be taken for a set with no weights.
        if let Some(start) = model.start.normalised().filter(|_| document.has_start_weights) {
            model.start = start;
        }
    }
}
