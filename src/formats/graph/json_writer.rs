//! Writes node-link JSON, with all that a document holds.

use std::io::{self, Write};

use crate::engine::log::Case;
use crate::engine::{Real, Vertex, Weight};
use crate::formats::export::json::Json;
use crate::formats::notation::{decimal, float};
use crate::formats::{Document, print_walk};

fn saved_case(Case { variant, origin }: Case<'_>) -> Json<'_> {
    Json::Object(vec![
        ("id", origin.case.into()),
        ("variant", variant.into()),
        ("count", origin.count.into()),
    ])
}

pub(super) fn write(document: &Document, output: &mut dyn Write) -> io::Result<()> {
    let graph = &document.graph;
    let real = |real: &Real| match decimal(real) {
        Some(text) => Json::Literal(text),
        None if real.float().is_finite() => Json::Literal(float(real.float())),
        None => real.to_string().into(),
    };
    let edge = move |(from, to, weight): (Vertex, Vertex, &Weight)| {
        let parts = weight.entries().map(|entry| [real(&entry.re), real(&entry.im)]).collect();
        let value = Json::value(parts, graph.is_complex(), weight.is_matrix().then(|| weight.size().1));
        let mut fields =
            vec![("source", graph.name(from).into()), ("target", graph.name(to).into()), ("weight", value)];
        if weight.entries().any(|entry| decimal(&entry.re).and(decimal(&entry.im)).is_none()) {
            fields.push(("exact_weight", weight.to_string().into()));
        }
        if weight.has_parameters() {
            fields.push(("weight_expression", weight.symbolic().into()));
        }
        Json::Object(fields)
    };
    let texts = [("name", &document.name), ("description", &document.description)];
    let mut about: Vec<_> = texts
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(key, text)| (key, (&**text).into()))
        .collect();
    if !document.walks.is_empty()
        || document.signature.is_some()
        || document.cases.is_some()
        || graph.has_parameters()
    {
        let walks = Json::list(document.walks.iter().map(|walk| print_walk(walk, graph)));
        let signature = document.signature.as_ref().map(ToString::to_string).into();
        let mut explored = vec![("walks", walks), ("signature", signature)];
        if let Some(log) = &document.cases {
            let variants = log.variants().iter().map(|variant| print_walk(&variant.walk, graph));
            explored.push(("variants", Json::list(variants)));
            explored.push(("cases", Json::list(log.cases().map(saved_case))));
        }
        if graph.has_parameters() {
            explored.push(("parameters", document.parameters.text().into()));
        }
        about.push(("walkscope", Json::Object(explored)));
    }
    let file = vec![
        ("directed", true.into()),
        ("multigraph", false.into()),
        ("graph", Json::Object(about)),
        ("nodes", Json::list(graph.names().iter().map(|name| Json::Object(vec![("id", name.into())])))),
        ("edges", Json::list(graph.arcs().map(edge))),
    ];
    Json::Object(file).write(output)
}
