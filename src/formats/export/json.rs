//! JSON that is written as it is made, so that a list of any length takes no memory.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::formats::notation::{float, printable};

pub(crate) enum Json<'a> {
    /// A number, `true`, `false` or `null`, as it is written.
    Literal(String),
    Text(Cow<'a, str>),
    List(Box<dyn Iterator<Item = Json<'a>> + 'a>),
    Object(Vec<(&'static str, Json<'a>)>),
}

impl<'a> Json<'a> {
    pub fn list<T: Into<Self> + 'a>(items: impl IntoIterator<Item = T, IntoIter: 'a>) -> Self {
        Self::List(Box::new(items.into_iter().map(Into::into)))
    }

    /// A number, `{re, im}`, or rows of those, from the real and imaginary part of each entry.
    pub fn value(parts: Vec<[Self; 2]>, is_complex: bool, columns: Option<usize>) -> Self {
        let mut entries = parts
            .into_iter()
            .map(move |[re, im]| if is_complex { Self::Object(vec![("re", re), ("im", im)]) } else { re });
        let Some(columns) = columns else { return entries.next().into() };
        Self::list(
            (0..entries.len() / columns)
                .map(move |_| Self::list(entries.by_ref().take(columns).collect::<Vec<_>>())),
        )
    }

    /// Writes it on one line.
    pub fn write(self, output: &mut dyn Write) -> io::Result<()> {
        self.write_part(output)?;
        writeln!(output)
    }

    fn write_part(self, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Literal(text) => output.write_all(text.as_bytes()),
            Self::Text(text) if printable(&text) == text => Ok(serde_json::to_writer(output, &text)?),
            // JSON allows some control characters raw, but a terminal would act on them.
            Self::Text(text) => serde_json::to_string(&text)?.chars().try_for_each(|c| {
                let text = c.to_string();
                if printable(&text) == text {
                    write!(output, "{c}")
                } else {
                    write!(output, "\\u{:04x}", u32::from(c))
                }
            }),
            Self::List(items) => {
                output.write_all(b"[")?;
                for (index, item) in items.enumerate() {
                    output.write_all(if index == 0 { b"" } else { b"," })?;
                    item.write_part(output)?;
                }
                output.write_all(b"]")
            }
            Self::Object(fields) => {
                output.write_all(b"{")?;
                for (index, (key, value)) in fields.into_iter().enumerate() {
                    write!(output, "{}\"{key}\":", if index == 0 { "" } else { "," })?;
                    value.write_part(output)?;
                }
                output.write_all(b"}")
            }
        }
    }
}

macro_rules! literals {
    ($($type:ty),*) => {$(
        impl From<$type> for Json<'_> {
            fn from(value: $type) -> Self {
                Self::Literal(value.to_string())
            }
        }
    )*};
}
literals!(bool, usize, u64);

impl From<f64> for Json<'_> {
    fn from(value: f64) -> Self {
        value.is_finite().then(|| Self::Literal(float(value))).into()
    }
}

impl<'a> From<&'a str> for Json<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Json<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Json<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self::Literal("null".into()), Into::into)
    }
}
