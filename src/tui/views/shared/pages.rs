//! The middle of the paper, as pages: a vertex's dressing, a walk's factors, and a series of dressed cores.

use std::sync::Arc;

use super::fraction::Fraction;
use super::setup::Setup;
use super::table_pane::walk_item;
use crate::engine::{self, DressedVertex, Dressing, Function, Graph, Job, Names, Signature, Vertex, grouped};
use crate::formats::notation::{WalkText, admitted, counted, dressed_text, factorisation_text, spelled};
use crate::formats::{Result, Setting};
use crate::study::questions::routes::{RoutesReport, USUAL_ROUTES};
use crate::study::{Budget, Command, Question};
use crate::tui::document::Document;
use crate::tui::jobs::ask_now;
use crate::tui::page::{Page, Writer};
use crate::tui::theme::{FAINT, PLAIN, colour};
use crate::tui::views::pane::Item;

/// How many cycles are listed at a level, and how many products or divisors.
const CYCLES: usize = 8;
const FACTORS: usize = 500;
/// Cycles are sought up to this length, and among so many members of a cell.
const LONGEST: usize = 8;
const MEMBERS: usize = 2_000;
/// The most vertices of a walk that are written.
const WRITTEN: usize = 60;
/// The factors of a longer walk are left to the commands.
const FACTORED: usize = 2_000;
/// Up to this many vertices, a fraction is unfolded to its third level.
const SMALL: usize = 6;

fn text(names: &Names, walk: &[Vertex]) -> String {
    WalkText::compact(names, walk).abridged(WRITTEN)
}

fn list_cycles(cycles: impl Iterator<Item = Vec<Vertex>>, names: &Names, page: &mut Writer<'_>) {
    let cycles: Vec<_> = cycles.take(CYCLES + 1).collect();
    cycles.iter().take(CYCLES).for_each(|cycle| page.walk(text(names, cycle), Some(cycle.clone())));
    page.end_list(cycles.len(), cycles.len() > CYCLES);
}

fn write_dressing(
    dressed: DressedVertex,
    graph: &Graph,
    signature: &Signature,
    page: &mut Writer<'_>,
    job: &Job,
) -> Result<()> {
    let (names, head, level) = (graph.names(), dressed.vertex, dressed.level);
    let name = spelled(names.get(head));
    let entering =
        dressed.without.iter().flat_map(|&to| graph.predecessors(to).iter().map(move |&from| (from, to)));
    let usable = graph.without_arcs(&entering.collect::<Vec<_>>())?;

    let meaning = format!(
        "The cell puts back any sequence of these. ℓ{level} takes {}, and what is nested in them is structured at ℓ{}. To {LONGEST} steps:",
        admitted(signature, level),
        level + 1
    );
    page.section(format!("Cycles off {name} that are structured at ℓ{level}"), meaning);
    let cell = Dressing::new(&[head], &signature.from_level(level))?.cell(&usable, LONGEST, job)?;
    let is_cycle = |walk: &Vec<Vertex>| walk.iter().filter(|&&vertex| vertex == head).count() == 2;
    list_cycles(cell.members().take(MEMBERS).filter(is_cycle), names, page);

    page.section(
        "Its continued fraction",
        "The sum over all those sequences. w is a cycle's own weight, and V a dressed vertex in it.",
    );
    let levels = if graph.vertex_count() <= SMALL { 3 } else { 1 };
    let fraction = Fraction { graph, names, signature, has_values: graph.is_weighted() };
    for term in fraction.terms(dressed, |path| path.len() < levels, job)? {
        page.line(
            "  ".repeat(term.depth + 1) + &term.text,
            if term.path.is_some() { colour(term.level).bold() } else { PLAIN },
        );
    }

    for level in 0..=signature.entries().len() {
        page.section(
            format!("Cycles off {name} that are irreducible at ℓ{level}"),
            format!("At this local depth they stay whole in a core. To {LONGEST} steps:"),
        );
        list_cycles(
            engine::irreducible_cycles(&usable, head, signature, level, LONGEST, job)?.members(),
            names,
            page,
        );
    }
    Ok(())
}

