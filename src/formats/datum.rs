//! Typed data, which is written as JSON while it is made, so that a list of any length takes no memory.

use std::borrow::Cow;
use std::io::{self, Write};

use super::notation::{float, is_unprintable, printable};
use crate::engine::{Count, Names, Signature, Value, Vertex};

/// A part of a report. A whole one has the keys of its command's JSON.
#[non_exhaustive]
pub enum Datum<'a> {
    /// What is unknown, withheld or does not apply.
    Null,
    /// Yes or no.
    Flag(bool),
    /// A whole number.
    Whole(u64),
    /// A number of walks, which may outgrow 64 bits.
    Count(Count),
    /// A real number.
    Float(f64),
    /// A part of 1.
    Share(f64),
    /// A length of time.
    Seconds(f64),
    /// A complex number, by its parts.
    Complex(f64, f64),
    /// The weight of some walks.
    Value(Cow<'a, Value>),
    /// A real number, with just the digits that it is known to.
    Decimal(String),
    /// Words, or a name that is no vertex's.
    Text(Cow<'a, str>),
    /// A vertex, and its name.
    Vertex(Vertex, &'a str),
    /// A walk.
    Walk(NamedWalk<'a>),
    /// A list, whose items are made as they are asked for.
    List(Box<dyn Iterator<Item = Datum<'a>> + 'a>),
    /// Keys with their data, in order.
    Record(Vec<(&'a str, Datum<'a>)>),
}

/// The vertices of a walk, with their names.
pub struct NamedWalk<'a> {
    pub(crate) walk: Cow<'a, [Vertex]>,
    pub(crate) names: &'a Names,
}

impl<'a> NamedWalk<'a> {
    /// Each vertex in turn, with its name.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = (Vertex, &'a str)> {
        self.walk.iter().map(|&vertex| (vertex, self.names.get(vertex)))
    }
}

impl<'a> Datum<'a> {
    /// What a record has under a key.
    pub fn get(self, key: &str) -> Option<Self> {
        let Self::Record(fields) = self else { return None };
        fields.into_iter().find(|field| field.0 == key).map(|field| field.1)
    }

    /// A [`Self::Value`] as its JSON has it: a decimal, or the text of a fraction; `{re, im}`; rows of
    /// those; or null. Anything else stays as it is.
    pub fn spelled_out(self) -> Self {
        let Self::Value(value) = self else { return self };
        let Some(parts) = value.parts(None) else { return Self::Null };
        let part = |text| if value.exact().is_some() { Self::from(text) } else { Self::Decimal(text) };
        let parts = parts.into_iter().map(|parts| parts.map(part)).collect();
        Self::of_entries(parts, value.is_complex(), value.is_matrix().then(|| value.size().1))
    }

    pub(crate) fn list<T: Into<Self> + 'a>(items: impl IntoIterator<Item = T, IntoIter: 'a>) -> Self {
        Self::List(Box::new(items.into_iter().map(Into::into)))
    }

    pub(crate) fn walk(walk: impl Into<Cow<'a, [Vertex]>>, names: &'a Names) -> Self {
        Self::Walk(NamedWalk { walk: walk.into(), names })
    }

    pub(crate) fn vertex(vertex: Vertex, names: &'a Names) -> Self {
        Self::Vertex(vertex, names.get(vertex))
    }

    /// A number, `{re, im}`, or rows of those, from the real and imaginary part of each entry.
    pub(crate) fn of_entries(parts: Vec<[Self; 2]>, is_complex: bool, columns: Option<usize>) -> Self {
        let entry = move |[re, im]: [Self; 2]| {
            if is_complex { Self::Record(vec![("re", re), ("im", im)]) } else { re }
        };
        let mut entries = parts.into_iter().map(entry);
        let Some(columns) = columns else { return entries.next().into() };
        let rows = 0..entries.len() / columns;
        Self::list(rows.map(move |_| Self::list(entries.by_ref().take(columns).collect::<Vec<_>>())))
    }

    /// Writes it as one line of JSON.
    pub(crate) fn write(self, output: &mut dyn Write) -> io::Result<()> {
        self.write_part(output)?;
        writeln!(output)
    }

    fn write_part(self, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Flag(flag) => write!(output, "{flag}"),
            Self::Whole(number) => write!(output, "{number}"),
            Self::Count(count) => write!(output, "\"{count}\""),
            Self::Float(number) | Self::Share(number) | Self::Seconds(number) if number.is_finite() => {
                output.write_all(float(number).as_bytes())
            }
            Self::Complex(re, im) => {
                Self::of_entries(vec![[re.into(), im.into()]], true, None).write_part(output)
            }
            Self::Value(_) => self.spelled_out().write_part(output),
            Self::Decimal(text) => output.write_all(text.as_bytes()),
            Self::Text(text) => write_string(&text, output),
            Self::Vertex(_, name) => write_string(name, output),
            Self::Walk(walk) => {
                write_all(*b"[]", walk.vertices(), output, |(_, name), output| write_string(name, output))
            }
            Self::List(items) => write_all(*b"[]", items, output, Self::write_part),
            Self::Record(fields) => write_all(*b"{}", fields, output, |(key, datum), output| {
                write_string(key, output)?;
                output.write_all(b":")?;
                datum.write_part(output)
            }),
            _ => output.write_all(b"null"),
        }
    }
}

fn write_all<T>(
    [open, close]: [u8; 2],
    items: impl IntoIterator<Item = T>,
    output: &mut dyn Write,
    write: impl Fn(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    output.write_all(&[open])?;
    for (index, item) in items.into_iter().enumerate() {
        output.write_all(if index == 0 { b"" } else { b"," })?;
        write(item, output)?;
    }
    output.write_all(&[close])
}

fn write_string(text: &str, output: &mut dyn Write) -> io::Result<()> {
    if printable(text) == text {
        return Ok(serde_json::to_writer(output, text)?);
    }
    output.write_all(escaped_json(&serde_json::to_string(text)?).as_bytes())
}

/// JSON allows some control characters raw, but a terminal would act on them.
pub(crate) fn escaped_json(json: &str) -> String {
    json.chars()
        .map(|c| if is_unprintable(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() })
        .collect()
}

macro_rules! data {
    ($($type:ty => $make:expr),*) => {$(
        impl<'a> From<$type> for Datum<'a> {
            fn from(value: $type) -> Self {
                $make(value)
            }
        }
    )*};
}
data!(bool => Self::Flag, u64 => Self::Whole, f64 => Self::Float, Count => Self::Count, Cow<'a, str> => Self::Text);
data!(usize => |whole| Self::Whole(whole as u64), &'a Value => |value| Self::Value(Cow::Borrowed(value)));
data!(&'a str => |text| Self::Text(Cow::Borrowed(text)), String => |text| Self::Text(Cow::Owned(text)));
data!(Value => |value| Self::Value(Cow::Owned(value)));
data!(&Signature => |signature: &Signature| signature.to_string().into());

impl<T: Into<Self>> From<Option<T>> for Datum<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
