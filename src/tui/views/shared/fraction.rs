//! The continued fraction of a dressed vertex, as far as it is unfolded.

use crate::engine::{self, Error, Graph, Job, Names, Precision, Signature, Vertex};
use crate::formats::notation::{Speller, WalkText, dressed_text, formal_label};

/// The most cycles listed under one vertex.
const BRANCHES: usize = 40;

/// The way down to a dressed vertex: at each level, a branch and one of its inner vertices.
pub(in crate::tui::views) type Path = Vec<(usize, usize)>;

/// One line of the fraction.
pub(in crate::tui::views) struct Term {
    pub depth: usize,
    pub text: String,
    /// Of a dressed vertex, which can be unfolded.
    pub path: Option<Path>,
    pub level: usize,
}

/// A cycle's own weight, on a graph whose weights are numbers with parameters.
fn in_symbols(graph: &Graph, cycle: &[Vertex]) -> Option<String> {
    if !graph.has_parameters() || graph.has_matrices() {
        return None;
    }
    let arc =
        |step: &[Vertex]| Some(Speller::PLAIN.expression(&graph.weight(step[0], step[1])?.expression(0, 0)));
    let product = Speller::PLAIN.product(cycle.windows(2).map(arc).collect::<Option<_>>()?, Some("·"));
    Some(Speller::PLAIN.as_factor(&product))
}

/// What a fraction is worked out on.
pub(in crate::tui::views) struct Fraction<'a> {
    pub graph: &'a Graph,
    pub names: &'a Names,
    pub signature: &'a Signature,
    pub has_values: bool,
}

impl Fraction<'_> {
    pub fn terms(
        &self,
        first: engine::DressedVertex,
        is_unfolded: impl Fn(&Path) -> bool,
        job: &Job,
    ) -> engine::Result<Vec<Term>> {
        enum Pending {
            Vertex(engine::DressedVertex, Path),
            Line(Term),
        }
        let Self { graph, names, signature, has_values } = *self;
        let mut pending = vec![Pending::Vertex(first, Path::new())];
        let mut terms = Vec::new();
        while let Some(next) = pending.pop() {
            let (dressed, path) = match next {
                Pending::Vertex(dressed, path) => (dressed, path),
                Pending::Line(term) => {
                    terms.push(term);
                    continue;
                }
            };

            let value = match has_values.then(|| dressed.weight(graph, signature, Precision::Float, job)) {
                Some(Ok(weight)) => {
                    format!(" = {:.4}{}", weight.value, formal_label(weight.converges_absolutely))
                }
                Some(Err(Error::Singular { .. })) => " has no value: its cycles weigh 1 together".into(),
                Some(Err(Error::Overflow)) => " overflows".into(),
                Some(Err(error)) => return Err(error),
                None => String::new(),
            };
            let (depth, level) = (2 * path.len(), dressed.level);
            terms.push(Term {
                depth,
                text: dressed_text(&dressed, signature, names) + &value,
                path: Some(path.clone()),
                level,
            });
            if !is_unfolded(&path) {
                continue;
            }
            let line = |text: String| Pending::Line(Term { depth: depth + 1, text, path: None, level });
            let branches = dressed.branches(graph, signature, BRANCHES + 1, job)?;
            if branches.is_empty() {
                pending.push(line("1: no cycle here is resummed".into()));
            } else if branches.len() > BRANCHES {
                pending.push(line("       − … longer cycles )".into()));
            }
            for (index, branch) in branches.iter().enumerate().take(BRANCHES).rev() {
                let inner = branch.inner.iter().enumerate().rev();
                pending.extend(inner.map(|(place, inner)| {
                    Pending::Vertex(inner.clone(), [&path[..], &[(index, place)]].concat())
                }));
                let (front, back) = (
                    if index == 0 { "1/( 1" } else { "" },
                    if index + 1 == branches.len() { " )" } else { "" },
                );
                let factors: String = branch
                    .inner
                    .iter()
                    .map(|inner| format!("·V({})", WalkText::compact(names, &[inner.vertex])))
                    .collect();
                let weight = in_symbols(graph, &branch.cycle)
                    .unwrap_or_else(|| format!("w({})", WalkText::compact(names, &branch.cycle)));
                pending.push(line(format!("{front:<5} − {weight}{factors}{back}")));
            }
        }
        Ok(terms)
    }
}
