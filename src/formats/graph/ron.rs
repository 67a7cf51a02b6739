//! Walkscope's own format. Version 2 adds `parameters`, `variants` and `cases` to version 1,
//! version 3 adds `model`, and version 4 adds the model's `options`.

use std::fmt;
use std::io::{self, Write};

use indexmap::IndexMap;
use ron::error::SpannedError;
use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use ron::value::RawValue;
use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};

use super::Draft;
use super::saved_log::{AboutCases, SavedCase};
use crate::engine::log::Log;
use crate::engine::{Graph, Job, Number, Parameters, Weight, limits};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::model::SavedModel;
use crate::formats::notation::{cited, decimal, parse_number, quoted};
use crate::formats::{Document, Options, note, print_walk, words};

const NEWEST_VERSION: u64 = 4;

/// Values stay raw, so that 0.1 is read exactly and a fault in one has a line.
#[derive(Deserialize)]
#[serde(rename = "Graph", deny_unknown_fields)]
struct File<'a> {
    version: Option<u64>,
    name: Option<String>,
    description: Option<String>,
    #[serde(borrow)]
    vertices: Option<Vec<&'a RawValue>>,
    parameters: Option<IndexMap<String, &'a RawValue>>,
    edges: Vec<Edge<'a>>,
    walks: Option<Vec<&'a RawValue>>,
    signature: Option<&'a RawValue>,
    variants: Option<Vec<&'a RawValue>>,
    cases: Option<Vec<SavedCase>>,
    log: Option<AboutCases>,
    model: Option<SavedModel>,
}

/// A newer file may have fields that this version does not know, and should be refused for its version.
#[derive(Deserialize)]
#[serde(rename = "Graph")]
struct AnyVersion {
    version: Option<u64>,
}

struct Edge<'a>(&'a RawValue, &'a RawValue, Option<&'a RawValue>);

impl<'de: 'a, 'a> Deserialize<'de> for Edge<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Parts;
        impl<'de> Visitor<'de> for Parts {
            type Value = Edge<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an edge such as (\"a\", \"b\") or (\"a\", \"b\", 0.5)")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> std::result::Result<Edge<'de>, A::Error> {
                let mut found = Vec::with_capacity(3);
                while let Some(part) = parts.next_element()? {
                    found.push(part);
                }
                match found[..] {
                    [from, to] => Ok(Edge(from, to, None)),
                    [from, to, weight] => Ok(Edge(from, to, Some(weight))),
                    _ => Err(de::Error::invalid_length(found.len(), &self)),
                }
            }
        }
        deserializer.deserialize_tuple(3, Parts)
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> std::result::Result<T, SpannedError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.with_recursion_limit(limits::NESTING.most as usize).from_str(text)
}

fn explained(error: SpannedError) -> Error {
    let line = error.span.end.line;
    match error.code {
        ron::Error::ExceededRecursionLimit => Error::from(limits::NESTING.exceeded()),
        ron::Error::NoSuchStructField { expected, found, .. } => {
            Error::new(format!("unknown field {}; the fields are {}", cited(&found), expected.join(", ")))
        }
        ron::Error::ExpectedStructLike => {
            Error::new("expected (; an edge is written (\"a\", \"b\") or (\"a\", \"b\", 0.5)")
        }
        cause => Error::new(format!(
            "{cause}; a graph is written Graph(edges: [(\"a\", \"b\"), (\"b\", \"a\", 0.5)])"
        )),
    }
    .on_line(line)
}

fn check_version(version: Option<u64>) -> Result<()> {
    match version.unwrap_or(NEWEST_VERSION) {
        1..=NEWEST_VERSION => Ok(()),
        0 => refuse!("there is no version 0 of this format; write version: 1"),
        newer => refuse!(
            Unsupported:
            "the file has version {newer}, and this walkscope reads up to version {NEWEST_VERSION}; upgrade it"
        ),
    }
}

/// The text of a string, or the digits of a whole number.
fn text(raw: &RawValue) -> Result<String> {
    let code = raw.trim().get_ron();
    match code.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')) {
        Some(inner) if !inner.contains('\\') => Ok(inner.into()),
        _ if code.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) => Ok(code.into()),
        _ => parse(code).map_err(|_| {
            Error::new(format!("{} is neither text nor a whole number; put it in double quotes", cited(code)))
        }),
    }
}

/// The text of a number, in quotes or not.
fn numeral(raw: &RawValue) -> Result<String> {
    match raw.trim().get_ron() {
        code if code.ends_with(['"', '#']) => text(raw),
        code => Ok(code.replace('_', "")),
    }
}

