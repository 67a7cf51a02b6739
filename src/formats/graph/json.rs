//! Node-link JSON, as NetworkX and D3 write it.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;

use super::Draft;
use super::choice::Choice;
use crate::engine::{Job, Names, Number, Parameters, Vertex, Weight};
use crate::formats::error::{Error, Result, refuse};
use crate::formats::notation::{cited, parse_number};
use crate::formats::text::{Object, json_cause, prepared_json};
use crate::formats::{Options, note};

/// Values stay raw, so that 0.1 is read exactly and a fault in one has a line.
type Raw<'a> = Option<&'a RawValue>;

#[derive(Deserialize)]
#[serde(expecting = "an object with nodes and edges")]
struct File<'a> {
    directed: Option<bool>,
    #[serde(borrow)]
    graph: Raw<'a>,
    nodes: Option<Vec<&'a RawValue>>,
    #[serde(alias = "links")]
    edges: Option<Vec<Object<'a>>>,
}

struct Edge<'a> {
    ends: [&'a RawValue; 2],
    weight: Option<&'a str>,
    /// Beside a weight that had to be rounded.
    exact_weight: Option<&'a str>,
    /// Beside a weight that has parameters.
    expression: Option<&'a RawValue>,
}

#[derive(Default, Deserialize)]
struct Node<'a> {
    #[serde(borrow)]
    id: Raw<'a>,
    name: Raw<'a>,
}

#[derive(Deserialize)]
struct Complex<'a> {
    #[serde(borrow)]
    re: &'a RawValue,
    im: &'a RawValue,
}

/// What walkscope keeps under `graph`.
#[derive(Deserialize)]
struct About<'a> {
    name: Option<String>,
    description: Option<String>,
    #[serde(borrow)]
    walkscope: Option<Explored<'a>>,
}

#[derive(Deserialize)]
struct Explored<'a> {
    walks: Vec<String>,
    #[serde(borrow)]
    signature: Raw<'a>,
    parameters: Option<String>,
    variants: Raw<'a>,
    cases: Raw<'a>,
    log: Raw<'a>,
    model: Raw<'a>,
}

fn node(raw: &RawValue) -> Node<'_> {
    if raw.get().starts_with('{') {
        serde_json::from_str(raw.get()).unwrap_or_default()
    } else {
        Node { id: Some(raw), name: None }
    }
}

/// A string's text; anything else, such as the pair that names a grid point, as it is written.
fn text(raw: &RawValue) -> String {
    unquoted(raw.get())
}

fn unquoted(json: &str) -> String {
    serde_json::from_str(json).unwrap_or_else(|_| json.split_whitespace().collect())
}

fn scalar(json: &str) -> Result<Number> {
    match json.starts_with('{').then(|| serde_json::from_str::<Complex<'_>>(json)) {
        Some(Ok(Complex { re, im })) => {
            Ok(Number { re: parse_number(&text(re))?.re, im: parse_number(&text(im))?.re })
        }
        _ if json.starts_with('"') => parse_number(&unquoted(json)),
        _ => parse_number(json),
    }
}

fn weight(json: &str, given: &Parameters) -> Result<Weight> {
    match json.starts_with('[').then(|| serde_json::from_str::<Vec<Vec<&RawValue>>>(json)) {
        Some(Ok(rows)) => {
            let rows = rows.into_iter().map(|row| row.into_iter().map(|entry| scalar(entry.get())).collect());
            Ok(Weight::from_rows(rows.collect::<Result<_>>()?)?)
        }
        _ if json.starts_with('"') => given.foreign_weight(&unquoted(json)),
        _ => Ok(scalar(json)?.into()),
    }
}

impl<'a> Edge<'a> {
    fn new(mut object: Object<'a>, weights: &mut Choice<'_>) -> Option<Self> {
        let mut end = |key, other| object.take(key).or_else(|| object.take(other));
        let ends = [end("source", "from")?, end("target", "to")?];
        let exact_weight = object.take("exact_weight").map(RawValue::get);
        let expression = object.take("weight_expression");
        Some(Self { ends, weight: weights.pick(object.pairs()), exact_weight, expression })
    }

