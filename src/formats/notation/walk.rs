//! Reads a walk, typed as names or as a nesting expression.

use std::ops::Range;

use super::expression::{Expression, Operation};
use super::tokens::{Token, Tokens, has_neighbouring_names};
use super::{cited, listed, nearest, spelled, unquote};
use crate::engine::{self, Graph, Job, Names, Vertex, limits};
use crate::formats::error::{Error, ErrorKind, Result};
use crate::formats::words;

/// What the names in a walk refer to.
pub(crate) enum Vocabulary<'a> {
    /// The vertices of a graph, whose arcs the walk must follow.
    Graph(&'a Graph),
    /// Whatever the text mentions.
    Free { names: &'a mut Names, splits_digits: bool },
}

impl Vocabulary<'_> {
    /// The same, for one of several readings.
    pub fn reborrowed(&mut self) -> Vocabulary<'_> {
        match self {
            Self::Graph(graph) => Vocabulary::Graph(graph),
            Self::Free { names, splits_digits } => Vocabulary::Free { names, splits_digits: *splits_digits },
        }
    }
}

/// Reads a walk on a graph, typed as names (`a b a`, `12321`) or as a nesting expression
/// (`1 * (121 * 22)^3`). Plain walks and prime factorisations take linear time.
pub fn parse_walk(text: &str, graph: &Graph) -> std::result::Result<Vec<Vertex>, Error> {
    Vocabulary::Graph(graph).parse(text)
}

/// A walk on no graph, with the names that it mentions.
pub(crate) fn parse_free_walk(text: &str) -> Result<(Vec<Vertex>, Names)> {
    let mut names = Names::default();
    let walk =
        Vocabulary::Free { names: &mut names, splits_digits: !has_neighbouring_names(text) }.parse(text)?;
    Ok((walk, names))
}

/// One vertex, by its name as it is or in quotes.
pub(crate) fn find_typed_vertex(graph: &Graph, text: &str) -> Result<Vertex> {
    let unquoted = unquote(text).filter(|&(_, length)| length == text.len() && graph.vertex(text).is_none());
    find_vertex(graph, unquoted.as_ref().map_or(text, |(name, _)| name))
}

/// The vertex of this name, or an error that offers the likeliest ones.
fn find_vertex(graph: &Graph, name: &str) -> Result<Vertex> {
    graph.vertex(name).ok_or_else(|| {
        let lower = name.to_lowercase();
        let is_near = |other: &&str| !lower.is_empty() && other.to_lowercase().starts_with(&lower);
        let names = graph.names().iter().take(100_000);
        let mut near: Vec<_> = names.clone().filter(is_near).take(3).map(spelled).collect();
        if near.is_empty() && name.contains(char::is_alphabetic) {
            near.extend(nearest(name, names.take(1_000)).map(spelled));
        }
        let mend = match near.is_empty() {
            true => format!("the vertices are {}", some_of(graph.names().iter())),
            false => format!("did you mean {}?", near.join(" or ")),
        };
        Error::unknown_vertex(format!("unknown vertex {}; {mend}", cited(name)))
    })
}

pub(crate) fn some_of<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let first: Vec<_> = names.by_ref().take(8).map(spelled).collect();
    first.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

impl<'a> Vocabulary<'a> {
    pub fn free(names: &'a mut Names) -> Self {
        Self::Free { names, splits_digits: false }
    }

    pub fn names(&self) -> &Names {
        match self {
            Self::Graph(graph) => graph.names(),
            Self::Free { names, .. } => names,
        }
    }

    /// The vertex of a name that is never split.
    pub fn vertex(&mut self, name: &str) -> Result<Vertex> {
        match self {
            Self::Graph(graph) => find_vertex(graph, name),
            Self::Free { names, .. } => Ok(names.intern(name)?),
        }
    }

    /// Appends the vertex that a word names, or those that its characters do.
    #[inline]
    fn push_word(&mut self, word: &str, walk: &mut Vec<Vertex>) -> Result<()> {
        let splits_digits = matches!(self, Self::Free { splits_digits: true, .. });
        match self.names().find(word) {
            Some(vertex) if !splits_digits => walk.push(vertex),
            _ if self.splits(word) => {
                limits::STEPS.check(word.chars().count() - 1)?;
                for c in word.chars() {
                    let in_run = |error: Error| {
                        error.reworded(|cause| words!("in the run ", cited(word), ": ", cause))
                    };
                    walk.push(self.vertex(c.encode_utf8(&mut [0; 4])).map_err(in_run)?);
                }
            }
            _ => walk.push(self.vertex(word)?),
        }
        Ok(())
    }

