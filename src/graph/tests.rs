//! Files as people and programs write them, and files that must be refused.

use std::collections::BTreeSet;
use std::io::Cursor;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<NamedGraph>, String> {
    let graphs = source::read("f", Box::new(Cursor::new(bytes.as_ref().to_vec())), 100);
    graphs
        .and_then(Iterator::collect)
        .map_err(|error| error.to_string())
}

/// The edges by label, as `a~b`, in order.
fn edges(named: &NamedGraph) -> String {
    let graph = &named.graph;
    let pairs = (0..graph.order()).flat_map(|u| graph.neighbours(u).iter().map(move |&w| [u, w]));
    let labelled = pairs.map(|pair| pair.map(|vertex| named.label(vertex)));
    let edges: BTreeSet<_> = labelled
        .filter(|[u, w]| u < w)
        .map(|pair| pair.join("~"))
        .collect();
    Vec::from_iter(edges).join(" ")
}

#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, expected: &[&str]) {
    let found = read(&bytes).map(|graphs| graphs.iter().map(edges).collect::<Vec<_>>());
    let text = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(
        found.unwrap_or_else(|error| vec![error]),
        expected,
        "{text:?}"
    );
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn one_graph_saved_in_many_ways() {
    let ways = [
        "1 2\n2 3\n2 4",
        "  1   2 \n\n2\t3\n2 4\n\n",
        "1,2\r\n2,3\r\n2,4\r\n",
        "1, 2\r2, 3\r2, 4\r",
        "\u{feff}sep=;\nVon;Nach\n1;2\n;\n2;3\n2;4\n",
        "# a star\n% of four\n1 2 # first\n// more\n2 3\n2 4\n",
        "1 2 {}\n2 3 {'weight': 2, 'colour': 'red'}\n2 4 {}\n",
        "1 2 0.5\n2 3 1\n2 4 1e3\n",
        "1 2 0,5\n2 3 1,5\n2 4 2,5\n",
        "\"from\",\"to\"\n\"1\",\"2\"\n\"2\",\"3\"\n\"2\",\"4\"\n",
        ",a,b\n0,1,2\n1,2,3\n2,2,4\n",
        "Id\tTarget\tSource\tType\n7\t2\t1\tUndirected\n8\t3\t2\tUndirected\n9\t4\t2\tUndirected\n",
        "My graph,,\n,,\nu,v,\n1,2,\n2,3,\n2,4,\n",
        "1 -- 2\n2 -> 3\n2 - 4\n",
        "1-2\n2-3\n2-4\n",
        "(1, 2),\n(2, 3),\n(2, 4)\n",
        "1 2\n2 1\n2 2\n2 3\n2 4\n",
    ];
    for text in ways {
        assert_reads(text, &["1~2 2~3 2~4"]);
    }
    for text in ["\u{feff}1\t2\r\n2\t3\r\n2\t4\r\n", "1 2\n2 3\n2 4\n"] {
        assert_reads(utf16(text, u16::to_le_bytes), &["1~2 2~3 2~4"]);
        assert_reads(utf16(text, u16::to_be_bytes), &["1~2 2~3 2~4"]);
    }
}

#[test]
fn labels_are_any_text() {
    let cases = [
        (
            "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}",
            "(0, 0)~(0, 1) (0, 1)~(1, 1)",
        ),
        (
            "(0, 0),(0, 1)\n(0, 1),(1, 1)",
            "(0, 0)~(0, 1) (0, 1)~(1, 1)",
        ),
        ("0,0 0,1\n0,1 1,1", "0,0~0,1 0,1~1,1"),
        (
            "City A,City B\nNew York,Åre\nÅre,Room #4",
            "New York~Åre Room #4~Åre",
        ),
        ("\"a, \"\"b\"\"\",c\nc,C#", "C#~c a, \"b\"~c"),
        ("source target\ntarget sink", "sink~target source~target"),
        ("Ann Bob {'x': 1, 'y': 2}", "Ann~Bob"),
    ];
    for (text, expected) in cases {
        assert_reads(text, &[expected]);
    }
}

