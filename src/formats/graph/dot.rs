//! Graphviz DOT: the whole language. Names are node ids, and the weight is `weight`.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::Draft;
use super::choice::Choice;
use crate::engine::{Job, Parameters, Vertex, Weight, limits};
use crate::formats::error::{Error, Result};
use crate::formats::text::Scanner;
use crate::formats::{Options, note, warning};

/// The attribute that holds, as hexadecimal UTF-8, a name that no DOT id can spell.
pub(super) const EXACT_NAME: &str = "walkscope_name";

type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// The graph or one of its subgraphs.
#[derive(Default)]
struct Scope {
    /// Its own, and those of the subgraphs in it.
    members: IndexSet<Vertex>,
    /// The default that it has set itself. Until then, its parent's holds.
    weight: Option<Option<Weight>>,
}

/// A place in the parser's scopes.
type ScopeIndex = usize;

/// What an edge starts or ends at.
enum End {
    Nodes(Vec<Vertex>),
    Subgraph(ScopeIndex),
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    job: &'a Job,
    draft: Draft,
    is_directed: bool,
    /// In a strict graph, an edge that is stated again is the same edge, so these wait.
    strict_edges: Option<FxHashMap<(Vertex, Vertex), Option<Weight>>>,
    scopes: Vec<Scope>,
    /// The scopes around the cursor, from the graph's inwards.
    open: Vec<ScopeIndex>,
    /// By parent and name.
    subgraphs: FxHashMap<(ScopeIndex, Cow<'a, str>), ScopeIndex>,
    weights: Choice<'a>,
    names: Choice<'a>,
    parameters: &'a Parameters,
    labels: FxHashMap<Vertex, String>,
    redirected: usize,
    /// The attributes that the graph does not keep.
    unread: IndexSet<Cow<'a, str>>,
}

fn is_id_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !(c.is_ascii() || c.is_whitespace())
}

fn pairs<'v>(attributes: &'v Attributes<'_>) -> impl Iterator<Item = (&'v str, &'v str)> {
    attributes.iter().map(|(key, value)| (&**key, &**value))
}

fn attribute<'v>(attributes: &'v Attributes<'_>, key: &str) -> Option<&'v str> {
    attributes.iter().rfind(|(name, _)| name == key).map(|(_, value)| &**value)
}

impl<'a> Parser<'a> {
    fn keyword(&mut self, keyword: &str) -> bool {
        let mut after = self.scanner;
        after.take_while(is_id_character).eq_ignore_ascii_case(keyword) && {
            self.scanner = after;
            true
        }
    }

    fn quoted(&mut self) -> Result<String> {
        let rest = self.scanner.ahead();
        let (mut text, mut characters) = (String::new(), rest.char_indices().skip(1));
        while let Some((at, c)) = characters.next() {
            match (c, if c == '\\' { characters.next().map(|(_, next)| next) } else { None }) {
                ('"', _) => {
                    self.scanner.take(at + 1);
                    return Ok(text);
                }
                (_, Some('"')) => text.push('"'),
                (_, Some('\n')) => {}
                (c, next) => text.extend([Some(c), next].into_iter().flatten()),
            }
        }
        Err(Error::new("a string starts here and is never closed; end it with \""))
    }