/// Only text in quotes can be an expression.
fn scalar(raw: &RawValue, parameters: &Parameters) -> Result<Weight> {
    let numeral = numeral(raw)?;
    if raw.trim().get_ron().ends_with(['"', '#']) {
        parameters.scalar(&numeral)
    } else {
        Ok(parse_number(&numeral)?.into())
    }
}

fn weight(raw: &RawValue, parameters: &Parameters) -> Result<Weight> {
    if !raw.trim().get_ron().starts_with('[') {
        return scalar(raw, parameters);
    }
    let Ok(rows) = parse::<Vec<Vec<&RawValue>>>(raw.get_ron()) else {
        refuse!("a matrix weight is a list of rows, such as [[1, 2], [3, 4]]");
    };
    let rows = rows.into_iter().map(|row| row.into_iter().map(|entry| scalar(entry, parameters)).collect());
    Weight::of_entries(rows.collect::<Result<_>>()?)
}

/// The values must come in the order of the source, whose lines are then counted once.
fn texts_with_lines(values: &[&RawValue], source: &str) -> Result<Vec<(String, usize)>> {
    let mut texts = Vec::with_capacity(values.len());
    let mut line = 1;
    let mut counted_to = 0;
    for raw in values {
        let offset = raw.trim().get_ron().as_ptr().addr() - source.as_ptr().addr();
        line += source[counted_to..offset].matches('\n').count();
        counted_to = offset;
        texts.push((text(raw).map_err(|error| error.at_offset(source, offset))?, line));
    }
    Ok(texts)
}

pub(super) fn read(source: &str, reading: &Options, job: &Job) -> Result<Draft> {
    let file: File<'_> = parse(source).or_else(|error| {
        let version = parse(source).ok().and_then(|any: AnyVersion| any.version);
        check_version(version)?;
        let may_be_newer = version.is_some_and(|version| version > 1)
            && matches!(error.code, ron::Error::NoSuchStructField { .. });
        let error = explained(error);
        if may_be_newer {
            return Err(error.reworded(|cause| {
                words!(
                    cause,
                    "; if a later walkscope has added it to version ",
                    version.unwrap_or_default().to_string(),
                    ", upgrade"
                )
            }));
        }
        Err(error)
    })?;
    check_version(file.version)?;
    if file.version == Some(1)
        && (file.variants.is_some() || file.cases.is_some() || file.parameters.is_some())
    {
        refuse!("version 1 has no parameters, variants or cases; write version: 2");
    }
    if let Some((version, needed)) = file.version.zip(file.model.as_ref().map(SavedModel::version))
        && version < needed
    {
        refuse!("version {version} cannot hold this model; write version: {needed}");
    }
    let at = |raw: &RawValue| {
        let code = raw.trim().get_ron().as_ptr().addr() - source.as_ptr().addr();
        move |error: Error| error.at_offset(source, code)
    };
    let mut draft = Draft {
        name: file.name.unwrap_or_default(),
        description: file.description.unwrap_or_default(),
        model: file.model,
        is_order_incidental: file.vertices.is_none(),
        ..Draft::default()
    };
    for (name, &raw) in file.parameters.iter().flatten() {
        numeral(raw).and_then(|value| draft.parameters.set(name, &value)).map_err(at(raw))?;
    }
    draft.parameters.merge(&reading.parameters);
    let builder = &mut draft.builder;
    for (index, &raw) in file.vertices.iter().flatten().enumerate() {
        let name = text(raw).map_err(at(raw))?;
        if builder.vertex(&name)? as usize != index {
            return Err(at(raw)(Error::new(format!(
                "the vertex {} is listed twice; delete one",
                cited(&name)
            ))));
        }
    }
    let listed = builder.names().len();
    for Edge(from, to, raw) in file.edges {
        job.check()?;
        let mut vertex =
            |raw| text(raw).and_then(|name| Ok(builder.vertex(&name)?)).map_err(|error| at(raw)(error));
        let (from, to) = (vertex(from)?, vertex(to)?);
        builder.arc(from, to, raw.map(|raw| weight(raw, &draft.parameters).map_err(at(raw))).transpose()?)?;
    }
    if listed > 0 && builder.names().len() > listed {
        let (first, count) = (cited(builder.names().get(listed as u32)), builder.names().len() - listed);
        draft.tell_of(count, "vertex", |count| {
            note!("added {count} that `vertices` does not list, first {first}")
        });
    }
    draft.walks = texts_with_lines(&file.walks.unwrap_or_default(), source)?;
    draft.log.variants = texts_with_lines(&file.variants.unwrap_or_default(), source)?;
    draft.log.cases = file.cases.unwrap_or_default();
    draft.log.about = file.log.unwrap_or_default();
    if let Some(raw) = file.signature {
        draft.signature = Some(text(raw).and_then(|text| text.parse()).map_err(at(raw))?);
    }
    Ok(draft)
}

