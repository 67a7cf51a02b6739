//! What the reader keeps of a matrix beside its graph, which the library's interface does not show.

use crate::engine::Job;
use crate::formats::error::Result;
use crate::formats::matrix_table::FurtherLine;
use crate::formats::{Document, FirstNumber, ModelKind, Options, Source, graph};

const ECONOMY: &str =
    ",farm,mill,Households\nfarm,1,2,30\nmill,3,4,50\nTotal inputs,4,6,80\nWages,7,,\nOutput,33,57,\n";

fn read(text: &str, options: &Options) -> Result<Document> {
    graph::read(&Source::of_bytes("table", text.as_bytes()), options, &Job::new())
}

fn as_economy() -> Options {
    Options { kind: Some(ModelKind::Economy), ..Options::default() }
}

fn names(document: &Document) -> Vec<&str> {
    document.graph.names().iter().collect()
}

fn summary(lines: &[FurtherLine]) -> Vec<String> {
    let values =
        |line: &FurtherLine| line.values.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    lines.iter().map(|line| format!("{}: {}", line.label.join("/"), values(line))).collect()
}

/// Reads a table that is refused with each remedy in turn.
fn mended(text: &str, options: &Options) -> Vec<Document> {
    let error = read(text, options).unwrap_err();
    let with = |remedy| {
        let mut options = options.clone();
        options.apply(remedy).unwrap();
        read(text, &options).unwrap()
    };
    error.words().remedies().map(with).collect()
}

#[test]
fn further_rows_and_columns_are_kept_beside_the_sectors() {
    let document = read(&format!("Flows in 2020\n{ECONOMY}Source: the office\n"), &as_economy()).unwrap();
    let matrix = document.matrix.as_ref().unwrap();
    assert_eq!(names(&document), ["farm", "mill"]);
    assert_eq!(
        document.graph.arcs().map(|(.., weight)| weight.to_string()).collect::<Vec<_>>(),
        ["1", "2", "3", "4"]
    );
    assert_eq!(summary(&matrix.further_rows), ["Total inputs: 4 6", "Wages: 7 0", "Output: 33 57"]);
    assert_eq!(summary(&matrix.further_columns), ["Households: 30 50"]);
}

#[test]
fn labels_agree_by_a_prefix() {
    let document = read(",D01,D02,EXPO\nTTL_01,1,2,3\nTTL_02,4,5,6\nVALU,7,8,0\n", &as_economy()).unwrap();
    assert_eq!(names(&document), ["TTL_01", "TTL_02"]);
    assert_eq!(document.matrix.unwrap().column_labels, [["D01"], ["D02"]]);
}

#[test]
fn labels_agree_at_one_level_and_totals_end_the_sectors() {
    let text = ",Code,A,B,_T\n,Name,Farming,Mills,Total\nCode,Name,,,\nA,Farms,1,2,3\nB,Mills,4,5,9\n_T,Total use,5,7,12\n,Imports,1,1,2\n";
    let matrix = read(text, &as_economy()).unwrap().matrix.unwrap();
    assert_eq!(matrix.levels, [["A", "Farms"], ["B", "Mills"]]);
    assert_eq!(summary(&matrix.further_rows), ["_T/Total use: 5 7", "Imports: 1 1"]);
}

#[test]
fn a_shared_region_makes_no_sector() {
    let text =
        ",,north,north,north\n,,farm,mill,homes\nnorth,farm,1,2,3\nnorth,mill,4,5,6\nnorth,wages,7,8,\n";
    assert_eq!(names(&read(text, &as_economy()).unwrap()), ["north farm", "north mill"]);
}

#[test]
fn labels_that_never_agree_need_the_number_of_sectors() {
    let documents = mended(&ECONOMY.replacen("farm,mill", "Crops,Flour", 1), &as_economy());
    assert_eq!(documents.iter().map(names).collect::<Vec<_>>(), [["farm", "mill"]]);
}

#[test]
fn a_square_with_labels_on_at_most_one_side_is_all_sectors() {
    for text in ["0.1,0.2\n0.2,0.4\n", "a,b\n0.1,0.2\n0.3,0.4\n", "a,0.1,0.2\nb,0.3,0.4\n"] {
        let document = read(text, &as_economy()).unwrap();
        assert_eq!((document.graph.vertex_count(), document.graph.arc_count()), (2, 4), "{text}");
    }
}

#[test]
fn only_an_economy_has_a_number_of_sectors() {
    let documents = mended(ECONOMY, &Options { sectors: Some(2), ..Options::default() });
    assert_eq!(documents.iter().map(|document| document.graph.vertex_count()).collect::<Vec<_>>(), [2, 2, 6]);
}

#[test]
fn totals_with_rows_below_them_are_pointed_out() {
    let matrix = read(ECONOMY, &Options::default()).unwrap().matrix.unwrap();
    assert_eq!(matrix.inner_totals.as_deref(), Some("Total inputs"));
}

#[test]
fn an_economy_that_is_no_graph_is_refused_with_its_kinds() {
    let error =
        read(",D01,D02,EXPO\nT_01,1,2,3\nT_02,4,5,6\nVALU,7,8,0\nOUTPUT,9,9,0\n", &Options::default())
            .unwrap_err();
    assert!(
        ["--as economy", "--as coefficients"].iter().all(|kind| error.to_string().contains(kind)),
        "{error}"
    );
}

#[test]
fn only_a_matrix_without_labels_is_numbered() {
    let from_zero = Options { number_from: Some(FirstNumber::Zero), ..Options::default() };
    for text in ["0.1,0.2\n0.3,0.4\n", "[[1, 2], [3, 4]]"] {
        assert_eq!(names(&read(text, &from_zero).unwrap()), ["0", "1"]);
    }
    assert_eq!(names(&mended(",a,b\na,1,2\nb,3,4\n", &from_zero)[0]), ["a", "b"]);
    assert!(read("from,to\na,b\n", &Options::default()).unwrap().matrix.is_none());
}

#[test]
fn a_table_that_may_be_an_economy_s_is_in_doubt_until_its_kind_is_given() {
    let square = ",farm,mill,Homes\nfarm,1,2,3\nmill,4,5,6\nWages,7,8,0\n";
    for text in [square.to_string(), format!("{square}Output,12,15,0\n")] {
        let doubts = |document: Document| {
            document.notices.into_iter().filter(|notice| notice.is_doubt).collect::<Vec<_>>()
        };
        let doubt = doubts(read(&text, &Options::default()).unwrap()).remove(0);
        assert_eq!(doubt.words.remedies().count(), 3);
        for remedy in doubt.words.remedies() {
            let mut options = Options::default();
            options.apply(remedy).unwrap();
            assert_eq!(doubts(read(&text, &options).unwrap()), []);
        }
    }
}
