//! GML. Edges are undirected unless the graph says otherwise.

use super::Draft;
use super::choice::Choice;
use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;
use crate::formats::text::{Scanner, unescaped};
use crate::formats::{Options, note, warning};

type Pairs<'a> = Vec<(&'a str, &'a str)>;

fn value_of<'a>(pairs: &Pairs<'a>, wanted: &str) -> Option<&'a str> {
    pairs.iter().rfind(|(key, _)| key.eq_ignore_ascii_case(wanted)).map(|&(_, value)| value)
}

fn is_true(value: &str) -> bool {
    value != "0" && !value.eq_ignore_ascii_case("false")
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    job: &'a Job,
}

impl<'a> Parser<'a> {
    /// The next key, and its value unless that is a list, which is then open. `None` at the list's end.
    fn pair(&mut self) -> Result<Option<(&'a str, Option<&'a str>)>> {
        self.job.check()?;
        if self.scanner.eat("]") {
            return Ok(None);
        }
        let is_bare = |c: char| !c.is_whitespace() && !matches!(c, '[' | ']' | '"');
        let key = self.scanner.take_while(is_bare);
        if key.is_empty() {
            return Err(self.scanner.expected("a key or ]"));
        }
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            refuse!(
                "{} stands where a key should; give each key one value, in quotes if it has spaces",
                cited(key)
            );
        }
        if self.scanner.eat("[") {
            return Ok(Some((key, None)));
        }
        let value = match self.scanner.ahead().strip_prefix('"').map(|rest| rest.find('"')) {
            Some(Some(end)) => &self.scanner.take(end + 2)[1..=end],
            Some(None) => refuse!("a string starts here and is never closed; end it with \""),
            None => match self.scanner.take_while(is_bare) {
                "" => return Err(self.scanner.expected(&format!("a value for {}", cited(key)))),
                value => value,
            },
        };
        Ok(Some((key, Some(value))))
    }

    /// Reads an open list to its end, and gives its own keys and values.
    fn list(&mut self, depth: usize) -> Result<Pairs<'a>> {
        limits::NESTING.check(depth)?;
        let mut pairs = Vec::new();
        while let Some((key, value)) = self.pair()? {
            match value {
                Some(value) => pairs.push((key, value)),
                None => _ = self.list(depth + 1)?,
            }
        }
        Ok(pairs)
    }

    fn graph(&mut self, text: &str, reading: &Options) -> Result<Draft> {
        loop {
            match self.pair()? {
                Some((key, None)) if key.eq_ignore_ascii_case("graph") => break,
                Some((_, None)) => _ = self.list(1)?,
                _ if self.scanner.ahead().is_empty() => {
                    refuse!("the file has no graph; write one as graph [ node [ id 1 ] ]")
                }
                _ => {}
            }
        }
        let mut draft = Draft::default();
        let mut weights = Choice::of_weights(reading, &["weight", "value"]);
        let mut names = Choice::of_names(reading, &["label"]);
        let (mut labels, mut edges, mut is_directed) = (Vec::new(), Vec::new(), None);
        while let Some((key, value)) = self.pair()? {
            match (&*key.to_ascii_lowercase(), value) {
                ("node", None) => {
                    let pairs = self.list(2)?;
                    let label = names.pick(pairs.iter().copied());
                    let Some(id) = value_of(&pairs, "id").or(value_of(&pairs, "label")) else {
                        refuse!("a node has no id; give it one")
                    };
                    if draft.builder.vertex(&unescaped(id))? as usize != labels.len() {
                        refuse!("two nodes have the id {}; give each its own", cited(id));
                    }
                    labels.push(label.filter(|label| !label.is_empty()).map(unescaped));
                }
                ("edge", None) => {
                    let pairs = self.list(2)?;
                    let Some(ends) = value_of(&pairs, "source").zip(value_of(&pairs, "target")) else {
                        refuse!("an edge has only one end; give it a source and a target")
                    };
                    edges.push((
                        ends,
                        weights.pick(pairs.iter().copied()),
                        value_of(&pairs, "directed").map(is_true),
                    ));
                }
                ("directed", Some(value)) => is_directed = Some(is_true(value)),
                (_, None) => _ = self.list(2)?,
                _ => {}
            }
        }
        for ((from, to), weight, own_direction) in edges {
            self.job.check()?;
            let vertex = |id| {
                let fault = || {
                    Error::new(format!("no node has the id {}; add the node, or correct the edge", cited(id)))
                };
                draft.builder.names().find(&unescaped(id)).ok_or_else(|| fault().at_slice(text, id))
            };
            let (from, to) = (vertex(from)?, vertex(to)?);
            let weight = weight.map(|weight| {
                reading.parameters.foreign_weight(weight).map_err(|error| error.at_slice(text, weight))
            });
            draft.edge(from, to, weight.transpose()?, own_direction.or(is_directed) == Some(true))?;
        }
        if is_directed.is_none() {
            draft.notes.push(note!("taken as undirected, as GML is without `directed 1`"));
        }
        // Cytoscape writes the title after the graph. Only a list could hold nodes or edges.
        if self.scanner.ahead().contains('[') {
            draft.notes.push(warning!("ignored what follows the first graph"));
        }
        weights.finish(&mut draft)?;
        draft.tell_of_missing_weights("edge");
        names.finish(&mut draft)?;
        draft.prefer_labels(&labels)?;
        Ok(draft)
    }
}

pub(super) fn read(text: &str, reading: &Options, job: &Job) -> Result<Draft> {
    let mut parser = Parser { scanner: Scanner::new(text), job };
    parser.graph(text, reading).map_err(|error| parser.scanner.placed(error))
}
