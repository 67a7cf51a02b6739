//! The ideas in words: why a cycle stays or goes, what a dressed vertex holds, and how a job fares.

use super::{WalkText, spelled};
use crate::engine::{DressedVertex, Names, Node, Progress, Reduction, Signature, SignatureKind, grouped};

/// A node's own cycle or path, cut short if it is long.
pub(crate) fn base_text(node: Node<'_>, names: &Names, most: usize) -> String {
    WalkText::compact(names, &node.base().take(most.saturating_add(1)).collect::<Vec<_>>()).abridged(most)
}

/// What a level resums, such as "cycles of length up to 3".
pub(crate) fn admitted(signature: &Signature, level: usize) -> String {
    match (signature.kind(), signature.entries().get(level)) {
        (SignatureKind::Maximal, _) => "all cycles".into(),
        (_, None) => "nothing".into(),
        (_, Some(1)) => "loops only".into(),
        (SignatureKind::Inclusive, Some(entry)) => format!("cycles of up to {entry} steps"),
        (SignatureKind::Exclusive, Some(entry)) => format!("cycles of exactly {entry} steps"),
    }
}

/// One sentence on why a node stays in the core or goes.
pub(crate) fn why(node: Node<'_>, reduction: &Reduction, signature: &Signature, names: &Names) -> String {
    let text = |node| base_text(node, names, 8);
    let base = text(node);
    let level = reduction.local_depth(node);
    let Some(parent) = node.parent() else {
        return format!(
            "{base} is the base path: what is left when each cycle is erased as it closes. It is always in the core."
        );
    };
    let rule = format!("ℓ{level} resums {}", admitted(signature, level));
    if reduction.is_resummable(node) {
        let nested = if node.has_children() { ", and all that is nested in it goes too" } else { "" };
        return format!(
            "{base} is structured at ℓ{level}, so it is resummed, out of the core: {rule}{nested}."
        );
    }
    if signature.admits(level, node.length()) {
        let kept = node.children().take(10_000).find(|&child| !reduction.is_resummable(child));
        let kept = kept.map_or_else(|| "a cycle".into(), text);
        return format!("{base} stays in the core: {rule}, but {kept} is nested in it and stays.");
    }
    match level {
        0 => {
            format!("{base} stays in the core: it has {}, and {rule}.", super::counted(node.length(), "step"))
        }
        _ => format!(
            "{base} stays in the core{}: it is in the short cycle {}, which puts it at ℓ{level}, and {rule}.",
            if !node.has_children() && signature.admits(0, node.length()) {
                ", though it is structured at ℓ0"
            } else {
                ""
            },
            text(parent)
        ),
    }
}

/// Why a cycle has its local depth, in a sentence.
pub(crate) fn why_depth(
    node: Node<'_>,
    reduction: &Reduction,
    signature: &Signature,
    names: &Names,
) -> String {
    let base = base_text(node, names, 8);
    let Some(parent) = node.parent().filter(|parent| parent.parent().is_some()) else {
        return format!("{base} hangs off the base path, so it is at ℓ0.");
    };
    let (outer, level) = (base_text(parent, names, 8), reduction.local_depth(parent));
    if !signature.admits(level, parent.length()) {
        format!("{base} is in {outer}, which does not fit ℓ{level}, so the count starts again: ℓ0.")
    } else if reduction.local_depth(node) > level {
        format!("{base} is in {outer}, which fits ℓ{level}, so it is one deeper: ℓ{}.", level + 1)
    } else {
        format!("{base} comes after a cycle of its hedge that stays, so the count starts again: ℓ0.")
    }
}

/// Such as `V(3 without 1 2, [2,0])`.
pub(crate) fn dressed_text(dressed: &DressedVertex, signature: &Signature, names: &Names) -> String {
    let without = match &dressed.without[..] {
        [] => String::new(),
        without => format!(" without {}", WalkText::new(names, without).abridged(8)),
    };
    format!("V({}{without}, {})", spelled(names.get(dressed.vertex)), signature.from_level(dressed.level))
}

/// Such as "summing 40%".
pub(crate) fn progress_text(Progress { stage, done, total }: Progress) -> String {
    let stage = if stage.is_empty() { "working" } else { stage };
    match total.filter(|&total| total > 0) {
        Some(total) => format!("{stage} {}%", (100 * done / total).min(99)),
        None if done > 0 => format!("{stage} {}", grouped(done)),
        None => stage.into(),
    }
}
