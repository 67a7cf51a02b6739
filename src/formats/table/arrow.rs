//! Arrow's batches as a table. Parquet files and Python's frames both come this way.

use arrow_array::{ArrayRef, RecordBatch};
use arrow_schema::Schema;
use serde_json::Value;

use super::arrow_cells::{Truths, held, is_plain};
use super::columns::{Cells, Column};
use super::grid::Grid;
use super::record::Record;
use super::threads::share_out;
use super::usage::Usage;
use crate::engine::Job;
use crate::formats::notation::cited;
use crate::formats::{Result, refuse};

/// A table of typed columns.
pub(crate) struct Frame {
    pub grid: Grid,
    pub nested: Nested,
}

/// The columns of lists or records. They are left blank, which is right only while nothing uses them.
#[derive(Default)]
pub(crate) struct Nested {
    header: Record,
    places: Vec<usize>,
}

impl Nested {
    pub fn check(&self, usage: &Usage) -> Result<()> {
        if self.places.is_empty() {
            return Ok(());
        }
        match usage.of(&self.header).columns.into_iter().find(|place| self.places.contains(place)) {
            Some(place) => refuse!(
                "column {} does not hold plain values, but lists, records or the like; \
                 give each value a row or a column of its own, or use another column",
                cited(self.header.get(place))
            ),
            None => Ok(()),
        }
    }
}

struct Headed {
    header: String,
    /// None if its cells are no plain values.
    column: Option<Cells>,
}

impl Frame {
    pub fn of_batches(schema: &Schema, batches: &[RecordBatch], job: &Job) -> Result<Self> {
        let height = batches.iter().map(RecordBatch::num_rows).sum();
        let chunks = |place: usize| {
            Ok(batches.iter().filter_map(|batch| batch.columns().get(place)).cloned().collect())
        };
        Self::of_chunks(schema, height, job, &chunks)
    }

    /// `chunks` gives the cells of the column at a place. It is only asked for those that are plain.
    pub(super) fn of_chunks(
        schema: &Schema,
        height: usize,
        job: &Job,
        chunks: &(dyn Fn(usize) -> Result<Vec<ArrayRef>> + Sync),
    ) -> Result<Self> {
        let pandas: Option<Value> =
            schema.metadata().get("pandas").and_then(|json| serde_json::from_str(json).ok());
        let truths = if pandas.is_some() { Truths::Capital } else { Truths::Small };
        let mut columns = share_out(schema.fields().len(), |place| {
            let field = schema.field(place);
            let mut headed = Headed { header: field.name().clone(), column: None };
            if is_plain(field.data_type()) {
                let chunks = chunks(place)?;
                if chunks.iter().any(|chunk| chunk.data_type() != field.data_type())
                    || chunks.iter().map(|chunk| chunk.len()).sum::<usize>() != height
                {
                    refuse!(
                        "column {} is not of the type that it declares; export the table again",
                        cited(field.name())
                    );
                }
                headed.column = held(field.data_type(), &chunks, truths, job)?;
            }
            Ok(headed)
        })?;
        if let Some(pandas) = &pandas {
            put_index_first(&mut columns, pandas, height);
        }
        let nested = Nested {
            header: columns.iter().map(|headed| &headed.header).collect(),
            places: (0..columns.len()).filter(|&place| columns[place].column.is_none()).collect(),
        };
        let blank = || Cells::Plain(Column::Coded(vec![-1; height], Vec::new()));
        let columns = columns.into_iter().map(|headed| (headed.header, headed.column.unwrap_or_else(blank)));
        Ok(Self { grid: Grid::of_cells(columns.collect()), nested })
    }
}

/// pandas stores its index last and under names of its own, but shows it first, as its CSV does.
fn put_index_first(columns: &mut Vec<Headed>, pandas: &Value, height: usize) {
    for level in pandas["index_columns"].as_array().into_iter().flatten().rev() {
        if let Some(place) = columns.iter().position(|headed| *level == *headed.header) {
            columns[..=place].rotate_right(1);
            if columns[0].header.starts_with("__index_level_") {
                columns[0].header.clear();
            }
        } else if let (Some(name), Some(start), Some(step)) =
            (level["name"].as_str(), level["start"].as_i64(), level["step"].as_i64())
        {
            // A range is only described. Without a name, it just numbers the rows.
            let cells = (0..height as i64).map(|row| start.saturating_add(row.saturating_mul(step)));
            columns.insert(
                0,
                Headed { header: name.into(), column: Some(Cells::Plain(Column::Integers(cells.collect()))) },
            );
        }
    }
}
