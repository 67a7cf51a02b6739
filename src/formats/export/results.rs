//! The JSON of each result. These keys are a promise: add to them, and never change one.

use std::borrow::Borrow;

use super::json::Json;
use super::{CellReport, JudgedSeries, Listing, SumReport, TreeReport, function_name};
use crate::engine::{Function, Names, Signature, Value, Vertex};

pub(crate) fn walk<'a>(
    walk: impl IntoIterator<Item: Borrow<Vertex>, IntoIter: 'a>,
    names: &'a Names,
) -> Json<'a> {
    Json::list(walk.into_iter().map(|vertex| names.get(*vertex.borrow())))
}

pub(super) fn value<'a>(value: &Value) -> Json<'a> {
    let part = |text| if value.exact().is_some() { Json::from(text) } else { Json::Literal(text) };
    let Some(parts) = value.parts(None) else { return None::<bool>.into() };
    let parts = parts.into_iter().map(|parts| parts.map(part)).collect();
    Json::value(parts, value.is_complex(), value.is_matrix().then(|| value.size().1))
}

pub(crate) fn tree(TreeReport { tree, reduction, signature, names }: TreeReport<'_>) -> Json<'_> {
    let cycles = tree.cycles().map(|node| {
        Json::Object(vec![
            ("cycle", walk(node.base(), names)),
            ("start", node.start().into()),
            ("end", node.end().into()),
            ("depth", node.depth().into()),
            ("local_depth", reduction.local_depth(node).into()),
            ("resummable", reduction.is_resummable(node).into()),
        ])
    });
    Json::Object(vec![
        ("walk", walk(tree.walk(), names)),
        ("signature", signature.to_string().into()),
        ("path", walk(tree.root().base(), names)),
        ("core", walk(reduction.core(), names)),
        ("cycles", Json::list(cycles)),
    ])
}

fn listed<'a>(listing: Listing<'a>, names: &'a Names) -> Vec<(&'static str, Json<'a>)> {
    let mut fields = vec![
        (
            "counts",
            Json::list((0..=listing.set.max_length()).map(|length| listing.set.count(length).to_string())),
        ),
        ("total", listing.set.total().to_string().into()),
        ("members", Json::list(listing.members().map(|member| walk(member, names)))),
        ("truncated", listing.is_truncated().into()),
    ];
    fields.extend(
        listing.samples().map(|samples| ("samples", Json::list(samples.map(|sample| walk(sample, names))))),
    );
    fields
}

pub(crate) fn cell(CellReport { graph, dressing, listing, weight }: CellReport<'_>) -> Json<'_> {
    let names = graph.names();
    let dressed = dressing.vertices().map(|dressed| {
        Json::Object(vec![
            ("vertex", names.get(dressed.vertex).into()),
            ("without", walk(dressed.without, names)),
            ("signature", dressing.signature().from_level(dressed.level).to_string().into()),
        ])
    });
    let mut fields = vec![
        ("core", walk(dressing.core(), names)),
        ("signature", dressing.signature().to_string().into()),
        ("dressing", Json::list(dressed)),
    ];
    fields.extend(listed(listing, names));
    if let Some(weight) = weight {
        fields.extend([
            ("weight", value(&weight.value)),
            ("absolutely_convergent", weight.converges_absolutely.into()),
        ]);
    }
    Json::Object(fields)
}

pub(crate) fn irreducible<'a>(listing: Listing<'a>, signature: &Signature, names: &'a Names) -> Json<'a> {
    Json::Object(
        [("signature", signature.to_string().into())].into_iter().chain(listed(listing, names)).collect(),
    )
}

/// One object, or a list of them for several signatures.
pub(crate) fn sums<'a>(report: &SumReport<'a>) -> Json<'a> {
    let one = |&JudgedSeries { signature, series, judgement }: &JudgedSeries<'a>| {
        Json::Object(vec![
            ("signature", signature.to_string().into()),
            ("function", function_name(report.function).into()),
            ("from", report.ends[0].into()),
            ("to", report.ends[1].into()),
            ("terms", Json::list(series.terms.iter().map(value))),
            ("partial", series.partial_sums.last().map(value).into()),
            ("direct", report.direct.map(value).into()),
            ("absolutely_convergent", report.converges_absolutely.into()),
            ("numerical_error", series.numerical_error.into()),
            ("complete", judgement.is_complete.into()),
            ("verdict", judgement.verdict.to_string().into()),
            ("rate", judgement.rate.into()),
            ("walk_summable", report.walk_summable.filter(|_| report.function == Function::Inverse).into()),
        ])
    };
    match &report.series[..] {
        [only] => one(only),
        several => Json::list(several.iter().map(one).collect::<Vec<_>>()),
    }
}
