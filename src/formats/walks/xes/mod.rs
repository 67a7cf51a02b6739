//! XES (IEEE 1849), the XML of event logs. Only the attributes that are asked for are kept.

mod attributes;

mod traces;

use crate::formats::document::Visit;
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{Vocabulary, cited};
use crate::formats::text::Lines;
use crate::formats::text::xml::{self, Elements, Tag, Text};
use crate::formats::{Notice, Options};
use attributes::Scope;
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

    open: Vec<Element>,
    has_log: bool,
}

/// A tag that has lost its `<` would otherwise vanish.
fn check_blank(text: &Text) -> Result<()> {
    if text.rough().is_empty() {
        return Ok(());
    }
    Err(Error::new(format!("{} stands outside any tag; mend the XML here", cited(text.rough())))
        .on_line(text.line))
}

impl Parser<'_, '_> {
    fn element(&mut self, tag: &Tag<'_>) -> Result<Element> {
        use Element::{Holder, Log, Other};

        Ok(match (self.open.last(), tag.name()) {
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
                self.traces.columns.start_event(tag.line);
                Holder(Scope::Event)
            }
            (Some(_), name @ ("log" | "trace" | "event")) => {
                refuse!("XES has no <{name}> in this place; close the element before it")
            }
            (Some(Log), "global") => match tag.get("scope")?.as_deref().unwrap_or("event") {
                "event" => Holder(Scope::EventDefault),
                "trace" => Holder(Scope::TraceDefault),
                _ => Other,
            },
            (Some(&Holder(scope)), kind) => {
                self.attribute(scope, kind, tag)?;
                Other
            }
            (Some(Log | Other), _) => Other,
        })
    }

    #[inline]
    fn attribute(&mut self, scope: Scope, kind: &str, tag: &Tag<'_>) -> Result<()> {
        let [key, value] = tag.attributes(["key", "value"])?;
        if matches!(kind, "list" | "container") {
            return Ok(());
        }
        let Some(key) = key else { refuse!("this {} has no key; give it one", cited(kind)) };
        let key = tag.resolved(&key)?;
        if self.traces.columns.wants(scope, &key) {
            let Some(value) = value else {
                refuse!("the attribute {} has no value; give it one", cited(&key))
            };
            self.traces.columns.set(scope, &key, tag.resolved(&value)?.trim())?;
        }
        Ok(())
    }
}

impl Elements for Parser<'_, '_> {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()> {
        self.element(tag).map(|element| self.open.push(element))
    }

    fn end(&mut self, text: &Text) -> Result<()> {
        match (self.open.pop(), self.open.last()) {
            (Some(Element::Other), _) => return Ok(()),
            (Some(Element::Holder(Scope::Trace)), _) => self.traces.end_trace()?,
            (Some(Element::Holder(Scope::Event)), Some(Element::Log)) => self.traces.end_loose_event()?,
            _ => {}
        }
        check_blank(text)
    }
}

/// Visits the walk of each trace, and returns what was assumed.
pub(super) fn read(
    mut lines: Lines<'_>,
    reading: &Options,
    vocabulary: Vocabulary<'_>,
    visit: &mut Visit<'_>,
) -> Result<Vec<Notice>> {
    let mut parser = Parser { traces: Traces::new(reading, vocabulary)?, open: Vec::new(), has_log: false };
    let outside = xml::read(&mut lines, &mut parser)?;
    check_blank(&outside)?;
    if !parser.has_log {
        refuse!("there is no <log> here; export the log as XES");
    }
    let mut notes = parser.traces.visit_walks(lines.job(), visit)?;
    notes.extend(lines.note());
    Ok(notes)
}