    /// `saved` are the parameters as the file has them, and `all` as the user has changed them.
    fn weight(&self, source: &str, saved: &Parameters, all: &Parameters) -> Result<Option<Weight>> {
        let read = |json: Option<&str>| {
            json.map(|json| weight(json, all).map_err(|error| error.at_slice(source, json))).transpose()
        };
        let floats = |weight: &Weight| weight.entries().map(|entry| entry.float()).collect::<Vec<_>>();
        let rounded = read(self.weight)?;
        // If another program has changed the weight, its expression and its exact value are stale.
        if let Some(raw) = self.expression {
            let at = |parameters: &Parameters| {
                parameters.weight(&text(raw)).map_err(|error| error.at_slice(source, raw.get()))
            };
            if rounded.as_ref().map(floats) == Some(floats(&at(saved)?)) {
                return at(all).map(Some);
            }
        }
        Ok(match (rounded, read(self.exact_weight)?) {
            (Some(rounded), Some(exact)) if floats(&rounded) == floats(&exact) => Some(exact),
            (weight, _) => weight,
        })
    }
}

/// The nodes' ids; or else their names, if those are distinct; or else their positions.
fn names(nodes: &[Node<'_>], source: &str) -> Result<Names> {
    let mut names = Names::default();
    if nodes.iter().any(|node| node.id.is_some()) {
        for (position, node) in nodes.iter().enumerate() {
            let id = node.id.map_or_else(|| position.to_string(), text);
            if names.intern(&id)? as usize != position {
                let fault = Error::new(format!("two nodes have the id {}; give each its own", cited(&id)));
                return Err(fault.at_slice(source, node.id.map_or(source, RawValue::get)));
            }
        }
        return Ok(names);
    }
    nodes.iter().filter_map(|node| node.name).try_for_each(|name| names.intern(&text(name)).map(drop))?;
    if names.len() < nodes.len() {
        names = Names::default();
        (0..nodes.len()).try_for_each(|position| names.intern(&position.to_string()).map(drop))?;
    }
    Ok(names)
}

/// Takes the names from the attribute that the user has chosen.
fn rename(nodes: &[&RawValue], reading: &Options, draft: &mut Draft) -> Result<()> {
    let mut names = Choice::of_names(reading, &[]);
    let label = |raw: &&RawValue| {
        let object: Object<'_> = serde_json::from_str(raw.get()).ok()?;
        names.pick(object.pairs()).map(unquoted)
    };
    let labels: Vec<_> = nodes.iter().map(label).collect();
    names.finish(draft)?;
    draft.prefer_labels(&labels)
}

/// A part of a saved log or model, which is empty if it is not there.
fn saved_part<T: DeserializeOwned + Default>(key: &str, raw: Raw<'_>, source: &str) -> Result<T> {
    let Some(raw) = raw else { return Ok(T::default()) };
    serde_json::from_str(raw.get()).map_err(|error| {
        let fault = format!("in \"{key}\": {}; mend it, or save it again", json_cause(&error));
        Error::new(fault).at_slice(source, raw.get())
    })
}

pub(super) fn read(source: String, reading: &Options, job: &Job) -> Result<Draft> {
    let source = &prepared_json(source)?;
    let file: File<'_> = serde_json::from_str(source).map_err(|error| {
        let cause = json_cause(&error);
        let mend = if error.is_eof() { "it may be cut short" } else { "mend it here, or export it again" };
        Error::new(format!("not node-link JSON: {cause}; {mend}")).on_line(error.line())
    })?;
    let Some(edges) = file.edges else {
        refuse!("the JSON has no \"edges\" or \"links\"; export it in the node-link form")
    };
    let mut weights = Choice::of_weights(reading, &["weight", "value"]);
    let edges = edges.into_iter().enumerate().map(|(index, object)| {
        let place = object.place().unwrap_or(source);
        Edge::new(object, &mut weights).ok_or_else(|| {
            let fault = format!("edge {} lacks an end; give it a \"source\" and a \"target\"", index + 1);
            Error::new(fault).at_slice(source, place)
        })
    });
    let edges = edges.collect::<Result<Vec<_>>>()?;
    let listed = file.nodes.unwrap_or_default();
    let nodes: Vec<Node<'_>> = listed.iter().copied().map(node).collect();
    let mut draft = Draft { assumes_direction: file.directed.is_none(), ..Draft::default() };
    draft.builder.rename(names(&nodes, source)?);

    let id = |end| node(end).id.or(node(end).name).map(text).unwrap_or_default();
    let position = |end: &RawValue| {
        end.get().parse::<Vertex>().ok().filter(|&position| (position as usize) < nodes.len())
    };
    let ends = || edges.iter().flat_map(|edge| edge.ends);
    let stranger = ends().find(|end| !nodes.is_empty() && draft.builder.names().find(&id(end)).is_none());
    let has_ids = nodes.iter().any(|node| node.id.is_some());
    let by_position = (stranger.is_some() || !has_ids) && ends().all(|end| position(end).is_some());
    if let Some(end) = stranger.filter(|_| !by_position) {
        let fault = format!(
            "no node has the id {}, nor are all ends positions; add the node, or correct the edge",
            cited(&id(end))
        );
        return Err(Error::new(fault).at_slice(source, end.get()));
    }
    if by_position && has_ids {
        draft.notes.push(note!("the ends are not ids, so they are positions in the list of nodes"));
    }
    let about = file.graph.and_then(|raw| Some((raw, serde_json::from_str::<About<'_>>(raw.get()).ok()?)));
    let mut saved = Parameters::default();
    if let Some((raw, About { walkscope: Some(Explored { parameters: Some(text), .. }), .. })) = &about {
        saved.assign(text).map_err(|error| error.at_slice(source, raw.get()))?;
    }
    draft.parameters = saved.clone();
    draft.parameters.merge(&reading.parameters);
    for edge in &edges {
        job.check()?;
        let mut vertex =
            |end| position(end).filter(|_| by_position).map_or_else(|| draft.builder.vertex(&id(end)), Ok);
        let (from, to) = (vertex(edge.ends[0])?, vertex(edge.ends[1])?);
        draft.edge(
            from,
            to,
            edge.weight(source, &saved, &draft.parameters)?,
            file.directed != Some(false),
        )?;
    }
    weights.finish(&mut draft)?;
    draft.tell_of_missing_weights("edge");
    if has_ids || reading.names.is_some() {
        rename(&listed, reading, &mut draft)?;
    }
    if let Some((raw, about)) = about {
        (draft.name, draft.description) =
            (about.name.unwrap_or_default(), about.description.unwrap_or_default());
        let line = Error::new("").at_slice(source, raw.get()).line().unwrap_or(1);
        if let Some(Explored { walks, signature, variants, cases, log, model, .. }) = about.walkscope {
            draft.walks = walks.into_iter().map(|walk| (walk, line)).collect();
            draft.model = saved_part("model", model, source)?;
            let variants: Vec<String> = saved_part("variants", variants, source)?;
            draft.log.variants = variants.into_iter().map(|walk| (walk, line)).collect();
            draft.log.cases = saved_part("cases", cases, source)?;
            draft.log.about = saved_part("log", log, source)?;
            draft.signature = signature
                .map(|raw| text(raw).parse())
                .transpose()
                .map_err(|error: Error| error.on_line(line))?;
        }
    }
    Ok(draft)
}

/// The keys whose values [`read`] does not keep. It takes a second pass, which reading does not pay for.
pub(super) fn unread_keys(source: String, job: &Job) -> Result<BTreeSet<String>> {
    fn fields(object: &str) -> BTreeMap<String, &RawValue> {
        serde_json::from_str(object).unwrap_or_default()
    }
    fn items(list: &RawValue) -> Vec<&RawValue> {
        serde_json::from_str(list.get()).unwrap_or_default()
    }
    let source = prepared_json(source)?;
    let mut unread = BTreeSet::new();
    for (key, value) in fields(&source) {
        let objects = match &*key {
            "directed" | "multigraph" => continue,
            "graph" => vec![value],
            "nodes" | "edges" | "links" => items(value),
            _ => {
                unread.insert(key);
                continue;
            }
        };
        for object in objects {
            job.check()?;
            let object = fields(object.get());
            let is_kept = |field: &str| match (&*key, field) {
                ("graph", _) => matches!(field, "name" | "description" | "walkscope"),
                ("nodes", "name") => !object.contains_key("id"),
                ("nodes", _) => field == "id",
                (_, "value") => !object.contains_key("weight"),
                (_, "from") => !object.contains_key("source"),
                (_, "to") => !object.contains_key("target"),
                _ => matches!(
                    &*field.to_lowercase(),
                    "source" | "target" | "weight" | "exact_weight" | "weight_expression"
                ),
            };
            unread.extend(object.keys().filter(|field| !is_kept(field)).cloned());
        }
    }
    Ok(unread)
}
