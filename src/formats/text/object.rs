//! A JSON object whose keys are not known beforehand, and whose values stay as they are written.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::engine::limits;
use crate::formats::error::{Error, Result};

/// A key whose value is null is left out.
pub(crate) struct Object<'a>(Vec<(Key<'a>, &'a RawValue)>);

/// Borrowed from the file, unless it has escapes.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct Fields;

impl<'de> Visitor<'de> for Fields {
    type Value = Object<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        let mut fields = Vec::new();
        while let Some((key, value)) = map.next_entry::<Key<'de>, Option<&RawValue>>()? {
            fields.extend(value.map(|value| (key, value)));
        }
        Ok(Object(fields))
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Object<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Fields)
    }
}

impl<'a> Object<'a> {
    pub fn take(&mut self, wanted: &str) -> Option<&'a RawValue> {
        let place = self.0.iter().position(|(key, _)| key.0 == wanted)?;
        Some(self.0.remove(place).1)
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&str, &'a str)> {
        self.0.iter().map(|(key, value)| (&*key.0, value.get()))
    }

    /// A slice of the file that is in it.
    pub fn place(&self) -> Option<&'a str> {
        self.0.first().map(|(_, value)| value.get())
    }
}

/// Checks the nesting, and quotes the NaN and Infinity that Python writes and JSON does not have.
pub(crate) fn prepared_json(text: String) -> Result<String> {
    let mut depth = 0_usize;
    let mut in_string = false;
    let mut is_escaped = false;
    // The text up to the byte `copied`, with its words quoted.
    let mut mended = String::new();
    let mut copied = 0;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string || at < copied => {}
            b'[' | b'{' => {
                depth += 1;
                limits::NESTING.check(depth).map_err(|error| Error::from(error).at_offset(&text, at))?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                if let Some(word) =
                    ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| text[at..].starts_with(word))
                {
                    mended.extend([&text[copied..at], "\"", word, "\""]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text } else { mended + &text[copied..] })
}

/// The message without its place.
pub(crate) fn json_cause(error: &serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().into()
}
