//! Follows the rules from some roots until every state is expanded.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::prune::Pruner;
use super::rules::Rules;
use super::state::{Need, Rule, State, Walks};
use super::symbols::{Grammar, Operation, Production, Symbol};
use super::twins::Twins;
use crate::engine::{Job, Result};

/// What a state costs through all later stages, with room for tables to grow.
const BYTES_PER_STATE: usize = 260;
const BYTES_PER_TERM: usize = 28;

/// A grammar under construction.
pub(crate) struct Expansion<'a> {
    pub rules: Rules<'a>,
    pub pruner: Pruner<'a>,
    pub twins: Twins,
    job: &'a Job,
    states: IndexSet<State, FxBuildHasher>,
    orders: Vec<u32>,
    /// States by the order that is needed of them. A rule never needs more of its parts than was
    /// needed of it, so taking the highest first expands each state once, at its final order.
    waiting: BTreeMap<u32, Vec<Symbol>>,
    grammar: Grammar,
    set_bytes: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(rules: Rules<'a>, job: &'a Job) -> Self {
        job.begin("exploring", None);
        Self {
            pruner: Pruner::new(rules.graph),
            rules,
            twins: Twins::default(),
            job,
            states: IndexSet::from_iter([State::TRIVIAL]),
            orders: vec![u32::MAX],
            waiting: BTreeMap::new(),
            grammar: Grammar::new(),
            set_bytes: 0,
        }
    }

    /// Asks for a state, and gives its symbol.
    pub fn require(&mut self, mut need: Need) -> Result<Symbol> {
        if need.is_trivial() {
            return Ok(Symbol::TRIVIAL);
        }
        self.twins.represent(&mut need.state);
        let set_bytes = need.state.usable.heap_bytes();
        let (index, is_new) = self.states.insert_full(need.state);
        if is_new {
            self.orders.push(need.order);
            self.grammar.productions.push(Production::ONE);
            self.set_bytes += set_bytes;
            self.job.check_memory(self.bytes())?;
        } else if self.orders[index] >= need.order {
            return Ok(Symbol::new(index));
        }
        self.orders[index] = need.order;
        self.waiting.entry(need.order).or_default().push(Symbol::new(index));
        Ok(Symbol::new(index))
    }

    fn bytes(&self) -> usize {
        let tables = self.states.len() * BYTES_PER_STATE + self.grammar.term_count() * BYTES_PER_TERM;
        tables + self.set_bytes + self.rules.heap_bytes()
    }

    pub fn finish(mut self) -> Result<Grammar> {
        // This stays on one core: most of its time goes to the one table of states, and sharing gains nothing.
        while let Some((order, symbols)) = self.waiting.pop_last() {
            for symbol in symbols {
                if self.orders[symbol.index()] == order {
                    self.job.advance(1)?;
                    let need = Need { state: self.states[symbol.index()].clone(), order };
                    let rule = self.rules.expand(&mut self.pruner, &need, self.job)?;
                    self.record(symbol, rule)?;
                    debug_assert!(
                        self.waiting.last_key_value().is_none_or(|(&highest, _)| highest <= order),
                        "a rule needs no more of its parts than was needed of it"
                    );
                }
            }
        }
        Ok(self.grammar)
    }

    fn record(&mut self, symbol: Symbol, rule: Rule) -> Result<()> {
        let start = self.grammar.term_count() as u32;
        let operation = match rule {
            Rule::Arcs { marked, choices } => {
                for (next, then) in choices {
                    let then = self.require(then)?;
                    self.grammar.push_arc(next, then);
                }
                Operation::Arcs { marked }
            }
            Rule::Pairs(pairs) => {
                for (first, then) in pairs {
                    let first = self.require(first)?;
                    let then = self.require(then)?;
                    self.grammar.push_pair(first, then);
                }
                Operation::Pairs
            }
            Rule::Star(repeated) => {
                let state = &self.states[symbol.index()];
                if self.rules.spells_out && matches!(state.walks, Walks::Dressed(_)) {
                    self.grammar.dressed.push((symbol, state.usable.clone()));
                }
                let repeated = self.require(repeated)?;
                self.grammar.push_pair(Symbol::TRIVIAL, repeated);
                Operation::Star
            }
            Rule::Resolvent => {
                self.grammar.resolvents.push(self.states[symbol.index()].usable.clone());
                Operation::Resolvent(self.grammar.resolvents.len() as u32 - 1)
            }
        };
        let at = self.states[symbol.index()].at;
        let end = self.grammar.term_count() as u32;
        self.grammar.productions[symbol.index()] = Production { operation, at, start, end };
        self.job.check_memory(self.bytes())
    }
}