    /// The quick way through a run of names.
    fn push_plain_names(&mut self, tokens: &mut Tokens<'_>, walk: &mut Vec<Vertex>) -> Result<()> {
        loop {
            let names = self.names();
            tokens.plain_numbers(|number| {
                let Some(vertex) = names.find_number(number) else { return false };
                walk.push(vertex);
                true
            });
            let Some(word) = tokens.plain_word() else { return Ok(()) };
            self.push_word(word, walk).map_err(|error| error.at(tokens.span()))?;
        }
    }

    fn splits(&self, word: &str) -> bool {
        match self {
            Self::Graph(graph) => {
                let is_vertex = |c: char| graph.vertex(c.encode_utf8(&mut [0; 4])).is_some();
                // One stray digit in a run is the fault, and not the whole run.
                // A name such as `(start)` is never a word, so it cannot be confused with a run.
                let is_no_run = |name: &str| name.starts_with('(') || name.chars().nth(1).is_none();
                (graph.names().are_single_characters() || graph.names().iter().all(is_no_run))
                    && (word.chars().all(is_vertex)
                        || (word.bytes().all(|byte| byte.is_ascii_digit())
                            && word.chars().filter(|&c| !is_vertex(c)).count() == 1
                            && word.len() > 2))
            }
            Self::Free { splits_digits, .. } => {
                *splits_digits && word.bytes().all(|byte| byte.is_ascii_digit())
            }
        }
    }

    /// Errors carry the span of the text that is at fault.
    pub fn parse(&mut self, text: &str) -> Result<Vec<Vertex>> {
        self.parse_within(text, &Job::new())
    }

    /// As [`Self::parse`], but stops with the job: a short text such as `1231^4000000` is long work.
    pub fn parse_within(&mut self, text: &str, job: &Job) -> Result<Vec<Vertex>> {
        let walk = self.parse_unchecked(text, job)?;
        job.check()?;
        self.check_steps(&walk)
            .map_err(|(error, step)| error.at(self.find_step(text, step).unwrap_or(0..text.len())))?;
        Ok(walk)
    }

    /// The vertices that the text names, whether or not arcs join them.
    pub fn parse_unchecked(&mut self, text: &str, job: &Job) -> Result<Vec<Vertex>> {
        match (self.expression(text, job), &*self) {
            (Ok(expression), _) => expression.evaluate(self.names(), job),
            (Err(error), Self::Graph(graph)) if error.kind() == ErrorKind::Invalid => {
                let is_list = listed::items(text).any(|item| listed::is_bare_name(&text[item], graph));
                if is_list { self.list(text, job) } else { Err(error) }
            }
            (Err(error), _) => Err(error),
        }
    }

    /// Each item is one name, or else some names as they are typed anywhere.
    fn list(&mut self, text: &str, job: &Job) -> Result<Vec<Vertex>> {
        let mut walk = Vec::new();
        for span in listed::items(text).filter(|span| !span.is_empty()) {
            let item = &text[span.clone()];
            match self.vertex(item) {
                Ok(vertex) => walk.push(vertex),
                Err(unknown) => {
                    let several = self.expression(item, job).map_err(|_| unknown.at(span))?;
                    walk.extend(several.evaluate(self.names(), job)?);
                }
            }
            limits::STEPS.check(walk.len() - 1)?;
        }
        Ok(walk)
    }

    /// Checks that each step is an arc, and otherwise gives the ends of the first that is not.
    pub fn check_steps(&self, walk: &[Vertex]) -> std::result::Result<(), (Error, [Vertex; 2])> {
        let Self::Graph(graph) = self else { return Ok(()) };
        match graph.check_walk(walk) {
            Ok(()) => Ok(()),
            Err(error @ engine::Error::NoArc { step, .. }) => {
                let from = spelled(graph.name(walk[step - 1]));
                let nexts = graph.successors(walk[step - 1]);
                let mend = match nexts {
                    [] => format!("no arc leaves {from}, so the walk must end there"),
                    _ => format!("{from} leads to {}", some_of(nexts.iter().map(|&next| graph.name(next)))),
                };
                Err((
                    Error::from(error).reworded(|cause| words!(cause, "; {mend}")),
                    [walk[step - 1], walk[step]],
                ))
            }
            Err(error) => Err((error.into(), [0, 0])),
        }
    }