#[test]
fn what_is_passed_over_is_noted() {
    let notes = |text| read(text).unwrap().remove(0).notes;
    assert_eq!(notes("1 2 {}\n2 3 {}"), [""; 0]);
    let expected = [
        "line 1 is read as a header",
        "weights and other columns, as on line 2, are ignored",
        "loops, as on line 3, are ignored",
    ];
    assert_eq!(notes("from,to,weight\n1,2,5\n2,2,5"), expected);
    let doubts = [
        (
            "a,Bonn\na,bonn",
            "`Bonn` on line 1 and `bonn` on line 2 are spelled differently",
        ),
        ("a,\u{c5}re\na,A\u{30a}re", "so they are two vertices"),
        ("1,2\n2,NaN", "`NaN` on line 2 is read as a vertex"),
        ("a,b\n#rust,b", "line 2 is read as a comment"),
    ];
    for (text, expected) in doubts {
        assert!(notes(text).concat().contains(expected), "{text:?}");
    }
}

#[test]
fn graph6_with_or_without_its_header() {
    // The first is the example in McKay's description of the format.
    let expected = ["0~2 0~4 1~3 3~4", "0~1", ""];
    for text in [
        "DQc\nA_\n@\n",
        ">>graph6<<DQc\r\nA_\r\n\r\n@",
        "\u{feff}DQc\n>>graph6<<A_\n@",
        "# three\n>>graph6<<\nDQc\nA_\n@",
    ] {
        assert_reads(text, &expected);
        assert_reads(utf16(text, u16::to_le_bytes), &expected);
    }
    let complete = format!("~?@?{}", "~".repeat(64 * 63 / 2 / 6));
    assert_eq!(read(complete).unwrap()[0].graph.neighbours(63).len(), 63);
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    let long_path: String = (0..200)
        .map(|vertex| format!("{vertex} {}\n", vertex + 1))
        .collect();
    let cases: &[(&[u8], &str)] = &[
        (b"", "there is no graph"),
        (b">>graph6<<\n", "there is no graph"),
        (b"source,target\n", "there is no edge"),
        (
            b"1 2\n2 3\n\n4 5\n",
            "line 4: the graph is disconnected: no path joins `4` to `1`",
        ),
        (b"a b\nc d\n", "line 2: the graph is disconnected"),
        (
            b"v1 v2\nv3 v4\nv4 v5\n",
            "line 2: the graph is disconnected",
        ),
        (b"1 2\n3\n2 3\n", "line 2: an edge needs two vertices"),
        (b"1,2\n,3\n2,3\n", "line 2: an edge needs two vertices"),
        (
            b"New York Boston\nBoston Salem\n",
            "line 1: expected two vertices",
        ),
        (b"1 2 3\n2 3\n", "line 1: the third field may be a vertex"),
        (b"0 1 0\n1 0 1\n0 1 0\n", "line 1: adjacency matrices"),
        (
            b"4 3\n1 2\n2 3\n1 4\n",
            "line 1: this may be an edge, or the numbers",
        ),
        (b"a,b\nb,\"c\nb,d\n", "line 2: a quote is not closed"),
        (b"a b\nb \xc5re\n", "line 2: not valid UTF-8"),
        (b"PK\x03\x04\0\0", "line 1: this is binary data"),
        (
            long_path.as_bytes(),
            "line 100: the graph passes the limit of 100 vertices",
        ),
        (b"A_\nA?\n", "line 2: the graph is disconnected"),
        (
            b"A_\nDQ\n",
            "line 2: graph6 for 5 vertices has 2 characters after the order, not 1",
        ),
        (b"DQ\nA_\n", "line 1: graph6 for 5 vertices"),
        (b"A_\nD Q\n", "line 2: ` ` in column 2"),
        (
            b"~~~~~~~~\n",
            "line 1: the graph has 68719476735 vertices; the limit is 100",
        ),
        (b"?\n", "line 1: the graph has no vertex"),
        (b":Fa@x^\n", "line 1: this is sparse6"),
    ];
    for (bytes, expected) in cases {
        let error = read(bytes).err().unwrap_or_default();
        assert!(
            error.starts_with(&format!("f: {expected}")),
            "{expected}, but: {error}"
        );
    }
}

#[test]
fn products_are_spelled_in_several_ways() {
    for text in ["P5xC6", "5xC6", "p_5 × c_6"] {
        assert_eq!(text.parse::<Product>().unwrap().to_string(), "P5xC6");
    }
    for text in ["", "5", "5x", "P0", "C2", "Q3", "P99999999999xP99999999999"] {
        assert!(text.parse::<Product>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_connected_graphs_or_an_error(text in "([01ABé_~ ,;\t\r\n\"#(){}-]|\n|to|from){0,24}") {
        if let Ok(graphs) = read(&text) {
            prop_assert!(!graphs.is_empty());
            prop_assert!(graphs.iter().all(|named| named.graph.unreached_from(0).is_none()));
        }
    }
}
