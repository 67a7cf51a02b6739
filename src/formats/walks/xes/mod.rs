//! XES (IEEE 1849), the XML of event logs. Only the attributes that are asked for are kept.

mod columns;
mod markup;
mod traces;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::engine::limits;
use crate::formats::document::Visit;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{Vocabulary, cited};
use crate::formats::text::Lines;
use crate::formats::{Notice, Options};
use columns::Scope;
use markup::{Entities, Feed, attributes, malformed};
use traces::Traces;

/// An element that is open.
#[derive(Clone, Copy)]
enum Element {
    Log,
    /// Its attributes are of this scope.
    Holder(Scope),
    /// What is nested in an attribute, a list or a container says nothing of the trace or event.
    Other,
}

struct Parser<'r, 'v> {
    traces: Traces<'r, 'v>,
    entities: Entities,
    open: Vec<Element>,
    has_log: bool,
}

impl Parser<'_, '_> {
    fn start(&mut self, tag: &BytesStart<'_>, line: usize) -> Result<Element> {
        use Element::{Holder, Log, Other};
        limits::NESTING.check(self.open.len())?;
        Ok(match (self.open.last(), tag.local_name().into_inner()) {
            (None, _) if self.has_log => refuse!("more follows the end of the log; keep one log in a file"),
            (None, "log") => {
                self.has_log = true;
                Log
            }
            (None, root) => {
                refuse!("this is XML with the root {}, not XES; export the log as XES", cited(root))
            }
            (Some(Log), "trace") => Holder(Scope::Trace),
            (Some(Log | Holder(Scope::Trace)), "event") => {
                self.traces.columns.start_event(line);
                Holder(Scope::Event)
            }
            (Some(_), name @ ("log" | "trace" | "event")) => {
                refuse!("XES has no <{name}> in this place; close the element before it")
            }
            (Some(Log), "global") => {
                let [scope] = attributes(tag, ["scope"])?;
                match scope.as_ref().map_or("event", |scope| &scope.value) {
                    "event" => Holder(Scope::EventDefault),
                    "trace" => Holder(Scope::TraceDefault),
                    _ => Other,
                }
            }
            (Some(&Holder(scope)), kind) => {
                self.attribute(scope, kind, tag)?;
                Other
            }
            (Some(Log | Other), _) => Other,
        })
    }

    #[inline]
    fn attribute(&mut self, scope: Scope, kind: &str, tag: &BytesStart<'_>) -> Result<()> {
        let [key, value] = attributes(tag, ["key", "value"])?;
        if matches!(kind, "list" | "container") {
            return Ok(());
        }
        let Some(key) = key else { refuse!("this {} has no key; give it one", cited(kind)) };
        let key = self.entities.resolved(&key)?;
        if self.traces.columns.wants(scope, &key) {
            let Some(value) = value else {
                refuse!("the attribute {} has no value; give it one", cited(&key))
            };
            self.traces.columns.set(scope, &key, self.entities.resolved(&value)?.trim())?;
        }
        Ok(())
    }

    fn end(&mut self, element: Element) -> Result<()> {
        match (element, self.open.last()) {
            (Element::Holder(Scope::Trace), _) => self.traces.end_trace(),
            (Element::Holder(Scope::Event), Some(Element::Log)) => self.traces.end_loose_event(),
            _ => Ok(()),
        }
    }

    /// Takes one piece of the XML, and says whether more follows.
    fn take(&mut self, piece: Event<'_>, line: usize) -> Result<bool> {
        match piece {
            Event::Start(tag) => {
                let element = self.start(&tag, line)?;
                self.open.push(element);
            }
            Event::Empty(tag) => {
                let element = self.start(&tag, line)?;
                self.end(element)?;
            }
            Event::End(_) => {
                if let Some(element) = self.open.pop() {
                    self.end(element)?;
                }
            }
            Event::DocType(text) => self.entities.declare(&text.into_inner()),
            // A tag that has lost its `<` would otherwise vanish.
            Event::Text(text) if !matches!(self.open.last(), Some(Element::Other)) => {
                refuse!("{} stands outside any tag; mend the XML here", cited(text.into_inner().trim()))
            }
            Event::Eof if !self.has_log => refuse!("there is no <log> here; export the log as XES"),
            Event::Eof if !self.open.is_empty() => {
                refuse!("the file ends before its </log>; it may be cut short, so fetch it again")
            }
            Event::Eof => return Ok(false),
            _ => {}
        }
        Ok(true)
    }
}

/// Visits the walk of each trace, and returns what was assumed.
pub(super) fn read(
    lines: Lines<'_>,
    reading: &Options,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let job = lines.job();
    let mut reader = Reader::from_reader(Feed::new(lines));
    reader.config_mut().trim_text_start = true;
    let traces = Traces::new(reading, vocabulary);
    let mut parser = Parser { traces, entities: Entities::default(), open: Vec::new(), has_log: false };
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let piece = reader.read_event_into(&mut buffer);
        let feed = reader.get_mut();
        let line = feed.lines.number().max(1);
        let at_line = |error: Error| error.on_line(line);
        if let Some(failure) = feed.failure.take() {
            return Err(at_line(failure));
        }
        if !piece.map_err(malformed).and_then(|piece| parser.take(piece, line)).map_err(at_line)? {
            break;
        }
        // A log on one line is one block of text, so the lines alone would never look at the job.
        job.check()?;
    }
    let mut notes = parser.traces.visit_walks(job, visit)?;
    notes.extend(reader.into_inner().lines.note());
    Ok(notes)
}
