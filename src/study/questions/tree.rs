//! `tree`: a walk's syntax tree.

use std::io::{self, Write};
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use crate::engine::{Job, Names, Node, Reduction, Signature, SyntaxTree};
use crate::formats::datum::Datum;
use crate::formats::notation::{base_text, factorisation_text, guides, hedge_text};
use crate::formats::{Result, Setting};
use crate::layout::text::{facts, measured, padding};
use crate::layout::{Output, Render, dot, latex, unsupported};
use crate::study::definition::{Definition, Findings, Subject};
use crate::study::session::Session;
use crate::study::typed_walk::TypedWalk;

pub(super) const DEFINITION: Definition = Definition {
    about: "Show a walk's syntax tree, with each cycle's local depth and fate",
    takes: &[Setting::Signature],
    needs: &[Setting::Walk],
    outputs: &[Output::Text, Output::Json, Output::Dot, Output::Latex],
    ..Definition::new("tree", Subject::Walk, ask)
};

#[derive(Clone)]
pub(crate) struct TreeReport {
    pub tree: Arc<SyntaxTree>,
    pub reduction: Arc<Reduction>,
    pub signature: Signature,
    pub names: Arc<Names>,
}

fn ask(session: &mut Session<'_>) -> Result<Findings> {
    Ok(Arc::new(tree(session)?))
}

pub(super) fn tree(session: &mut Session<'_>) -> Result<TreeReport> {
    let TypedWalk { walk, names, signature, .. } = TypedWalk::read(session)?;
    let tree = SyntaxTree::new(walk)?;
    Ok(TreeReport { reduction: tree.reduce(&signature).into(), tree: tree.into(), signature, names })
}

/// Deeper nodes keep this indent and give their depth, so that the output stays linear in the walk.
const DEEPEST_INDENT: usize = 20;

fn outline(
    TreeReport { tree, reduction, signature, names }: &TreeReport,
    output: &mut dyn Write,
) -> io::Result<()> {
    let about = [
        ("walk", measured(tree.walk(), names)),
        ("factors", factorisation_text(tree, names).to_string()),
        ("signature", signature.to_string()),
        ("core", measured(reduction.core(), names)),
    ];
    facts(&about, output)?;
    let row = |node: Node<'_>| {
        let depth = if node.depth() > DEEPEST_INDENT + 1 {
            format!("(depth {}) ", node.depth())
        } else {
            String::new()
        };
        format!("{} {depth}{}", guides(node, DEEPEST_INDENT), base_text(node, names, usize::MAX))
    };
    let root = base_text(tree.root(), names, usize::MAX);
    let width = tree.cycles().take(1000).map(|node| row(node).width()).fold(root.width(), usize::max).min(60);
    writeln!(output, "\n{root}{}  base path", padding(&root, width))?;
    tree.cycles().try_for_each(|node| {
        let (outline, fate) = (row(node), if reduction.is_resummable(node) { "resummed" } else { "core" });
        let level = format!("ℓ{}", reduction.local_depth(node));
        writeln!(
            output,
            "{outline}{}  {level:<3} {fate:<9} {}",
            padding(&outline, width),
            hedge_text(tree, node, names)
        )
    })
}

impl Render for TreeReport {
    fn data(&self) -> Datum<'_> {
        let Self { tree, reduction, signature, names } = self;
        let cycles = tree.cycles().map(|node| {
            Datum::Record(vec![
                ("cycle", Datum::walk(node.base().collect::<Vec<_>>(), names)),
                ("start", node.start().into()),
                ("end", node.end().into()),
                ("depth", node.depth().into()),
                ("local_depth", reduction.local_depth(node).into()),
                ("resummable", reduction.is_resummable(node).into()),
            ])
        });
        Datum::Record(vec![
            ("walk", Datum::walk(tree.walk(), names)),
            ("signature", signature.into()),
            ("path", Datum::walk(tree.root().base().collect::<Vec<_>>(), names)),
            ("core", Datum::walk(reduction.core(), names)),
            ("cycles", Datum::list(cycles)),
        ])
    }

    fn main_list(&self) -> Option<&'static str> {
        Some("cycles")
    }

    /// Its LaTeX is linear in the walk.
    fn takes_work(&self, _: Output) -> bool {
        false
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        outline(self, output)
    }

    fn other(&self, format: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        match format {
            Output::Dot => dot::tree(&self.tree, &self.reduction, &self.signature, &self.names, output),
            Output::Latex => latex::tree(&self.tree, &self.reduction, &self.signature, &self.names, output),
            _ => Err(unsupported(format)),
        }
    }
}
