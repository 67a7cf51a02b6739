//! The labels, totals and gaps of matrices.

use crate::{assert_noted, assert_reads, assert_refused, read};

#[test]
fn labels_match_whatever_their_case_and_outer_spaces() {
    assert_reads(",b,a\nA,0.5,0\nB,0,2\n", "a>b:0.5 b>a:2");
    assert_reads(",b,a\n\" a\",0.5,0\n\"b \",0,2\n", "a>b:0.5 b>a:2");
}

#[test]
fn case_counts_where_it_tells_labels_apart() {
    assert_reads(",A,a\na,0.5,0\nA,0,2\n", "A>a:2 a>A:0.5");
}

#[test]
fn totals_are_dropped_if_they_are_the_sums_but_for_rounding() {
    let arcs = "a>a:0.103 a>b:0.301 b>a:0.204 b>b:0.152";
    for label in ["Total", "CPA_TOTAL", "All sectors"] {
        assert_reads(format!(",a,b\na,0.103,0.301\nb,0.204,0.152\n{label},0.308,0.453\n"), arcs);
    }
    assert_reads(",a,b,Sum\na,0.103,0.301,0.404\nb,0.204,0.152,0.356\nSum,0.307,0.453,\n", arcs);
}

#[test]
fn a_row_that_is_no_sum_is_a_vertex() {
    for last in ["Total,0.312,0.453", "Totality,0.307,0.453"] {
        assert_eq!(read(format!(",a,b\na,0.103,0.301\nb,0.204,0.152\n{last}\n")).graph.vertex_count(), 3);
    }
    assert_reads(",a,b,all\na,0,1,0\nb,0,0,1\nall,1,0,0\n", "a>b:1 all>a:1 b>all:1");
}

#[test]
fn r_prints_names_above_numbered_rows() {
    assert_reads("     u   v\n[1,] 0 0.5\n[2,] 2   0\n", "u>v:0.5 v>u:2");
    assert_refused("     u\n[1,] 0\n[2,] 2\n     v\n[1,] 1\n[2,] 0\n", &["blocks of columns"]);
}

#[test]
fn every_spelling_of_a_gap_is_no_arc() {
    for gap in ["NA", "NaN", "n/a"] {
        let text = format!(",a,b\na,{gap},0.5\nb,2,{gap}\n");
        assert_reads(&text, "a>b:0.5 b>a:2");
        assert_noted(&text, "2 gaps");
    }
}

#[test]
fn a_row_that_is_longer_than_the_header_is_refused() {
    assert_refused(",a,b,c\na,0,1,0\nb,0,5,0,1\nc,1,0,0\n", &["line 3", "decimal"]);
    assert_reads("a,b\na,0,0.5\nb,2,0\n", "a>b:0.5 b>a:2");
}

#[test]
fn a_ragged_triangle_is_refused_as_one() {
    assert_refused("50\nx y z\n2.0\n-0.5 1.5\n-0.25 0.3 1.0\n", &["line 3", "triangle"]);
}