/// The lowest version that holds the document, so that it opens in as many releases as it can.
fn version_for(document: &Document) -> u64 {
    if document.cases.as_ref().is_some_and(|log| log.has_endings()) {
        4
    } else if let Some(model) = SavedModel::of(document) {
        model.version()
    } else if document.cases.as_ref().is_some_and(|log| log.has_times() || log.by().is_some()) {
        3
    } else if document.cases.is_some() || !document.parameters.values.is_empty() {
        2
    } else {
        1
    }
}

fn write_log(log: &Log, graph: &Graph, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "    variants: [")?;
    for variant in log.variants() {
        writeln!(output, "        {},", quoted(&print_walk(&variant.walk, graph)))?;
    }
    writeln!(output, "    ],\n    cases: [")?;
    for case in log.cases() {
        write!(output, "        (")?;
        if let Some(id) = case.origin.case {
            write!(output, "id: {}, ", quoted(id))?;
        }
        write!(output, "variant: {}", case.variant)?;
        if case.origin.count != 1 {
            write!(output, ", count: {}", case.origin.count)?;
        }
        if let Some(times) = case.origin.times {
            write!(output, ", times: [{}]", times.iter().map(f64::to_string).collect::<Vec<_>>().join(", "))?;
        }
        if let Some(finish) = case.origin.finish {
            write!(output, ", finish: {finish}")?;
        }
        if let Some(running) = case.origin.running {
            let pairs: Vec<String> =
                running.iter().map(|event| format!("[{}, {}]", event.start, event.end)).collect();
            write!(output, ", running: [{}]", pairs.join(", "))?;
        }
        if let Some((_, value)) = case.origin.by {
            write!(output, ", value: {}", quoted(value))?;
        }
        writeln!(output, "),")?;
    }
    writeln!(output, "    ],")?;
    let about: Vec<String> = log
        .by()
        .map(|by| format!("by: {}", quoted(by)))
        .into_iter()
        .chain((!log.has_seconds()).then(|| "unitless: true".into()))
        .collect();
    if about.is_empty() { Ok(()) } else { writeln!(output, "    log: ({}),", about.join(", ")) }
}

pub(super) fn write(document: &Document, output: &mut dyn Write) -> io::Result<()> {
    let graph = &document.unlabelled();
    writeln!(output, "Graph(\n    version: {},", version_for(document))?;
    for (field, text) in [("name", &document.name), ("description", &document.description)] {
        if !text.is_empty() {
            writeln!(output, "    {field}: {},", quoted(text))?;
        }
    }
    if !document.parameters.values.is_empty() {
        let given =
            document.parameters.values.iter().map(|(name, value)| format!("{}: \"{value}\"", quoted(name)));
        writeln!(output, "    parameters: {{{}}},", given.collect::<Vec<_>>().join(", "))?;
    }
    writeln!(output, "    vertices: [")?;
    for row in graph.vertices().collect::<Vec<_>>().chunks(8) {
        let names: Vec<String> = row.iter().map(|&vertex| quoted(graph.name(vertex))).collect();
        writeln!(output, "        {},", names.join(", "))?;
    }
    writeln!(output, "    ],\n    edges: [")?;
    // RON's own numbers must fit in 64 bits.
    let number = |number: &Number| match decimal(&number.re) {
        Some(text) if number.im.is_zero() && text.len() < 19 => text,
        _ => format!("\"{number}\""),
    };
    for (from, to, weight) in graph.arcs() {
        let weight = if graph.is_weighted() {
            format!(", {}", weight.written_as_given(number, |text| quoted(&text)))
        } else {
            String::new()
        };
        writeln!(output, "        ({}, {}{weight}),", quoted(graph.name(from)), quoted(graph.name(to)))?;
    }
    writeln!(output, "    ],")?;
    if !document.walks.is_empty() {
        writeln!(output, "    walks: [")?;
        document
            .walks
            .iter()
            .try_for_each(|walk| writeln!(output, "        {},", quoted(&print_walk(walk, graph))))?;
        writeln!(output, "    ],")?;
    }
    if let Some(signature) = &document.signature {
        writeln!(output, "    signature: \"{signature}\",")?;
    }
    if let Some(model) = SavedModel::of(document) {
        let layout = PrettyConfig::new().depth_limit(1).new_line("\n    ");
        writeln!(
            output,
            "    model: {},",
            ron::ser::to_string_pretty(&model, layout).map_err(io::Error::other)?
        )?;
    }
    if let Some(log) = &document.cases {
        write_log(log, graph, output)?;
    }
    writeln!(output, ")")
}
