//! Writes node-link JSON, with all that a document holds.

use crate::engine::log::Case;
use crate::engine::{Graph, Real, Vertex, Weight};
use crate::formats::datum::{Datum, escaped_json};
use crate::formats::model::SavedModel;
use crate::formats::notation::{decimal, float};
use crate::formats::{Document, print_walk};

fn saved_case(Case { variant, origin }: Case<'_>) -> Datum<'_> {
    let mut fields =
        vec![("id", origin.case.into()), ("variant", variant.into()), ("count", origin.count.into())];
    fields.extend(origin.times.map(|times| ("times", Datum::list(times.iter().copied()))));
    fields.extend(origin.by.map(|(_, value)| ("value", value.into())));
    fields.extend(origin.finish.map(|finish| ("finish", finish.into())));
    fields.extend(origin.running.map(|running| {
        ("running", Datum::list(running.iter().map(|event| Datum::list([event.start, event.end]))))
    }));
    Datum::Record(fields)
}

/// `graph` is the document's, with or without its labels.
pub(crate) fn node_link<'a>(document: &'a Document, graph: &'a Graph) -> Datum<'a> {
    let model = SavedModel::of(document);
    let real = |real: &Real| match decimal(real) {
        Some(text) => Datum::Decimal(text),
        None if real.float().is_finite() => Datum::Decimal(float(real.float())),
        None => real.to_string().into(),
    };
    let edge = move |(from, to, weight): (Vertex, Vertex, &Weight)| {
        let parts = weight.entries().map(|entry| [real(&entry.re), real(&entry.im)]).collect();
        let value = Datum::of_entries(parts, graph.is_complex(), weight.is_matrix().then(|| weight.size().1));
        let mut fields =
            vec![("source", graph.name(from).into()), ("target", graph.name(to).into()), ("weight", value)];
        if weight.entries().any(|entry| decimal(&entry.re).and(decimal(&entry.im)).is_none()) {
            fields.push(("exact_weight", weight.to_string().into()));
        }
        if weight.has_parameters() {
            fields.push(("weight_expression", weight.symbolic().into()));
        }
        Datum::Record(fields)
    };
    let texts = [("name", &document.name), ("description", &document.description)];
    let mut about: Vec<_> = texts
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(key, text)| (key, (&**text).into()))
        .collect();
    if model.is_some()
        || !document.walks.is_empty()
        || document.signature.is_some()
        || document.cases.is_some()
        || !document.parameters.values.is_empty()
    {
        let walks = Datum::list(document.walks.iter().map(|walk| print_walk(walk, graph)));
        let signature = document.signature.as_ref().map(ToString::to_string).into();
        let mut explored = vec![("walks", walks), ("signature", signature)];
        if let Some(log) = &document.cases {
            let variants = log.variants().iter().map(|variant| print_walk(&variant.walk, graph));
            explored.push(("variants", Datum::list(variants)));
            explored.push(("cases", Datum::list(log.cases().map(saved_case))));
            if log.by().is_some() || !log.has_seconds() {
                explored.push((
                    "log",
                    Datum::Record(vec![("by", log.by().into()), ("unitless", (!log.has_seconds()).into())]),
                ));
            }
        }
        if !document.parameters.values.is_empty() {
            explored.push(("parameters", document.parameters.text().into()));
        }
        explored.extend(model.map(|model| {
            ("model", Datum::Decimal(escaped_json(&serde_json::to_string(&model).unwrap_or_default())))
        }));
        about.push(("walkscope", Datum::Record(explored)));
    }
    let file = vec![
        ("directed", true.into()),
        ("multigraph", false.into()),
        ("graph", Datum::Record(about)),
        ("nodes", Datum::list(graph.names().iter().map(|name| Datum::Record(vec![("id", name.into())])))),
        ("edges", Datum::list(graph.arcs().map(edge))),
    ];
    Datum::Record(file)
}
