//! Streams the elements of an XML file. No DTD or entity is ever fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rustc_hash::FxHashMap;

use super::lines::Lines;
use crate::engine::limits;
use crate::formats::error::{Error, Result};
use crate::formats::notation::cited;
use crate::formats::refuse;

/// Entities are short and do not nest, so that a small file cannot swell into a huge one.
const LONGEST_ENTITY: usize = 256;

pub(crate) trait Elements {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()>;
    fn end(&mut self, text: &Text) -> Result<()>;
}

pub(crate) struct Tag<'a> {
    start: &'a BytesStart<'a>,
    /// The entities that the file declares.
    entities: &'a FxHashMap<String, String>,
    pub line: usize,
}

/// What stands in an element, outside its children.
#[derive(Default)]
pub(crate) struct Text {
    text: String,
    unexpanded: Option<String>,
    /// Where its first part ends.
    pub line: usize,
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is broken ({error}); mend it here, or export it again"))
}

/// The name of an XML document's first element, without its namespace.
pub(crate) fn root_element(mut text: &str) -> Option<&str> {
    loop {
        let (_, tag) = text.split_once('<')?;
        if let Some(comment) = tag.strip_prefix("!--") {
            text = comment.split_once("-->")?.1;
        } else if tag.starts_with(['?', '!']) {
            text = tag;
        } else {
            return tag
                .split(|c: char| c.is_whitespace() || matches!(c, '>' | '/'))
                .next()?
                .rsplit(':')
                .next();
        }
    }
}

impl Tag<'_> {
    /// Without its namespace.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// The attributes of these names, with their entities yet unresolved.
    #[inline]
    pub fn attributes<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Attribute<'_>>; N]> {
        let mut found = [const { None }; N];
        // The parser's own check for repeats allocates for each tag.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            if let Some(index) = names.iter().position(|&name| name == attribute.key.into_inner())
                && found[index].replace(attribute).is_some()
            {
                return Err(malformed(format_args!("this tag has {} twice", names[index])));
            }
        }
        Ok(found)
    }

    #[inline]
    pub fn resolved<'t>(&self, attribute: &Attribute<'t>) -> Result<Cow<'t, str>> {
        let resolve = |name: &str| {
            self.entities.get(name).map(String::as_str).or_else(|| resolve_predefined_entity(name))
        };
        attribute.normalized_value_with(XmlVersion::Implicit1_0, 1, resolve).map_err(malformed)
    }

    pub fn get(&self, name: &str) -> Result<Option<String>> {
        let [found] = self.attributes([name])?;
        found.map(|found| self.resolved(&found).map(String::from)).transpose()
    }

    pub fn require(&self, name: &str) -> Result<String> {
        self.get(name)?
            .ok_or_else(|| Error::new(format!("this <{}> has no {name}; give it one", self.name())))
    }
}

impl Text {
    fn push(&mut self, part: &str, line: usize) {
        if self.text.is_empty() {
            self.line = line;
        }
        self.text += part;
    }

    /// Trimmed, and perhaps with an entity missing.
    pub fn rough(&self) -> &str {
        self.text.trim()
    }

    pub fn whole(&self) -> Result<&str> {
        match &self.unexpanded {
            Some(entity) => refuse!("the entity {} is not expanded; write its text instead", cited(entity)),
            None => Ok(self.rough()),
        }
    }
}

/// Feeds the parser a line at a time, so that the line it has reached is known.
struct Feed<'l, 'j> {
    lines: &'l mut Lines<'j>,
    line: Vec<u8>,
    taken: usize,
    /// Why the text ended early. The parser's own errors could not carry it whole.
    failure: Option<Error>,
}

impl Feed<'_, '_> {
    fn next_line(&mut self) {
        self.line.clear();
        self.taken = 0;
        match self.lines.next() {
            Ok(Some(line)) => {
                self.line.extend_from_slice(line.as_bytes());
                self.line.push(b'\n');
            }
            Ok(None) => {}
            Err(error) => self.failure = Some(error),
        }
    }
}

impl Read for Feed<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Feed<'_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.line.len() && self.failure.is_none() {
            self.next_line();
        }
        Ok(&self.line[self.taken..])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.taken += count;
    }
}

fn declared_entities(doctype: &str) -> impl Iterator<Item = (String, String)> {
    doctype.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let (name, rest) = declaration.trim_start().split_once(char::is_whitespace)?;
        let quote = rest.trim_start().chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let text = rest.split(quote).nth(1).filter(|text| text.len() <= LONGEST_ENTITY)?;
        Some((name.into(), text.into()))
    })
}

struct Document<'e> {
    elements: &'e mut dyn Elements,
    entities: FxHashMap<String, String>,
    /// The text of the innermost open element, or else of the document.
    text: Text,
    /// The texts of the elements around that one.
    outer: Vec<Text>,
}

impl Document<'_> {
    /// Says whether more events follow.
    #[inline]
    fn take(&mut self, event: Event<'_>, line: usize) -> Result<bool> {
        match event {
            Event::Start(start) => {
                limits::NESTING.check(self.outer.len())?;
                self.elements.start(&Tag { start: &start, entities: &self.entities, line })?;
                self.outer.push(std::mem::take(&mut self.text));
            }
            Event::Empty(start) => {
                self.elements.start(&Tag { start: &start, entities: &self.entities, line })?;
                self.elements.end(&Text::default())?;
            }
            Event::End(_) if let Some(outer) = self.outer.pop() => {
                self.elements.end(&std::mem::replace(&mut self.text, outer))?;
            }
            Event::Text(part) => self.text.push(&part.xml10_content(), line),
            Event::CData(part) => self.text.push(&part.xml10_content(), line),
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                match unescape(&entity) {
                    Ok(part) => self.text.push(&part, line),
                    Err(_) => self.text.unexpanded = Some(entity),
                }
            }
            Event::DocType(text) => self.entities.extend(declared_entities(&text.into_inner())),
            Event::Eof if self.outer.is_empty() => return Ok(false),
            Event::Eof => refuse!(
                "the file ends before its elements are closed; it may be cut short, so fetch it again"
            ),
            _ => {}
        }
        Ok(true)
    }
}

/// Hands each element to `elements`, and gives the text that stands outside them all.
pub(crate) fn read(lines: &mut Lines<'_>, elements: &mut dyn Elements) -> Result<Text> {
    let job = lines.job();
    let mut reader = Reader::from_reader(Feed { lines, line: Vec::new(), taken: 0, failure: None });
    let mut document =
        Document { elements, entities: FxHashMap::default(), text: Text::default(), outer: Vec::new() };
    let mut buffer = Vec::new();
    loop {
        // A file on one line is one block of text, so the lines alone would never look at the job.
        job.check()?;
        buffer.clear();
        reader.config_mut().trim_text_start = document.text.text.is_empty();
        let event = reader.read_event_into(&mut buffer).map_err(malformed);
        let feed = reader.get_mut();
        let line = feed.lines.number().max(1);
        let event = feed.failure.take().map_or(event, Err);
        if !event.and_then(|event| document.take(event, line)).map_err(|error| error.on_line(line))? {
            return Ok(document.text);
        }
    }
}
