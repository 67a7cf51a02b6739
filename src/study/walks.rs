//! Questions about one walk: its tree, its core and its divisors.

use std::sync::Arc;

use super::session::Session;
use crate::engine::{
    Dressing, Function, Graph, Job, Names, Reduction, Signature, SyntaxTree, Vertex, divides, divisors,
    products, reduce,
};
use crate::formats::notation::{Vocabulary, has_neighbouring_names, parse_free_walk};
use crate::formats::text::Lines;
use crate::formats::walks::{Kept, Uses};
use crate::formats::{Document, Error, Options, Result, Setting, parse_walk, refuse, words};

/// A typed walk. Most questions need no graph for it.
pub(super) struct TypedWalk {
    pub walk: Vec<Vertex>,
    pub names: Arc<Names>,
    pub signature: Signature,
    document: Option<Document>,
}

#[derive(Clone)]
pub(crate) struct TreeReport {
    pub tree: Arc<SyntaxTree>,
    pub reduction: Arc<Reduction>,
    pub signature: Signature,
    pub names: Arc<Names>,
}

pub(crate) struct CoreReport(pub TreeReport);

pub(crate) struct DivisorReport {
    pub walk: Vec<Vertex>,
    pub divisors: Vec<Vec<Vertex>>,
    pub limit: usize,
    pub names: Arc<Names>,
}

/// Puts where in a typed walk a fault is before its message.
fn placed(error: Error, text: &str) -> Error {
    let Some(before) =
        error.span().and_then(|span| text.get(..span.start)).filter(|_| !text.trim().is_empty())
    else {
        return error;
    };
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    let line = text.trim_end().contains('\n').then(|| format!("line {}, ", before.matches('\n').count() + 1));
    error.reworded(|cause| words!(line, "character {column} of the walk: ", cause))
}

impl TypedWalk {
    pub fn read(session: &mut Session) -> Result<Self> {
        let document = session.load(&session.input()?, Kept::First)?;
        let signature =
            session.signature(document.as_ref().and_then(|document| document.signature.as_ref()))?;
        let text = match session.options.walk.take() {
            Some(text) if text == "-" => {
                session.steady(|job| Lines::new(std::io::stdin().lock(), None, None, job)?.rest())?
            }
            text => text.unwrap_or_default(),
        };
        let parsed = match &document {
            Some(Document { graph, .. }) => parse_walk(&text, graph).map(|walk| (walk, graph.shared_names())),
            None => parse_free_walk(&text).map(|(walk, names)| (walk, Arc::new(names))),
        };
        let (walk, names) = parsed.map_err(|error| placed(error, &text))?;
        Ok(Self { walk, names, signature, document })
    }

    /// The graph that was given, or else the arcs that the walk uses.
    pub fn document(&mut self, options: &Options) -> Result<Document> {
        if let Some(document) = self.document.take() {
            return Ok(document);
        }
        let mut uses = Uses::default();
        uses.add(&self.walk, 1)?;
        let graph = options.change(uses.graph(Names::clone(&self.names))?, &options.parameters)?;
        let mut document = Document { parameters: options.parameters.clone(), ..graph.into() };
        document.frame(options, &Job::new())?;
        Ok(document)
    }

    /// Its dressed core, and the graph once the rates, the lost vertices and `absorb` have changed it.
    pub fn dressed(&self, document: &Document, options: &Options) -> Result<(Graph, Dressing)> {
        let function = options.function.unwrap_or_default();
        let mut graph = document.framing.changed(&document.graph, function)?.graph;
        graph.check_listable()?;
        if options.absorb {
            graph = graph.absorbing(self.walk[self.walk.len() - 1])?;
        }
        if function == Function::Inverse {
            graph = graph.identity_minus()?;
        }
        graph.check_walk(&self.walk)?;
        Ok((graph, Dressing::new(&reduce(&self.walk, &self.signature)?, &self.signature)?))
    }
}

pub(super) fn tree(session: &mut Session) -> Result<TreeReport> {
    let TypedWalk { walk, names, signature, .. } = TypedWalk::read(session)?;
    let tree = SyntaxTree::new(walk)?;
    Ok(TreeReport { reduction: tree.reduce(&signature).into(), tree: tree.into(), signature, names })
}

fn walk_to_divide(session: &mut Session) -> Result<TypedWalk> {
    if session.options.has(Setting::Signature) {
        refuse!(words!("divisors do not depend on a signature; drop ", Setting::Signature.dropped()));
    }
    TypedWalk::read(session)
}

const TO_LOWER: &str = "the length of the walk";

pub(super) fn list_divisors(session: &mut Session) -> Result<DivisorReport> {
    let TypedWalk { walk, names, .. } = walk_to_divide(session)?;
    let divisors = session.clock.run(TO_LOWER, |job| divisors(&walk, job))?;
    session.remark_on_cut(divisors.len() as u64, "divisors");
    session.remark_on_cut(products(&walk)?.len() as u64, "products");
    Ok(DivisorReport { walk, divisors, limit: session.limit(), names })
}

/// The other walk may have names and steps that this one has not, and then is just no divisor.
pub(super) fn test_divisor(session: &mut Session) -> Result<bool> {
    let TypedWalk { walk, names, .. } = walk_to_divide(session)?;
    let (mut names, text) =
        (Arc::unwrap_or_clone(names), session.options.test.as_deref().unwrap_or_default());
    let is_run_together = names.are_single_characters() && !has_neighbouring_names(text);
    let letters: Option<Vec<Vertex>> = text.chars().map(|c| names.find(&c.to_string())).collect();
    let other = match letters.filter(|letters| is_run_together && !letters.is_empty()) {
        Some(letters) => letters,
        None => {
            let splits_digits = is_run_together && names.are_single_digits();
            let parse =
                |job: &Job| Vocabulary::Free { names: &mut names, splits_digits }.parse_unchecked(text, job);
            session.steady(parse).map_err(|error| error.about(Setting::Test))?
        }
    };
    session.clock.run(TO_LOWER, |job| divides(&other, &walk, job))
}
