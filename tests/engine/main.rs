//! The engine, held against the paper's examples and a brute force written from its definitions.

mod accounts;
mod brute;
mod cases;
mod digits;
mod direct;
mod divisors;
mod estimates;
mod exponential;
mod ledger;
mod models;
mod paper;
mod partition;
mod routes;
mod scale;
mod sums;
mod trees;
mod verdicts;
