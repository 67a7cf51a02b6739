//! One walk: its tree, its core and its divisors.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::layout::{Output, Render, unsupported};
use super::text::{facts, measured, padding};
use super::{dot, latex};
use crate::engine::{Count, Job, Node, products};
use crate::formats::datum::Datum;
use crate::formats::notation::{WalkText, base_text, counted, factorisation_text, guides, hedge_text};
use crate::study::graphs::RandomWalk;
use crate::study::walks::{CoreReport, DivisorReport, TreeReport};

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

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        outline(self, output)
    }

    fn other(&self, format: Output, _: &Job, output: &mut dyn Write) -> io::Result<()> {
        match format {
            Output::Dot => dot::tree(self, output),
            Output::Latex => latex::tree(self, output),
            _ => Err(unsupported(format)),
        }
    }
}

impl Render for CoreReport {
    fn data(&self) -> Datum<'_> {
        let TreeReport { tree, reduction, signature, names } = &self.0;
        Datum::Record(vec![
            ("signature", signature.into()),
            ("core", Datum::walk(reduction.core(), names)),
            ("irreducible", (reduction.core().len() == tree.walk().len()).into()),
        ])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", WalkText::new(&self.0.names, self.0.reduction.core()))
    }
}

impl Render for DivisorReport {
    fn data(&self) -> Datum<'_> {
        let Self { walk, divisors, limit, names } = self;
        let product =
            |(outer, nested): (Vec<_>, Vec<_>)| Datum::list([outer, nested].map(|it| Datum::walk(it, names)));
        Datum::Record(vec![
            ("members", Datum::list(divisors.iter().take(*limit).map(|divisor| Datum::walk(divisor, names)))),
            ("total", Count::from(divisors.len() as u64).into()),
            ("truncated", (divisors.len() > *limit).into()),
            ("products", Datum::list(products(walk).into_iter().flatten().map(product))),
        ])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        let Self { walk, divisors, limit, names } = self;
        writeln!(output, "{} of at least one step", counted(divisors.len(), "divisor"))?;
        for divisor in divisors.iter().take(*limit) {
            writeln!(output, "  {}", WalkText::new(names, divisor))?;
        }
        let products = products(walk).map_err(io::Error::other)?;
        let verb = if products.len() == 1 { "gives" } else { "give" };
        writeln!(output, "\n{} of two of them {verb} the walk", counted(products.len(), "product"))?;
        for (outer, nested) in products.take(*limit) {
            writeln!(output, "  {} ⊙ {}", WalkText::new(names, &outer), WalkText::new(names, &nested))?;
        }
        Ok(())
    }
}

/// Whether one walk divides another.
impl Render for bool {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![("divides", (*self).into())])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "It {} the walk.", if *self { "divides" } else { "does not divide" })
    }
}

impl Render for RandomWalk {
    fn data(&self) -> Datum<'_> {
        Datum::Record(vec![("walk", Datum::walk(&self.walk, &self.names)), ("seed", self.seed.into())])
    }

    fn text(&self, output: &mut dyn Write) -> io::Result<()> {
        writeln!(output, "{}", WalkText::new(&self.names, &self.walk))
    }
}
