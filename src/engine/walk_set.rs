//! Sets of walks that are counted, not listed.

use std::convert::Infallible;

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::grammar::{Counted, Grammar, Symbol, split};
use super::numbers::algebra::Series;
use super::{Count, Job, Result, Vertex, random};

/// Up to this many positions, members keep the order of the positions at which they differ.
const SHORT_SPINE: usize = 256;
/// What a member in a list costs besides its vertices, with room for the list to grow.
const BYTES_PER_MEMBER: usize = 64;

/// The walks of a cell, or the irreducible walks, up to a greatest length. They have a fixed
/// order, shortest first, and any one is found from its rank without listing those before it.
#[derive(Debug)]
pub struct WalkSet {
    /// The walk that every member extends.
    spine: Vec<Vertex>,
    /// The positions of the spine at which something can be inserted, and what.
    slots: Vec<(u32, Symbol)>,
    grammar: Counted,
    /// A balanced tree of products over the slots, leaves first, as indices into `products`.
    layers: Vec<Vec<u32>>,
    products: Vec<Series<UBig>>,
    max_length: usize,
    /// The steps, half at each end of every member, that are left out of it and of its length.
    hidden: usize,
}

/// What a member inserts at positions of the spine, in their order.
pub(crate) type Insertions = Vec<(usize, Vec<Vertex>)>;

/// The `go_on` of a search that nothing stops.
fn always() -> Result<(), Infallible> {
    Ok(())
}

impl WalkSet {
    /// `symbols` has one symbol for each position of the spine.
    pub(super) fn new(
        spine: Vec<Vertex>,
        symbols: &[Symbol],
        grammar: Grammar,
        max_length: usize,
        job: &Job,
    ) -> Result<Self> {
        debug_assert_eq!(symbols.len(), spine.len());
        let order = max_length.saturating_sub(spine.len() - 1);
        let grammar = Counted::new(grammar, symbols, order as u32, job)?;
        let is_bare = |symbol| grammar.class(symbol) == grammar.class(Symbol::TRIVIAL);
        let mut slots: Vec<_> =
            (0..).zip(symbols.iter().copied()).filter(|&(_, symbol)| !is_bare(symbol)).collect();
        if slots.len() > SHORT_SPINE {
            // Counts commute. With equal ones side by side, the tree has few distinct products.
            slots.sort_by_key(|&(_, symbol)| grammar.class(symbol));
        }

        job.begin("counting", Some(slots.len()));
        let mut products = vec![Series::one()];
        let mut leaves = FxHashMap::default();
        let leaf = |&(_, symbol): &(u32, Symbol)| {
            *leaves.entry(grammar.class(symbol)).or_insert_with(|| {
                products.push(grammar.counts(symbol).clone());
                products.len() as u32 - 1
            })
        };
        let mut layers: Vec<Vec<u32>> = vec![slots.iter().map(leaf).collect()];
        let mut known = FxHashMap::default();
        let mut bytes = 0;
        while let Some(layer) = layers.last().filter(|layer| layer.len() > 1) {
            let mut above = Vec::new();
            for pair in layer.chunks(2) {
                job.advance(1)?;
                let pair = (pair[0] as usize, pair.get(1).map_or(0, |&then| then as usize));
                let index = *known.entry(pair).or_insert(products.len());
                if index == products.len() {
                    let mut product = Series::ZERO;
                    product.add_product(&products[pair.0], &products[pair.1], order, job)?;
                    bytes += product.heap_bytes();
                    job.check_memory(bytes)?;
                    products.push(product);
                }
                above.push(index as u32);
            }
            layers.push(above);
        }
        Ok(Self { spine, slots, grammar, layers, products, max_length, hidden: 0 })
    }

    pub(super) fn hiding(self, hidden: usize) -> Self {
        Self { hidden, ..self }
    }

    fn product(&self, layer: usize, index: usize) -> &Series<UBig> {
        &self.products[self.layers[layer].get(index).map_or(0, |&product| product as usize)]
    }

    /// The number of members by the length that they add to the spine.
    fn by_added_length(&self) -> impl Iterator<Item = (usize, &UBig)> {
        let counts = self.product(self.layers.len() - 1, 0);
        let in_range = counts.degrees().take_while(|added| self.spine.len() - 1 + added <= self.max_length);
        in_range.filter_map(|added| Some((added, counts.get(added)?)))
    }

    /// The greatest length that the set covers.
    pub fn max_length(&self) -> usize {
        self.max_length - self.hidden
    }

    /// How many members have exactly this length; 0 past [`WalkSet::max_length`].
    pub fn count(&self, length: usize) -> Count {
        let length = length.saturating_add(self.hidden);
        let added = length.checked_sub(self.spine.len() - 1).filter(|_| length <= self.max_length);
        Count(added.map_or(UBig::ZERO, |added| self.product(self.layers.len() - 1, 0).coefficient(added)))
    }

