//! Goes through the elements of an XML file. No DTD or entity is ever fetched.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::engine::{Job, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::cited;

pub(crate) trait Elements {
    fn start(&mut self, tag: &Tag<'_>) -> Result<()>;
    fn end(&mut self, text: &Text) -> Result<()>;
}

pub(crate) struct Tag<'a>(BytesStart<'a>);

/// What stands in an element, outside its children.
#[derive(Default)]
pub(crate) struct Text {
    text: String,
    unexpanded: Option<String>,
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
        self.0.local_name().into_inner()
    }

    pub fn get(&self, name: &str) -> Result<Option<String>> {
        let Some(found) = self.0.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
        Ok(Some(found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?.into()))
    }

    pub fn require(&self, name: &str) -> Result<String> {
        self.get(name)?
            .ok_or_else(|| Error::new(format!("this <{}> has no {name}; give it one", self.name())))
    }
}

impl Text {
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

pub(crate) fn read(source: &str, elements: &mut impl Elements, job: &Job) -> Result<()> {
    let mut reader = Reader::from_str(source);
    reader.config_mut().expand_empty_elements = true;
    // The text of each open element, after that of the document.
    let mut texts = vec![Text::default()];
    // It says whether more events follow.
    let mut take = |event| {
        let depth = texts.len() - 1;
        let text = &mut texts[depth];
        match event {
            Event::Start(tag) => {
                limits::NESTING.check(depth)?;
                elements.start(&Tag(tag))?;
                texts.push(Text::default());
            }
            Event::End(_) if depth > 0 => {
                elements.end(text)?;
                texts.pop();
            }
            Event::Text(part) if !(text.text.is_empty() && part.trim().is_empty()) => {
                text.text += &part.xml10_content()
            }
            Event::CData(part) => text.text += &part.xml10_content(),
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                match unescape(&entity) {
                    Ok(part) => text.text += &part,
                    Err(_) => text.unexpanded = Some(entity),
                }
            }
            Event::Eof if depth == 0 => return Ok(false),
            Event::Eof => refuse!("the file ends before its elements are closed; it may be cut short"),
            _ => {}
        }
        Ok(true)
    };
    loop {
        job.check()?;
        let event = reader
            .read_event()
            .map_err(|error| malformed(error).at_offset(source, reader.error_position() as usize))?;
        let placed = |error: Error| error.at_offset(source.trim_end(), reader.buffer_position() as usize);
        if !take(event).map_err(placed)? {
            return Ok(());
        }
    }
}
