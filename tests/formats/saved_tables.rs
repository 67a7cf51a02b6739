//! Matrices and lists as NumPy, R, pandas, MATLAB, Julia and Mathematica save or print them.

use crate::{assert_noted, assert_reads, assert_refused};

const CHAIN: &str = "1>1:0.9 1>2:0.1 2>1:0.5 2>2:0.5";
const TRIANGLE: &str = "a>b:1 b>c:1 c>a:1";

#[test]
fn a_two_state_chain_is_a_matrix_however_it_is_printed() {
    for text in [
        "0.9,0.1\n0.5,0.5\n",
        "0,9;0,1\n0,5;0,5\n",
        "# Undirected\n9/10 1/10\n1/2 1/2\n",
        "[[0.9 0.1]\n [0.5 0.5]]",
        "P = np.array([[0.9, 0.1],\n       [0.5, 0.5]], dtype=float32)",
        "[[np.float64(0.9), 0.1], [0.5, 0.5],]",
        "[0.9, 0.1]\n[0.5, 0.5]\n",
        "{{9/10, 1.*^-1}, {0.5, 0.5}} // MatrixForm",
        "P = [0.9 0.1 % dry\n 0.5, 0.5];",
        "P =\n\n   1.0e-03 *\n\n   900.0   100.0\n   500.0   500.0\n",
        "2×2 Matrix{Rational{Int64}}:\n 9//10  1//10\n 1//2   1//2\n",
        "     [,1] [,2]\n[1,]  0.9  0.1\n[2,]  0.5  0.5\n",
        "Here it is:\n```csv\n0.9,0.1\n0.5,0.5\n```\n",
    ] {
        assert_reads(text, CHAIN);
    }
    assert_reads("dry,wet\n0.9,0.1\n0,1\n", "dry>dry:0.9 dry>wet:0.1 wet>wet:1");
    assert_reads("[[False  True]\n [ True False]]", "1>2:1 2>1:1");
}

#[test]
fn complex_entries_keep_their_two_parts_together() {
    for text in [
        "[[1. +0.j  0. -0.5j]\n [0.3+2.j  0. +0.j ]]",
        "{{1, -I/2}, {0.3 + 2 I, 0}}",
        "{{1, -0.5*I}, {0.3 + 2*I, 0}}",
        "[1 -0.5i; 0.3 + 2i 0]",
        "1.0 + 0.0im\t0.0 - 0.5im\n0.3 + 2.0im\t0.0 + 0.0im\n",
        "   1.0000 + 0.0000i   0.0000 - 0.5000i\n   0.3000 + 2.0000i   0.0000 + 0.0000i\n",
    ] {
        assert_reads(text, "1>1:1 1>2:-0.5i 2>1:0.3+2i");
    }
}

#[test]
fn what_is_no_whole_square_is_refused() {
    assert_refused("0.1,0.2,0.7\n0.5,0.5,0\n", &["not square"]);
    assert_refused("a,b,c\n0.1,0.2,0.7\n0.5,0.5,0\n", &["not square"]);
    assert_refused("0.1,0.9\n0.5,0.5\n0.2,0.8\n0.3,0.7\n0.4,0.6\n", &["not square", "--input-format"]);
    assert_refused("[[0, 1], [1, 2], [2, 0]]", &["not square"]);
    assert_refused("[[0. 1. ... 0.]\n [1. 0. ... 0.]]", &["left out"]);
    assert_refused("[[1, 2], [3, 4]", &["never closed"]);
    assert_refused("[1 2; 3 4]'", &["follows the matrix"]);
    assert_refused("np.array([[1, 2], [3, 4]]) / 10", &["follows the matrix"]);
    assert_refused("[[1, 2],\n [3, x]]", &["line 2", "\"x\""]);
}

#[test]
fn absurd_names_are_refused_with_the_option_that_allows_them() {
    assert_refused("(0, 1) (1, 1)\n(1, 1) (2, 1)\n", &["--input-format"]);
    assert_refused("a = b\nb = c\n", &["\"=\"", "--input-format edges"]);
    assert_refused("# Undirected\n0 1 1\n1 0 1\n1 1 0\n", &["--input-format matrix"]);
}

