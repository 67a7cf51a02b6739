//! A JSON object whose keys are not known beforehand, and whose values stay as they are written.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// A key whose value is null is left out.
pub(crate) struct Object<'a>(Vec<(Key<'a>, &'a RawValue)>);

/// Borrowed from the file, unless it has escapes.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct Fields;

impl<'de> Visitor<'de> for Fields {
    type Value = Object<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an edge with a source and a target")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut fields = Vec::new();
        while let Some((key, value)) = map.next_entry::<Key<'de>, Option<&RawValue>>()? {
            fields.extend(value.map(|value| (key, value)));
        }
        Ok(Object(fields))
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Object<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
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