/// Of the vertex at a position of the core.
pub(in crate::tui::views) fn dressing(position: usize, document: &Document) -> Page {
    let (analysis, loaded) = (document.analysis().clone(), document.loaded().clone());
    let dressed = analysis.dressing.at(position);
    let title = format!("Dressing: {}", dressed_text(&dressed, analysis.signature(), document.names()));
    Page {
        title,
        work: Box::new(move |page, job| {
            write_dressing(dressed, loaded.weighted(), analysis.signature(), page, job)
        }),
    }
}

pub(in crate::tui::views) fn factors(document: &Document) -> Page {
    let (analysis, names) = (document.analysis().clone(), document.graph().shared_names());
    let work = move |page: &mut Writer<'_>, job: &Job| {
        let walk = analysis.tree().walk();
        page.section("Prime factors", "A simple path, with simple cycles nested in it. a ⊙ b nests b in a.");
        if walk.len() > FACTORED {
            page.line("  The walk is too long for a page. Its tree has them all, and e exports that.", PLAIN);
            return Ok(());
        }
        page.walk(factorisation_text(analysis.tree(), &names).to_string(), None);

        let products = engine::products(walk)?;
        let count = products.len();
        page.section(counted(count, "product"), "Each way to write the walk as a ⊙ b, with a step in both.");
        products.take(FACTORS).for_each(|(outer, nested)| {
            page.walk(format!("{} ⊙ {}", text(&names, &outer), text(&names, &nested)), Some(outer))
        });
        page.end_list(count, count > FACTORS);

        page.section("Divisors", "The walk, the factors of its products, and their divisors in turn.");
        let divisors = engine::divisors(walk, job)?;
        page.line(
            format!("There are {} that have a step. The shortest come first.", grouped(divisors.len())),
            FAINT,
        );
        divisors
            .iter()
            .take(FACTORS)
            .for_each(|divisor| page.walk(text(&names, divisor), Some(divisor.clone())));
        page.end_list(divisors.len(), divisors.len() > FACTORS);
        Ok(())
    };
    Page { title: "Factors and divisors".into(), work: Box::new(work) }
}

/// The heaviest cores, by their order.
pub(in crate::tui::views) fn series(setup: Arc<Setup>, signature: Signature) -> Page {
    let title = format!("The series under {signature}");
    let work = move |page: &mut Writer<'_>, job: &Job| {
        let (checked, model) = (&setup.checked, &setup.checked.sum.model);
        let value = checked.value().map(|value| format!(" = {value:.7}")).unwrap_or_default();
        let inverse = if setup.scenario.function() == Function::Exponential {
            " Each is a function of z, taken back from its Laplace transform."
        } else {
            ""
        };
        page.section(format!("{}{value}", model.title()), format!("It is the sum over all cores, with each vertex dressed: V(2 without 1, K) is every sequence of cycles off 2 that avoid 1 and are structured under K.{inverse}"));
        let question =
            Question::about(Command::Routes, &setup.scenario).giving(Setting::Signature, &signature);
        let mut routes = ask_now::<RoutesReport>(&question, Budget::default(), job)?.found.routes.clone();
        routes.sort_by_key(|route| route.core.len());
        for (place, route) in routes.iter().enumerate() {
            if place == 0 || routes[place - 1].core.len() < route.core.len() {
                page.line(format!("order {}", route.core.len() - 1), FAINT);
            }
            let dressing = Dressing::new(&route.core[..], &signature)?;
            let dressed: Vec<_> = dressing
                .vertices()
                .take(WRITTEN)
                .map(|vertex| dressed_text(&vertex, &signature, model.names()))
                .collect();
            let walk = match walk_item(&route.core, model.names(), &setup.scenario.document.graph) {
                Item::Walk(walk) => Some(walk),
                _ => None,
            };
            let more = if dressed.len() < route.core.len() { " → …" } else { "" };
            page.walk(
                format!(
                    "+ {:.4} from {}: {}{more}",
                    route.weight,
                    text(model.names(), &route.core),
                    dressed.join(" → ")
                ),
                walk,
            );
        }
        if routes.len() == USUAL_ROUTES {
            page.line(
                format!(
                    "and so on for any other cores: these are the heaviest {USUAL_ROUTES} that were found."
                ),
                FAINT,
            );
        }
        page.end_list(routes.len(), false);
        Ok(())
    };
    Page { title, work: Box::new(work) }
}
