//! Parquet files, and the lists in them and in JSON.

use std::sync::Arc;

use arrow_array::types::Int32Type;
use arrow_array::{ArrayRef, DictionaryArray, Float32Array, ListArray, NullArray, RecordBatch, StringArray};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::metadata::{ParquetMetaDataBuilder, ParquetMetaDataReader, ParquetMetaDataWriter};
use parquet::file::properties::WriterProperties;
use walkscope::Job;
use walkscope::formats::{Data, Error, ErrorKind, Setting};
use walkscope::study::{Command, Question};

/// Two arcs, each in a row group of its own.
fn file(compression: Compression) -> Vec<u8> {
    let columns: [(&str, ArrayRef); 5] = [
        ("source", Arc::new(DictionaryArray::<Int32Type>::from_iter(["a", "b"]))),
        ("target", Arc::new(StringArray::from(vec!["b", "c"]))),
        ("tags", Arc::new(ListArray::from_iter_primitive::<Int32Type, _, _>([Some([Some(1)]), None]))),
        ("weight", Arc::new(Float32Array::from(vec![0.1, 2.0]))),
        ("remark", Arc::new(NullArray::new(2))),
    ];
    let batch =
        RecordBatch::try_from_iter_with_nullable(columns.map(|(name, cells)| (name, cells, true))).unwrap();
    let properties = WriterProperties::builder().set_compression(compression).build();
    let mut writer = ArrowWriter::try_new(Vec::new(), batch.schema(), Some(properties)).unwrap();
    for row in 0..2 {
        writer.write(&batch.slice(row, 1)).unwrap();
        writer.flush().unwrap();
    }
    writer.into_inner().unwrap()
}

fn arcs(file: &[u8], options: &[(Setting, &str)]) -> Result<String, Error> {
    let mut question =
        Question::new(Command::Info).holding(Data::of_bytes("file", file)).with(Setting::Graph, "file")?;
    for (setting, value) in options {
        question = question.with(*setting, *value)?;
    }
    let graph = question.load(&Job::new())?.0.graph;
    let arcs =
        graph.arcs().map(|(from, to, weight)| format!("{}>{}:{weight}", graph.name(from), graph.name(to)));
    Ok(arcs.collect::<Vec<_>>().join(" "))
}

#[test]
fn parquet_gives_what_its_csv_gives() {
    let expected = arcs(b"source,target,weight\na,b,0.1\nb,c,2\n", &[]).unwrap();
    let packed =
        [Compression::SNAPPY, Compression::ZSTD(Default::default()), Compression::GZIP(Default::default())];
    for compression in packed {
        assert_eq!(arcs(&file(compression), &[]).unwrap(), expected);
    }
}

#[test]
fn a_used_column_of_lists_is_refused_by_name() {
    let error = arcs(&file(Compression::SNAPPY), &[(Setting::Weights, "tags")]).unwrap_err();
    assert!(error.to_string().contains("column \"tags\" does not hold plain values"), "{error}");
}

#[test]
fn a_damaged_parquet_file_is_an_error() {
    let file = file(Compression::UNCOMPRESSED);
    assert!(arcs(&file[..file.len() - 9], &[]).unwrap_err().to_string().contains("damaged"));
    let is_refused = |place: &usize| {
        let mut changed = file.clone();
        changed[*place] ^= 0x55;
        arcs(&changed, &[]).is_err()
    };
    assert!((0..file.len()).filter(is_refused).count() > 100);
}

#[test]
fn the_stated_size_is_checked_before_decoding() {
    let file = bytes::Bytes::from(file(Compression::SNAPPY));
    let mut metadata = ParquetMetaDataBuilder::new_from_metadata(
        ParquetMetaDataReader::new().parse_and_finish(&file).unwrap(),
    );
    let group = metadata.take_row_groups().remove(0).into_builder().set_num_rows(1 << 40).build().unwrap();
    let mut huge = file.to_vec();
    ParquetMetaDataWriter::new(&mut huge, &metadata.add_row_group(group).build()).finish().unwrap();
    assert_eq!(arcs(&huge, &[]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_list_in_json_is_unrolled_only_if_it_is_used() {
    let json = br#"[{"from": "a", "to": "b", "weight": 2, "notes": [], "legs": [{"km": 3}, {"km": 4}]},
        {"from": "b", "to": "c", "weight": 5, "notes": [{"by": "x"}], "legs": [{"km": 1}]}]"#;
    assert_eq!(arcs(json, &[]).unwrap(), "a>b:2 b>c:5");
    assert_eq!(arcs(json, &[(Setting::Weights, "legs.km")]).unwrap(), "a>b:7 b>c:1");
}