    fn id(&mut self) -> Result<Option<Cow<'a, str>>> {
        let rest = self.scanner.ahead();
        if rest.starts_with('"') {
            let mut text = self.quoted()?;
            while self.scanner.eat("+") {
                if !self.scanner.ahead().starts_with('"') {
                    return Err(self.scanner.expected("a quoted string after +"));
                }
                text += &self.quoted()?;
            }
            return Ok(Some(text.into()));
        }
        if rest.starts_with('<') {
            let mut depth = 0;
            let end = rest.bytes().position(|byte| {
                depth += i64::from(byte == b'<') - i64::from(byte == b'>');
                depth == 0
            });
            let end = end
                .ok_or_else(|| Error::new("an HTML string starts here and is never closed; end it with >"))?;
            return Ok(Some(self.scanner.take(end + 1)[1..end].into()));
        }
        let is_number = rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let is_sign = |at: usize| {
            let leads_digits = rest[at + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '.');
            is_number && leads_digits && (at == 0 || rest[..at].ends_with(['e', 'E']))
        };
        let ends =
            |&(at, c): &(usize, char)| !(is_id_character(c) || (matches!(c, '-' | '+') && is_sign(at)));
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        Ok((length > 0).then(|| self.scanner.take(length).into()))
    }

    fn required_id(&mut self, wanted: &str) -> Result<Cow<'a, str>> {
        self.id()?.ok_or_else(|| self.scanner.expected(wanted))
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.scanner.eat("[") {
            while !self.scanner.eat("]") {
                let key = self.required_id("an attribute or ]")?;
                let value = if self.scanner.eat("=") { self.required_id("a value")? } else { "true".into() };
                attributes.push((key, value));
                _ = self.scanner.eat(";") || self.scanner.eat(",");
            }
        }
        Ok(attributes)
    }

    /// Remembers the attributes that are not among those `kept`.
    fn pass_over(&mut self, attributes: &Attributes<'a>, kept: &[&str]) {
        for (key, _) in attributes {
            if !kept.contains(&&**key) && !self.unread.contains(key) {
                self.unread.insert(key.clone());
            }
        }
    }

    /// Whether the writer would give this statement the label that it has.
    fn has_usual_label(&self, ends: &[End], attributes: &Attributes<'_>) -> bool {
        let Some(label) = attribute(attributes, "label") else { return false };
        match ends {
            [End::Nodes(nodes)] => {
                let is_its_name = |&vertex: &Vertex| {
                    label
                        == self.draft.builder.names().get(vertex).replace('&', "&amp;").replace('\\', "\\\\")
                };
                attribute(attributes, EXACT_NAME).is_some() || nodes.iter().all(is_its_name)
            }
            _ => attribute(attributes, "weight") == Some(label),
        }
    }

    /// `None` if the attributes give no weight, and `Some(None)` if they clear it.
    fn weight(&mut self, attributes: &Attributes<'_>) -> Result<Option<Option<Weight>>> {
        let text = self.weights.pick(pairs(attributes));
        text.map(|text| (!text.is_empty()).then(|| self.parameters.foreign_weight(text)).transpose())
            .transpose()
    }

    /// The statements up to the closing brace.
    fn statements(&mut self, scope: ScopeIndex) -> Result<()> {
        limits::NESTING.check(self.open.len())?;
        self.scanner.expect("{")?;
        self.open.push(scope);
        while !self.scanner.eat("}") {
            self.job.check()?;
            let before = self.scanner;
            if self.keyword("edge") {
                let attributes = self.attributes()?;
                self.pass_over(&attributes, &["weight"]);
                if let Some(weight) = self.weight(&attributes)? {
                    self.scopes[scope].weight = Some(weight);
                }
            } else if self.keyword("node") || self.keyword("graph") {
                let attributes = self.attributes()?;
                self.pass_over(&attributes, &[]);
            } else if let Some(key) = self.id()?
                && self.scanner.eat("=")
            {
                self.unread.insert(key);
                self.required_id("a value")?;
            } else {
                self.scanner = before;
                if !self.scanner.eat(";") {
                    self.nodes_and_edges(scope)?;
                }
            }
        }
        self.open.pop();
        Ok(())
    }

    fn end(&mut self, parent: ScopeIndex) -> Result<End> {
        if self.keyword("subgraph") || self.scanner.ahead().starts_with('{') {
            let fresh = self.scopes.len();
            let scope =
                self.id()?.map_or(fresh, |name| *self.subgraphs.entry((parent, name)).or_insert(fresh));
            if scope == fresh {
                self.scopes.push(Scope::default());
            }
            return self.statements(scope).map(|()| End::Subgraph(scope));
        }
        let mut vertices = Vec::new();
        while vertices.is_empty() || self.scanner.eat(",") {
            let name = self.required_id("a node, a subgraph or }")?;
            let vertex = self.draft.builder.vertex(&name)?;
            vertices.push(vertex);
            for &subgraph in &self.open[1..] {
                self.scopes[subgraph].members.insert(vertex);
            }
            while self.scanner.eat(":") {
                self.required_id("a port")?;
            }
        }
        Ok(End::Nodes(vertices))
    }

    fn nodes_and_edges(&mut self, scope: ScopeIndex) -> Result<()> {
        let (arrow, other) = if self.is_directed { ("->", "--") } else { ("--", "->") };
        let mut ends = vec![self.end(scope)?];
        while self.scanner.eat(arrow) {
            ends.push(self.end(scope)?);
        }
        if self.scanner.ahead().starts_with(other) {
            return Err(Error::new(format!(
                "edges here are written {arrow}; a digraph has ->, and a graph has --"
            )));
        }
        let mut attributes = self.attributes()?;
        if self.has_usual_label(&ends, &attributes)
            && self.names.rank("label").or(self.weights.rank("label")).is_none()
        {
            attributes.retain(|(key, _)| key != "label");
        }
        self.pass_over(&attributes, &[if ends.len() > 1 { "weight" } else { EXACT_NAME }]);
        match &ends[..] {
            [End::Nodes(nodes)] => {
                let chosen = self.names.pick(pairs(&attributes)).filter(|label| !label.is_empty());
                let exact = attribute(&attributes, EXACT_NAME).and_then(from_hexadecimal);
                // To Graphviz, `\N` stands for the node's id.
                if let Some(name) = exact.or(chosen.filter(|&label| label != "\\N").map(String::from)) {
                    self.labels.extend(nodes.iter().map(|&vertex| (vertex, name.clone())));
                }
                Ok(())
            }
            [End::Subgraph(_)] => Ok(()),
            _ => self.edges(&ends, &attributes),
        }
    }

    fn edges(&mut self, ends: &[End], attributes: &Attributes<'_>) -> Result<()> {
        let stated = self.weight(attributes)?;
        let default = || self.open.iter().rev().find_map(|&scope| self.scopes[scope].weight.clone());
        let weight = stated.clone().or_else(default).flatten();
        let usual_direction = if self.is_directed { "forward" } else { "none" };
        self.redirected +=
            usize::from(attribute(attributes, "dir").is_some_and(|dir| dir != usual_direction));
        let scopes = &self.scopes;
        let size = |end: &End| match *end {
            End::Nodes(ref nodes) => nodes.len(),
            End::Subgraph(scope) => scopes[scope].members.len(),
        };
        let member = |end: &End, index: usize| match *end {
            End::Nodes(ref nodes) => nodes[index],
            End::Subgraph(scope) => scopes[scope].members[index],
        };
        for pair in ends.windows(2) {
            let (tails, heads) = (size(&pair[0]), size(&pair[1]));
            limits::ARCS.check(tails * heads + self.strict_edges.as_ref().map_or(0, FxHashMap::len))?;
            for index in 0..tails * heads {
                let (from, to) = (member(&pair[0], index / heads), member(&pair[1], index % heads));
                let Some(edges) = &mut self.strict_edges else {
                    self.draft.builder.edge(from, to, weight.clone(), self.is_directed)?;
                    continue;
                };
                let key = if self.is_directed { (from, to) } else { (from.min(to), from.max(to)) };
                if stated.is_some() || !edges.contains_key(&key) {
                    edges.insert(key, weight.clone());
                }
            }
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<()> {
        self.strict_edges = self.keyword("strict").then(FxHashMap::default);
        self.is_directed = self.keyword("digraph");
        if !self.is_directed && !self.keyword("graph") {
            return Err(self.scanner.expected("graph or digraph"));
        }
        self.draft.name = self.id()?.filter(|name| name != "G").unwrap_or_default().into();
        self.statements(0)?;
        for ((from, to), weight) in self.strict_edges.take().into_iter().flatten() {
            self.draft.builder.edge(from, to, weight, self.is_directed)?;
        }
        self.scanner.eat(";");
        if ["strict", "graph", "digraph"].into_iter().any(|keyword| self.keyword(keyword)) {
            self.draft.notes.push(warning!("the file has several graphs; this is the first"));
            self.draft.unread.push("the graphs after its first".into());
        } else if !self.scanner.ahead().is_empty() {
            return Err(self.scanner.expected("nothing after the graph's last }"));
        }
        Ok(())
    }
}

fn from_hexadecimal(digits: &str) -> Option<String> {
    let byte = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    String::from_utf8((0..digits.len()).step_by(2).map(byte).collect::<Option<_>>()?).ok()
}

pub(super) fn read(text: &str, reading: &Options, job: &Job) -> Result<Draft> {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        job,
        draft: Draft::default(),
        is_directed: true,
        strict_edges: None,
        subgraphs: FxHashMap::default(),
        scopes: vec![Scope::default()],
        open: Vec::new(),
        weights: Choice::of_weights(reading, &["weight"]),
        names: Choice::of_names(reading, &[]),
        parameters: &reading.parameters,
        labels: FxHashMap::default(),
        redirected: 0,
        unread: IndexSet::new(),
    };
    parser.graph().map_err(|error| parser.scanner.placed(error))?;
    let Parser { mut draft, mut labels, weights, names, .. } = parser;
    weights.finish(&mut draft)?;
    names.finish(&mut draft)?;
    if !labels.is_empty() {
        let ids = (0..).zip(draft.builder.names().iter());
        let names: Vec<_> = ids.map(|(vertex, id)| labels.remove(&vertex).or(Some(id.into()))).collect();
        draft.prefer_labels(&names)?;
    }
    draft.tell_of(parser.redirected, "edge statement", |count| {
        note!("ignored `dir` in {count}: it only changes how arrows are drawn")
    });
    draft.leave_attributes(parser.unread.iter().map(|key| &**key));
    if !parser.subgraphs.is_empty() {
        draft.unread.push("its subgraphs".into());
    }
    Ok(draft)
}
