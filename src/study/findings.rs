//! What each kind of question finds.

use super::breakdown::BreakdownReport;
use super::counts::{CellReport, IrreducibleReport};
use super::drawing::DrawingReport;
use super::estimates::{EstimateReport, ShareReport};
use super::formula::FormulaReport;
use super::graphs::{InfoReport, RandomWalk};
use super::logs::{CycleReport, GroupReport};
use super::routes::RoutesReport;
use super::sum::SumReport;
use super::sweep::SweepReport;
use super::trials::TrialReport;
use super::turns::TurnsReport;
use super::walks::{CoreReport, DivisorReport, TreeReport};
use crate::formats::Document;
use crate::formats::examples::Example;

pub(crate) enum Findings {
    Tree(TreeReport),
    Core(CoreReport),
    Cell(CellReport),
    Irreducible(IrreducibleReport),
    Shares(ShareReport),
    Groups(GroupReport),
    Cycles(CycleReport),
    Sum(SumReport),
    Estimates(EstimateReport),
    Sweep(SweepReport),
    Trials(TrialReport),
    Routes(RoutesReport),
    Breakdown(BreakdownReport),
    Turns(TurnsReport),
    Formula(FormulaReport),
    Divisors(DivisorReport),
    Divides(bool),
    Drawing(DrawingReport),
    Random(RandomWalk),
    Info(InfoReport),
    Document(Document),
    Examples(Vec<Example>),
}
