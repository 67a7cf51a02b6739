//! Graphviz DOT: the whole language. Names are node ids, and the weight is `weight`.

use std::borrow::Cow;
use std::io::{self, Write};

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::Draft;
use crate::engine::{Job, Vertex, Weight, limits};
use crate::formats::Document;
use crate::formats::error::{Error, Result};
use crate::formats::notation::printable;
use crate::formats::text::Scanner;

/// The attribute that holds, as hexadecimal UTF-8, a name that no DOT id can spell.
const EXACT_NAME: &str = "walkscope_name";

type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// The members of a subgraph, and the weight that its edges have by default.
#[derive(Clone, Default)]
struct Scope {
    members: IndexSet<Vertex>,
    weight: Option<Weight>,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    job: &'a Job,
    draft: Draft,
    is_directed: bool,
    /// In a strict graph, an edge that is stated again is the same edge, so these wait.
    strict_edges: Option<FxHashMap<(Vertex, Vertex), Option<Weight>>>,
    subgraphs: FxHashMap<Cow<'a, str>, Scope>,
    exact_names: FxHashMap<Vertex, String>,
    redirected: usize,
    /// The attributes that the graph does not keep.
    unread: IndexSet<Cow<'a, str>>,
    has_subgraphs: bool,
}

fn is_id_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !(c.is_ascii() || c.is_whitespace())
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
    fn has_usual_label(&self, ends: &[Vec<Vertex>], attributes: &Attributes<'_>) -> bool {
        let Some(label) = attribute(attributes, "label") else { return false };
        match ends {
            [nodes] => {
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
    fn weight(attributes: &Attributes<'_>) -> Result<Option<Option<Weight>>> {
        attribute(attributes, "weight")
            .map(|text| (!text.is_empty()).then(|| text.parse()).transpose())
            .transpose()
    }

    /// The statements up to the closing brace.
    fn statements(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        limits::NESTING.check(depth)?;
        self.scanner.expect("{")?;
        while !self.scanner.eat("}") {
            self.job.check()?;
            let before = self.scanner;
            if self.keyword("edge") {
                let attributes = self.attributes()?;
                self.pass_over(&attributes, &["weight"]);
                scope.weight = Self::weight(&attributes)?.unwrap_or(scope.weight.take());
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
                    self.nodes_and_edges(scope, depth)?;
                }
            }
        }
        Ok(())
    }

    /// A subgraph or a list of nodes.
    fn end(&mut self, scope: &mut Scope, depth: usize) -> Result<Vec<Vertex>> {
        let mut vertices = Vec::new();
        if self.keyword("subgraph") || self.scanner.ahead().starts_with('{') {
            let name = self.id()?;
            self.has_subgraphs |= name.is_some();
            let earlier = name.as_ref().and_then(|name| self.subgraphs.remove(name));
            let mut inner =
                earlier.unwrap_or_else(|| Scope { weight: scope.weight.clone(), ..Scope::default() });
            self.statements(&mut inner, depth + 1)?;
            vertices.extend(&inner.members);
            self.subgraphs.extend(name.map(|name| (name, inner)));
        } else {
            while vertices.is_empty() || self.scanner.eat(",") {
                let name = self.required_id("a node, a subgraph or }")?;
                vertices.push(self.draft.builder.vertex(&name)?);
                while self.scanner.eat(":") {
                    self.required_id("a port")?;
                }
            }
        }
        if depth > 0 {
            scope.members.extend(&vertices);
        }
        Ok(vertices)
    }

    fn nodes_and_edges(&mut self, scope: &mut Scope, depth: usize) -> Result<()> {
        let (arrow, other) = if self.is_directed { ("->", "--") } else { ("--", "->") };
        let mut ends = vec![self.end(scope, depth)?];
        while self.scanner.eat(arrow) {
            ends.push(self.end(scope, depth)?);
        }
        if self.scanner.ahead().starts_with(other) {
            return Err(Error::new(format!(
                "edges here are written {arrow}; a digraph has ->, and a graph has --"
            )));
        }
        let attributes = self.attributes()?;
        let kept = if ends.len() > 1 { "weight" } else { EXACT_NAME };
        if self.has_usual_label(&ends, &attributes) {
            self.pass_over(&attributes, &[kept, "label"]);
        } else {
            self.pass_over(&attributes, &[kept]);
        }
        if let ([nodes], Some(name)) =
            (&ends[..], attribute(&attributes, EXACT_NAME).and_then(from_hexadecimal))
        {
            self.exact_names.extend(nodes.iter().map(|&vertex| (vertex, name.clone())));
        }
        let stated = if ends.len() > 1 { Self::weight(&attributes)? } else { None };
        let direction = attribute(&attributes, "dir").filter(|_| ends.len() > 1);
        self.redirected += usize::from(
            direction.is_some_and(|dir| dir != if self.is_directed { "forward" } else { "none" }),
        );
        for pair in ends.windows(2) {
            limits::ARCS.check(
                pair[0].len() * pair[1].len() + self.strict_edges.as_ref().map_or(0, FxHashMap::len),
            )?;
            for (from, to) in pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to))) {
                let weight = stated.as_ref().unwrap_or(&scope.weight).clone();
                let Some(edges) = &mut self.strict_edges else {
                    self.draft.builder.edge(from, to, weight, self.is_directed)?;
                    continue;
                };
                let key = if self.is_directed { (from, to) } else { (from.min(to), from.max(to)) };
                if stated.is_some() || !edges.contains_key(&key) {
                    edges.insert(key, weight);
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
        self.statements(&mut Scope::default(), 0)?;
        for ((from, to), weight) in self.strict_edges.take().into_iter().flatten() {
            self.draft.builder.edge(from, to, weight, self.is_directed)?;
        }
        self.scanner.eat(";");
        if ["strict", "graph", "digraph"].into_iter().any(|keyword| self.keyword(keyword)) {
            self.draft.notes.push("the file has several graphs; this is the first".into());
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

pub(super) fn read(text: &str, job: &Job) -> Result<Draft> {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        job,
        draft: Draft::default(),
        is_directed: true,
        strict_edges: None,
        subgraphs: FxHashMap::default(),
        exact_names: FxHashMap::default(),
        redirected: 0,
        unread: IndexSet::new(),
        has_subgraphs: false,
    };
    parser.graph().map_err(|error| parser.scanner.placed(error))?;
    let Parser { mut draft, mut exact_names, .. } = parser;
    if !exact_names.is_empty() {
        let ids = (0..).zip(draft.builder.names().iter());
        let names: Vec<_> = ids.map(|(vertex, id)| exact_names.remove(&vertex).or(Some(id.into()))).collect();
        draft.prefer_labels(&names)?;
    }
    draft.note_count(
        parser.redirected,
        "edge statement",
        "ignored `dir` in {}: it only changes how arrows are drawn",
    );
    draft.leave_attributes(parser.unread.iter().map(|key| &**key));
    if parser.has_subgraphs {
        draft.unread.push("its subgraphs".into());
    }
    Ok(draft)
}

/// Text in quotes, with backslashes and control characters spelled out.
fn dot_string(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// As [`dot_string`], for a label, where Graphviz also reads entities.
pub(crate) fn dot_label(text: &str) -> String {
    dot_string(&text.replace('&', "&amp;"))
}

pub(super) fn write(document: &Document, output: &mut dyn Write) -> io::Result<()> {
    let graph = &document.graph;
    // An id keeps its backslashes as they are, but they must not swallow a quote.
    let is_spellable =
        |name: &str| printable(name) == name && !name.ends_with('\\') && !name.contains("\\\"");
    let id = |vertex| {
        let mut name = Cow::from(graph.name(vertex));
        if !is_spellable(&name) {
            name = format!("vertex {vertex}").into();
            while graph.vertex(&name).is_some() {
                name += "'";
            }
        }
        format!("\"{}\"", name.replace('"', "\\\""))
    };
    writeln!(output, "digraph {} {{", dot_string(&document.name))?;
    for (vertex, name) in graph.vertices().zip(graph.names().iter()) {
        write!(output, "    {}", id(vertex))?;
        if !is_spellable(name) {
            let digits: String = name.bytes().map(|byte| format!("{byte:02x}")).collect();
            write!(output, " [label={}, {EXACT_NAME}=\"{digits}\"]", dot_label(name))?;
        } else if name.contains(['\\', '&']) {
            write!(output, " [label={}]", dot_label(name))?;
        }
        writeln!(output, ";")?;
    }
    for (from, to, weight) in graph.arcs() {
        let weight = if graph.is_weighted() {
            format!(" [weight=\"{weight}\", label=\"{weight}\"]")
        } else {
            String::new()
        };
        writeln!(output, "    {} -> {}{weight};", id(from), id(to))?;
    }
    writeln!(output, "}}")
}
