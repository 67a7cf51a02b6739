//! `walkscope tree`

use std::io::{self, Write};

use clap::Args;
use color_eyre::eyre::Result;
use unicode_width::UnicodeWidthStr;

use super::options::{Output, outputs};
use super::text::{labelled_walk, padding};
use super::typed_walk::{TypedWalk, WalkOptions};
use crate::engine::{Node, SyntaxTree};
use crate::formats::export::{TreeReport, dot, latex, results};
use crate::formats::notation::{base_text, factorisation_text, guides, hedge_text};

/// Deeper nodes keep this indent and give their depth, so that the output stays linear in the walk.
const DEEPEST_INDENT: usize = 20;

#[derive(Args)]
pub(crate) struct Tree {
    #[command(flatten)]
    walk: WalkOptions,
    /// What to write
    #[arg(long, default_value = "text", value_parser = outputs(&[("dot", Output::Dot), ("latex", Output::Latex)]))]
    format: Output,
}

impl Tree {
    pub(super) fn run(self, output: &mut dyn Write) -> Result<()> {
        let TypedWalk { walk, signature, setting, .. } = self.walk.read()?;
        let tree = SyntaxTree::new(walk)?;
        let report = TreeReport {
            tree: &tree,
            reduction: &tree.reduce(&signature),
            signature: &signature,
            names: setting.names(),
        };
        Ok(match self.format {
            Output::Json => results::tree(report).write(output),
            Output::Dot => dot::tree(report, output),
            Output::Latex => latex::tree(report, output),
            _ => text(report, output),
        }?)
    }
}

fn text(
    TreeReport { tree, reduction, signature, names }: TreeReport<'_>,
    output: &mut dyn Write,
) -> io::Result<()> {
    labelled_walk("walk", tree.walk(), names, output)?;
    writeln!(output, "factors    {}\nsignature  {signature}", factorisation_text(tree, names))?;
    labelled_walk("core", reduction.core(), names, output)?;
    let outline = |node: Node<'_>| {
        let depth = if node.depth() > DEEPEST_INDENT + 1 {
            format!("(depth {}) ", node.depth())
        } else {
            String::new()
        };
        format!("{} {depth}{}", guides(node, DEEPEST_INDENT), base_text(node, names, usize::MAX))
    };
    let root = base_text(tree.root(), names, usize::MAX);
    let width =
        tree.cycles().take(1000).map(|node| outline(node).width()).fold(root.width(), usize::max).min(60);
    writeln!(output, "\n{root}{}  base path", padding(&root, width))?;
    tree.cycles().try_for_each(|node| {
        let (outline, fate) =
            (outline(node), if reduction.is_resummable(node) { "resummed" } else { "core" });
        let level = format!("ℓ{}", reduction.local_depth(node));
        writeln!(
            output,
            "{outline}{}  {level:<3} {fate:<9} {}",
            padding(&outline, width),
            hedge_text(tree, node, names)
        )
    })
}
