//! Lays terms out to be read. A small formula is multiplied out, into cores times dressed vertices.
//! In a large one, sums that would be copied get names, so that its size follows the recursion's.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::terms::{Arena, Id, Node};
use super::{Definition, Dressed, Factor, Product, Sum};
use crate::engine::{Job, Result, Weight};

/// A formula is multiplied out whole if that gives no more factors than this.
const SMALL_FORMULA: usize = 600;
/// In a larger one, only a sum of up to so many factors is copied.
const SMALL_SUM: usize = 12;

/// The nodes that the root is made of, each after its parts, and how often each is used.
fn in_order(nodes: &[Node], root: Id) -> (Vec<Id>, Vec<usize>) {
    let mut uses = vec![0; nodes.len()];
    let mut order = Vec::new();
    let mut stack = vec![(root, false)];
    while let Some((id, parts_done)) = stack.pop() {
        if parts_done {
            order.push(id);
            continue;
        }
        uses[id] += 1;
        if uses[id] == 1 {
            stack.push((id, true));
            stack.extend(nodes[id].parts().iter().rev().map(|&part| (part, false)));
        }
    }
    (order, uses)
}

/// The products and factors of a sum. Each product counts as a factor too, since it may have none.
#[derive(Clone, Copy, Default)]
struct Size {
    products: usize,
    factors: usize,
}

impl Size {
    const OF_A_NAME: Self = Self { products: 1, factors: 1 };

    fn plus(self, other: Self) -> Self {
        Self {
            products: self.products.saturating_add(other.products),
            factors: self.factors.saturating_add(other.factors),
        }
    }

    fn times(self, other: Self) -> Self {
        let copies = |own: Self, other: Self| own.factors.saturating_mul(other.products);
        Self {
            products: self.products.saturating_mul(other.products),
            factors: copies(self, other).saturating_add(copies(other, self)),
        }
    }
}

/// The factors in the total and in all the dressed vertices, were they multiplied out.
fn factors_in_all(nodes: &[Node], order: &[Id]) -> usize {
    let mut sizes = vec![Size::OF_A_NAME; nodes.len()];
    let mut in_stars = Size::default();
    for &id in order {
        match nodes[id] {
            Node::Sum([first, second]) => sizes[id] = sizes[first].plus(sizes[second]),
            Node::Product([first, then]) => sizes[id] = sizes[first].times(sizes[then]),
            Node::Star(part) => in_stars = in_stars.plus(sizes[part]),
            Node::One | Node::Weight(_) => {}
        }
    }
    in_stars.plus(sizes[order[order.len() - 1]]).factors
}

/// A sum that is being put together.
#[derive(Clone, Default)]
struct Part {
    products: Vec<Vec<Factor>>,
    size: Size,
    /// Of a matrix. The identity has those of whatever it is added to.
    rows: usize,
}

impl Part {
    fn of(factors: Vec<Factor>, rows: usize) -> Self {
        Self { products: vec![factors], size: Size::OF_A_NAME, rows }
    }
}

struct Arranger {
    parts: Vec<Part>,
    uses: Vec<usize>,
    definitions: Vec<Definition>,
    has_matrices: bool,
}

impl Arranger {
    /// The last use takes the part itself, so a long sum or product is never copied as it grows.
    fn take(&mut self, id: Id) -> Part {
        self.uses[id] -= 1;
        if self.uses[id] == 0 { std::mem::take(&mut self.parts[id]) } else { self.parts[id].clone() }
    }

    fn define(&mut self, part: Part, dressed: Option<Dressed>) -> Part {
        let rows = part.rows;
        self.definitions.push(Definition { dressed, sum: self.collected(part), rows });
        Part::of(vec![Factor::Definition(self.definitions.len() - 1)], rows)
    }

    /// Gives a node a name, if it is a sum of several products.
    fn name_if_sum(&mut self, id: Id) {
        if self.parts[id].products.len() > 1 {
            let part = std::mem::take(&mut self.parts[id]);
            self.parts[id] = self.define(part, None);
        }
    }

    fn product(&mut self, [first, then]: [Id; 2], most: usize) -> Part {
        if self.parts[first].size.times(self.parts[then].size).factors > most {
            self.name_if_sum(first);
            self.name_if_sum(then);
        }
        let (mut first, then) = (self.take(first), self.take(then));
        let (size, rows) = (first.size.times(then.size), then.rows);
        if let [only] = &then.products[..] {
            first.products.iter_mut().for_each(|product| product.extend(only));
            return Part { products: first.products, size, rows };
        }
        let pairs = first
            .products
            .iter()
            .flat_map(|front| then.products.iter().map(move |back| [&front[..], back].concat()));
        Part { products: pairs.collect(), size, rows }
    }

    /// Counts like products once, and like factors too where they commute.
    fn collected(&self, part: Part) -> Sum {
        let mut products: IndexMap<Vec<(Factor, u32)>, Product> = IndexMap::new();
        for factors in part.products {
            let mut powers: IndexMap<Factor, u32> = IndexMap::new();
            let factors: Vec<_> = if self.has_matrices {
                factors.into_iter().map(|factor| (factor, 1)).collect()
            } else {
                factors.into_iter().for_each(|factor| *powers.entry(factor).or_default() += 1);
                powers.into_iter().collect()
            };
            let mut key = factors.clone();
            if !self.has_matrices {
                key.sort_unstable();
            }
            products.entry(key).or_insert(Product { count: 0, factors }).count += 1;
        }
        products.into_values().collect()
    }
}

/// The definitions, and the total. A `root` of `None` is 0.
pub(super) fn arrange(
    arena: &Arena,
    root: Option<Id>,
    weights: &[Weight],
    dressed: &FxHashMap<Id, Dressed>,
    has_matrices: bool,
    job: &Job,
) -> Result<(Vec<Definition>, Sum)> {
    let Some(root) = root else { return Ok((Vec::new(), Vec::new())) };
    let nodes: Vec<Node> = arena.nodes().iter().copied().collect();
    let (order, uses) = in_order(&nodes, root);
    let most = if factors_in_all(&nodes, &order) <= SMALL_FORMULA { SMALL_FORMULA } else { SMALL_SUM };
    let mut arranger =
        Arranger { parts: vec![Part::default(); nodes.len()], uses, definitions: Vec::new(), has_matrices };
    job.begin("writing", Some(order.len()));
    for id in order {
        job.advance(1)?;
        let part = match nodes[id] {
            Node::One => Part::of(Vec::new(), 0),
            Node::Weight(place) if weights[place] == Weight::ONE && !has_matrices => Part::of(Vec::new(), 1),
            Node::Weight(place) => Part::of(vec![Factor::Weight(place)], weights[place].size().0),
            Node::Sum([first, second]) => {
                let (mut sum, second) = (arranger.take(first), arranger.take(second));
                sum.products.extend(second.products);
                Part {
                    products: sum.products,
                    size: sum.size.plus(second.size),
                    rows: sum.rows.max(second.rows),
                }
            }
            Node::Product(parts) => arranger.product(parts, most),
            Node::Star(cycles) => {
                let cycles = arranger.take(cycles);
                arranger.define(cycles, Some(dressed[&id].clone()))
            }
        };
        let is_copied = arranger.uses[id] > 1 && part.size.factors > most;
        arranger.parts[id] = if is_copied { arranger.define(part, None) } else { part };
    }
    let total = arranger.take(root);
    let total = arranger.collected(total);
    Ok((arranger.definitions, total))
}
