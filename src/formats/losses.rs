//! What one document has that another, written over it, would not.

use rustc_hash::FxHashSet;

use super::Document;
use super::graph::Format;
use super::model::SavedModel;
use super::notation::counted;
use crate::engine::{Vertex, Weight};

/// A phrase for each thing that `old` holds, and that `new` lacks or `format` has no place for.
pub(super) fn lost_from(old: &Document, new: &Document, format: Format) -> Vec<String> {
    let mut lost = Vec::new();
    let mut lose = |count: usize, phrase: &dyn Fn(String) -> String, noun| {
        lost.extend((count > 0).then(|| phrase(counted(count, noun))))
    };
    let places: Vec<Option<Vertex>> = old.graph.names().iter().map(|name| new.graph.vertex(name)).collect();
    let place = |vertex: Vertex| places[vertex as usize];
    let weight = |from, to| new.graph.weight(place(from)?, place(to)?);
    lose(places.iter().filter(|place| place.is_none()).count(), &|vertices| vertices, "vertex");
    lose(old.graph.arcs().filter(|&(from, to, _)| weight(from, to).is_none()).count(), &|arcs| arcs, "arc");
    // A weight with parameters is what is written for it, whatever their values.
    let differs = |old: &Weight, new: &Weight| match old.has_parameters() {
        true => !format.holds_walks() || old.expressions() != new.expressions(),
        false => old != new,
    };
    let reweighed =
        old.graph.arcs().filter(|&(from, to, old)| weight(from, to).is_some_and(|new| differs(old, new)));
    lose(reweighed.count(), &|arcs| format!("the old weight of {arcs}"), "arc");

    let bare = Document::from(old.graph.clone());
    let new = if format.holds_walks() { new } else { &bare };
    let variants = new.cases.iter().flat_map(|log| log.variants()).map(|variant| &variant.walk[..]);
    let kept: FxHashSet<&[Vertex]> = new.walks.iter().map(Vec::as_slice).chain(variants).collect();
    let is_lost = |walk: &[Vertex]| {
        walk.iter()
            .map(|&vertex| place(vertex))
            .collect::<Option<Vec<_>>>()
            .is_none_or(|walk| !kept.contains(&walk[..]))
    };
    lose(old.walks.iter().filter(|walk| is_lost(walk)).count(), &|walks| walks, "walk");
    lose(
        old.cases
            .as_ref()
            .filter(|old| !new.cases.as_ref().is_some_and(|new| new.holds_all_of(old)))
            .map_or(0, |log| log.cases().len()),
        &|cases| format!("its {cases}"),
        "case",
    );

    let changed =
        old.parameters.values.iter().filter(|&(name, value)| new.parameters.values.get(name) != Some(value));
    lost.extend(changed.map(|(name, value)| format!("its value {name} = {value}")));
    let [old_model, model] = [old, new].map(|document| SavedModel::of(document).unwrap_or_default().fields());
    let replaced = old_model.iter().filter(|&(field, value)| model.get(field) != Some(value));
    lost.extend(replaced.map(|(field, _)| format!("its model's `{field}`")));
    if !old.description.is_empty() && old.description != new.description {
        lost.push("its description".into());
    }
    lost.extend(
        old.signature
            .iter()
            .filter(|_| old.signature != new.signature)
            .map(|signature| format!("its signature {signature}")),
    );
    lost
}