    /// Where the text first takes a step: the span of the vertex that the step enters.
    fn find_step(&mut self, text: &str, step: [Vertex; 2]) -> Option<Range<usize>> {
        let mut tokens = Tokens::new(text);
        let mut run = Vec::new();
        loop {
            run.drain(..run.len().saturating_sub(1));
            let before = run.len();
            let token = tokens.next().ok()??;
            match &token {
                Token::Word(word) => self.push_word(word, &mut run).ok()?,
                Token::Quoted(name) => run.push(self.vertex(name).ok()?),
                _ => run.clear(),
            }
            let Some(found) = run.windows(2).position(|pair| pair == step) else { continue };
            return Some(match token {
                Token::Word(word) if run.len() - before > 1 => {
                    let (offset, c) = word.char_indices().nth(found + 1 - before)?;
                    tokens.span().start + offset..tokens.span().start + offset + c.len_utf8()
                }
                _ => tokens.span(),
            });
        }
    }

    /// Parses with a stack of its own, so parentheses may nest to any depth.
    fn expression(&mut self, text: &str, job: &Job) -> Result<Expression> {
        #[derive(PartialEq)]
        enum After {
            Operator,
            Name,
            Operand,
        }
        let mut tokens = Tokens::new(text);
        let mut vertices = Vec::new();
        let mut operations = Vec::new();
        let mut after = After::Operator;
        let mut literal_start = 0;
        // The ⊙ that waits for its right operand.
        let mut waiting: Option<Range<usize>> = None;
        // Each open parenthesis, with the ⊙ that waits outside it.
        let mut outer = Vec::new();
        loop {
            job.check()?;
            if after == After::Name {
                self.push_plain_names(&mut tokens, &mut vertices)?;
            }
            let (token, span) = (tokens.next()?, tokens.span());
            let fault = |message: &str| Err(Error::new(message).at(span.clone()));
            let is_name = matches!(token, Some(Token::Word(_) | Token::Quoted(_)));
            if after == After::Name && !is_name {
                operations.push(Operation::Literal(literal_start..vertices.len()));
                after = After::Operand;
                literal_start = vertices.len();
            }
            if after == After::Operand && matches!(token, None | Some(Token::Nest | Token::Close)) {
                operations.extend(waiting.take().map(Operation::Nest));
            }
            after = match (token, after) {
                (Some(Token::Word(_) | Token::Quoted(_) | Token::Open), After::Operand) => {
                    return fault(
                        "an operator is missing; join walks with ⊙ or *, and quote a name that holds ( ) * or ^",
                    );
                }
                (Some(Token::Word(word)), _) => {
                    self.push_word(word, &mut vertices).map_err(|error| error.at(span))?;
                    After::Name
                }
                (Some(Token::Quoted(name)), _) => {
                    vertices.push(self.vertex(&name).map_err(|error| error.at(span))?);
                    After::Name
                }
                (Some(Token::Open), _) => {
                    outer.push((span, waiting.take()));
                    After::Operator
                }
                (None, After::Operator) if waiting.is_none() && outer.is_empty() => {
                    return fault("the walk is empty; give at least one vertex");
                }
                (_, After::Operator) => {
                    return fault("a walk is missing here; ⊙, *, ^ and parentheses need one");
                }
                (Some(Token::Nest), _) => {
                    waiting = Some(span);
                    After::Operator
                }
                (Some(Token::Power(exponent)), _) => {
                    operations.push(Operation::Power(exponent, span));
                    After::Operand
                }
                (Some(Token::Close), _) => {
                    let Some((_, outside)) = outer.pop() else {
                        return fault("this ) closes nothing; delete it");
                    };
                    waiting = outside;
                    After::Operand
                }
                (None, _) => match outer.pop() {
                    Some((open, _)) => return Err(Error::new("a ( is not closed; add a )").at(open)),
                    None => return Ok(Expression { vertices, operations }),
                },
            };
        }
    }
}