    /// How many members there are.
    pub fn total(&self) -> Count {
        Count(self.by_added_length().map(|(_, count)| count).sum())
    }

    /// The member with this rank, from 0, if there are that many. The cost grows with the
    /// member's length, not with its rank.
    pub fn get(&self, rank: &Count) -> Option<Vec<Vertex>> {
        self.insertions(rank).map(|insertions| self.spliced(insertions))
    }

    fn spliced(&self, insertions: Insertions) -> Vec<Vertex> {
        let mut walk = Vec::new();
        let mut copied = 0;
        for (position, inserted) in insertions {
            walk.extend_from_slice(&self.spine[copied..=position]);
            walk.extend(inserted);
            copied = position + 1;
        }
        walk.extend_from_slice(&self.spine[copied..]);
        walk.truncate(walk.len() - self.hidden / 2);
        walk.drain(..self.hidden / 2);
        walk
    }

    /// The members in order, each found when it is asked for.
    pub fn members(&self) -> impl Iterator<Item = Vec<Vertex>> + Clone {
        (0_u64..).map_while(|rank| self.get(&rank.into()))
    }

    /// Endless independent, uniform draws from the set; none if it is empty. A seed fixes them.
    pub fn samples(&self, seed: u64) -> impl Iterator<Item = Vec<Vertex>> + Clone {
        self.random_ranks(seed).map_while(|rank| self.get(&rank))
    }

    /// The first `count` of [`WalkSet::samples`], under a job. It is checked within each draw too,
    /// since one of thousands of steps can take seconds.
    pub fn draw(&self, count: usize, seed: u64, job: &Job) -> Result<Vec<Vec<Vertex>>> {
        job.begin("sampling", Some(count));
        self.gather(self.random_ranks(seed).take(count), job)
    }

    /// The first `count` of [`WalkSet::members`], under a job.
    pub(crate) fn shortest(&self, count: usize, job: &Job) -> Result<Vec<Vec<Vertex>>> {
        job.begin("listing", Some(count));
        self.gather((0..count as u64).map(Count::from), job)
    }

    fn random_ranks(&self, seed: u64) -> impl Iterator<Item = Count> + Clone {
        let total = self.total();
        let mut generator = random::generator(seed);
        std::iter::from_fn(move || {
            if total.is_zero() { None } else { Some(Count(random::below(&total.0, &mut generator))) }
        })
    }

    /// The members with these ranks, up to the first rank that is out of range.
    fn gather(&self, ranks: impl Iterator<Item = Count>, job: &Job) -> Result<Vec<Vec<Vertex>>> {
        let mut members = Vec::new();
        let mut bytes = 0;
        for rank in ranks {
            job.advance(1)?;
            let Some(insertions) = self.find(&rank, &|| job.check())? else { break };
            let member = self.spliced(insertions);
            bytes += BYTES_PER_MEMBER + member.capacity() * size_of::<Vertex>();
            job.check_memory(bytes)?;
            members.push(member);
        }
        Ok(members)
    }

    pub(crate) fn spine(&self) -> &[Vertex] {
        &self.spine
    }

    /// The length of the shortest member.
    pub(crate) fn min_length(&self) -> Option<usize> {
        self.by_added_length()
            .find(|(_, count)| !count.is_zero())
            .map(|(added, _)| self.spine.len() - 1 + added - self.hidden)
    }

    /// A member as what it adds to the spine, at a cost that is logarithmic in the spine.
    pub(crate) fn insertions(&self, rank: &Count) -> Option<Insertions> {
        let Ok(insertions) = self.find(rank, &always);
        insertions
    }

    /// The length that a member adds to the spine, and its rank among those that add as much.
    fn choice(&self, rank: &Count) -> Option<(usize, UBig)> {
        let mut rank = rank.0.clone();
        for (added, count) in self.by_added_length() {
            if rank < *count {
                return Some((added, rank));
            }
            rank -= count;
        }
        None
    }

    /// Shares the added length out down the tree of products, and unranks each slot's share.
    fn find<E>(&self, rank: &Count, go_on: &impl Fn() -> Result<(), E>) -> Result<Option<Insertions>, E> {
        let Some(choice) = self.choice(rank) else { return Ok(None) };
        let mut insertions = Vec::new();
        let mut pending = vec![(self.layers.len() - 1, 0, choice)];
        while let Some((layer, index, (added, mut rank))) = pending.pop() {
            if added == 0 {
                continue;
            }
            go_on()?;
            if layer == 0 {
                let (position, symbol) = self.slots[index];
                insertions.push((position as usize, self.grammar.unrank(symbol, (added, rank), go_on)?));
            } else {
                let below = layer - 1;
                let left = 2 * index;
                let (front, back) =
                    split(self.product(below, left), self.product(below, left + 1), added, &mut rank)
                        .expect("a product counts the pairs of its factors' walks");
                pending.extend([(below, left, front), (below, left + 1, back)]);
            }
        }
        insertions.sort_unstable();
        Ok(Some(insertions))
    }
}