#[test]
fn odd_names_that_are_no_mistake_stay() {
    assert_reads("[1] [2]\n[2] [3]\n", "[1]>[2]:1 [2]>[3]:1");
    assert_reads("a->b,b->c\nb->c,c->a\n", "a->b>b->c:1 b->c>c->a:1");
    assert_reads("v1,v2\nv3,v4\n", "v1>v2:1 v3>v4:1");
    assert_reads("u v\nv w\n", "u>v:1 v>w:1");
    assert_reads("source,target\n0.5,0.25\n0.25,0.5\n", "0.25>0.5:1 0.5>0.25:1");
    assert_reads("NA,EU,5\nEU,NA,3\nAS,NA,2\n", "AS>NA:2 EU>NA:3 NA>EU:5");
    assert_noted("1.1 1.2\n1.2 2.1\n2.1 2.2\n2.2 1.1\n", "as names");
    assert_refused("1 2\n2 3\n", &["--input-format matrix", "--input-format edges"]);
}

#[test]
fn row_names_are_no_sources() {
    for text in [
        ",u,v\n0,a,b\n1,b,c\n2,c,a\n",
        ",0,1\n0,a,b\n1,b,c\n2,c,a\n",
        "Unnamed: 0,one,other\n4,a,b\n1,b,c\n7,c,a\n",
        "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n",
        "0,a,b\n1,b,c\n2,c,a\n",
        "node1,node2\na,b\nb,c\nc,a\n",
        "| from | to |\n|---|:--|\n| a | b |\n| b | c |\n| c | a |\n",
    ] {
        assert_reads(text, TRIANGLE);
    }
    assert_reads(",V1,V2\n1,7,8\n2,8,9\n3,9,7\n", "7>8:1 8>9:1 9>7:1");
    assert_refused("source,target\n1,2,0.5\n2,3,0.25\n", &["line 2", "give every column a header"]);
    assert_reads("u,v,weight\n1,2,5\n2,3,4\n3,1,2\n", "1>2:5 2>3:4 3>1:2");
    assert_reads(",V1,V2\n1,0,2\n2,3,0\n", "V1>V2:2 V2>V1:3");
}

#[test]
fn gaps_and_labels_that_come_last() {
    assert_reads(",a,b\na,-,2\nb,3,-\n", "a>b:2 b>a:3");
    assert_noted("NA 1 2\n1 NA 0\n2 0 NA\n", "3 gaps");
    assert_reads("a,b,state\n0,2,a\n3,0,b\n", "a>b:2 b>a:3");
    assert_reads("0,0.5,a\n3,0,b\n", "a>b:0.5 b>a:3");
    assert_reads("1,2,friend\n2,3,foe\n", "1>2:1 2>3:1");
}

#[test]
fn arrows_are_arcs() {
    for text in ["a -> b\nb->c\n# back\nc → a\n", "a -> b -> c -> a", "b <- a;\nb,=>,c\n\"c\" --> a\n"] {
        assert_reads(text, TRIANGLE);
    }
    assert_reads("New York -> Köln 0,5\nKöln <-> Lima: 2\n", "Köln>Lima:2 Lima>Köln:2 New York>Köln:0.5");
    assert_reads("Room 1 -> Room 2\nRoom 2 -> Room 1 (3)\n", "Room 1>Room 2:1 Room 2>Room 1:3");
    assert_refused("a -> b\nb -> c\nc\n", &["line 3", "no arrow"]);
}

#[test]
fn a_marked_line_is_a_row_below_a_header_and_is_pointed_out_elsewhere() {
    assert_reads("from,to\n#a,%b\n# a,b\n%b,c\n", "#a>%b:1 %b>c:1");
    assert_reads(",#a,#b\n#a,0,1\n#b,2,0\n", "#a>#b:1 #b>#a:2");
    assert_reads("a,b\n#b,c\n", "a>b:1");
    assert_noted(format!("{}#b,c\n", "a,b\n".repeat(300)), "from line 301");
}

#[test]
fn a_decimal_mark_that_shows_late_is_not_guessed_at() {
    let table = |early: &str, late: &str| format!("{}{late}", format!("a;b;{early}\n").repeat(300));
    assert_refused(table("1.250", "b;a;0,5\n"), &["line 301", "1.250", "--decimal"]);
    assert_refused(table("0,5", "b;a;0.5\nb;c;1.250\n"), &["line 302", "--decimal"]);
    assert_reads(table("1", "b;a;0,5\nb;c;1.250\n"), "a>b:300 b>a:0.5 b>c:1250");
}

#[test]
fn numbers_that_are_not_the_weights_are_pointed_out() {
    assert_noted("from,to,type,p\na,b,road,0.5\n", "--weights \"p\"");
    assert_noted("a b {'rate': 0.5}\n", "--weights \"rate\"");
}
