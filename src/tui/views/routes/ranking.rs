//! Which contributions are asked for: what the rows are, their order, and how many.

use crate::engine::End;
use crate::engine::contributions::{Contribution, Per};
use crate::formats::{RowKind, Setting, SortKey, Word};
use crate::study::Question;
use crate::study::questions::contributions::causes::CausesReport;
use crate::study::questions::contributions::model::ContributionsReport;
use crate::tui::action::Way;
use crate::tui::context::Context;
use crate::tui::document::Document;
use crate::tui::jobs::Pace;
use crate::tui::views::shared::table_pane::List;
use crate::tui::widgets::cursor::Cursor;

/// The numbers of rows that can be asked for. The first is the command's default.
const LIMITS: [usize; 4] = [20, 100, 500, 2_500];

#[derive(Default)]
pub(super) struct Ranking {
    pub parts: List<ContributionsReport>,
    pub causes: List<CausesReport>,
    /// The kinds of row that the sum has, the usual one first.
    kinds: Vec<RowKind>,
    kind: usize,
    /// The orders that the rows have besides the usual one. They are known once there is an answer.
    orders: Vec<SortKey>,
    /// `None` is by change where there is a baseline, and otherwise by weight.
    pub order: Option<SortKey>,
    limit: usize,
}

/// An end or a start of one vertex or block would make a table of one row, so it is not offered.
fn kinds(document: &Document, is_long_run: bool) -> Vec<RowKind> {
    let model = document.model();
    let has_parts = |end: &End| {
        let mut parts =
            end.vertices().map(|vertex| model.blocks.as_ref().map_or(vertex, |blocks| blocks.of(vertex)));
        parts.next().is_some_and(|first| parts.any(|part| part != first))
    };
    let kinds = [
        (RowKind::Cause, document.baseline_name().is_some()),
        (RowKind::End, !is_long_run && has_parts(&model.end)),
        (RowKind::Vertex, true),
        (RowKind::Arc, true),
        (RowKind::Start, !is_long_run && has_parts(&model.start)),
        (RowKind::Tier, !is_long_run),
    ];
    kinds.into_iter().filter_map(|(kind, applies)| applies.then_some(kind)).collect()
}

/// Rows can be ranked by any figure that they have.
fn orders(report: &ContributionsReport) -> Vec<SortKey> {
    let has = |figure: fn(&Contribution) -> bool| report.found.rows.iter().any(figure);
    let orders = [
        (SortKey::Weight, report.found.baseline.is_some() && report.per != Per::Tier),
        (SortKey::Lost, has(|row| row.lost.is_some())),
        (SortKey::Onward, has(|row| row.onward.is_some())),
        (SortKey::Time, has(|row| row.time.is_some())),
        (SortKey::Net, has(|row| row.net.is_some())),
    ];
    orders.into_iter().filter_map(|(order, applies)| applies.then_some(order)).collect()
}

impl Ranking {
    pub fn is_by_cause(&self) -> bool {
        self.kinds.get(self.kind) == Some(&RowKind::Cause)
    }

    fn cursor(&self) -> &Cursor {
        if self.is_by_cause() { &self.causes.cursor } else { &self.parts.cursor }
    }

    /// Settles what the rows are. A choice lasts for as long as the sum offers the same choices.
    pub fn follow(&mut self, document: &Document, is_long_run: bool) {
        let kinds = kinds(document, is_long_run);
        if kinds != self.kinds {
            (self.kinds, self.kind) = (kinds, 0);
        }
        let (model, options) = (document.model(), &document.sum().options);
        let words: Vec<String> = self.kinds.iter().map(Word::word).collect();
        if self.cursor().follow((words, self.kind, model.blocks.is_some(), model.rates, options.dt.is_some()))
            || self.is_by_cause()
        {
            (self.orders, self.order) = (Vec::new(), None);
        }
    }

    /// `question` says which sum is meant.
    pub fn want(&mut self, question: Question, context: &mut Context<'_>) {
        let question = question
            .giving(Setting::Per, self.kinds[self.kind].word())
            .giving(Setting::Limit, LIMITS[self.limit]);
        if self.is_by_cause() {
            return self.causes.answer.ask(question, Pace::Budgeted, context.jobs);
        }
        let question = match self.order {
            Some(order) => question.giving(Setting::Sort, order.word()),
            None => question,
        };
        self.parts.answer.ask(question, Pace::Budgeted, context.jobs);
        if let Some(report) = self.parts.answer.value() {
            self.orders = orders(report);
        }
    }

    pub fn question(&self) -> Option<Question> {
        if self.is_by_cause() { self.causes.answer.question() } else { self.parts.answer.question() }
    }

    /// The kinds of row, with the one that shows in brackets.
    pub fn choices(&self) -> String {
        let word = |(place, kind): (usize, &RowKind)| {
            if place == self.kind { format!("[{}]", kind.word()) } else { kind.word() }
        };
        self.kinds.iter().enumerate().map(word).collect::<Vec<_>>().join(" ")
    }

    pub fn has_other_orders(&self) -> bool {
        !self.orders.is_empty()
    }

    pub fn next_kind(&mut self) {
        self.kind = Way::On.around(self.kind, self.kinds.len().max(1));
    }

    pub fn next_order(&mut self) {
        let place = self.orders.iter().position(|&order| Some(order) == self.order);
        self.order = self.orders.get(place.map_or(0, |place| place + 1)).copied();
        self.cursor().select(0);
    }

    pub fn step_limit(&mut self, way: Way) {
        self.limit = match way {
            Way::On => (self.limit + 1).min(LIMITS.len() - 1),
            Way::Back => self.limit.saturating_sub(1),
        };
    }
}
