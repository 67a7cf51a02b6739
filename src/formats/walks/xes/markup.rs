//! The XML under an XES log, as a stream of tags. No DTD or entity is ever fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::BytesStart;
use quick_xml::events::attributes::Attribute;
use rustc_hash::FxHashMap;

use crate::formats::error::{Error, Result};
use crate::formats::text::Lines;

/// Entities are short and do not nest, so that a small file cannot swell into a huge one.
const LONGEST_ENTITY: usize = 256;

/// Feeds the parser a line at a time, so that the line it has reached is known.
pub(super) struct Feed<'j> {
    pub lines: Lines<'j>,
    line: Vec<u8>,
    taken: usize,
    /// Why the text ended early. The parser's own errors could not carry it whole.
    pub failure: Option<Error>,
}

impl<'j> Feed<'j> {
    pub fn new(lines: Lines<'j>) -> Self {
        Self { lines, line: Vec::new(), taken: 0, failure: None }
    }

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

impl Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Feed<'_> {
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

pub(super) fn malformed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is broken ({error}); mend it here, or export it again"))
}

/// The XML attributes of these names, with their entities yet unresolved.
#[inline]
pub(super) fn attributes<'t, const N: usize>(
    tag: &'t BytesStart<'_>,
    names: [&str; N],
) -> Result<[Option<Attribute<'t>>; N]> {
    let mut found = [const { None }; N];
    // The parser's own check for repeats allocates for each tag.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        if let Some(index) = names.iter().position(|&name| name == attribute.key.local_name().into_inner())
            && found[index].replace(attribute).is_some()
        {
            return Err(malformed(format_args!("this tag has {} twice", names[index])));
        }
    }
    Ok(found)
}

/// The entities that the file declares.
#[derive(Default)]
pub(super) struct Entities(FxHashMap<String, String>);

impl Entities {
    pub fn declare(&mut self, doctype: &str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            if let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
                && let Some((quote @ ("\"" | "'"), rest)) = rest.trim_start().split_at_checked(1)
                && let Some((text, _)) = rest.split_once(quote)
                && text.len() <= LONGEST_ENTITY
            {
                self.0.entry(name.into()).or_insert_with(|| text.into());
            }
        }
    }

    #[inline]
    pub fn resolved<'t>(&self, attribute: &Attribute<'t>) -> Result<Cow<'t, str>> {
        let resolve =
            |name: &str| resolve_predefined_entity(name).or_else(|| Some(self.0.get(name)?.as_str()));
        attribute.normalized_value_with(XmlVersion::Implicit1_0, 1, resolve).map_err(malformed)
    }
}
