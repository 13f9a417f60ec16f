//! `--certificates`, and the script that has other tools recheck them.

use super::workspace::Workspace;

const RECHECK: &str = "\"$PROJECT/scripts/recheck\" c";

/// Gives each file's line of the manifest the hash that the file has now.
const MEND: &str = r#"cd c; for file in *.smt2 *.cnf *.drat; do
    hash=$(sha256sum "$file" | cut -c -64)
    sed -i "s/^[0-9a-f]*\t$file\t/$hash\t$file\t/" manifest.tsv
done"#;

fn certified() -> Workspace {
    let workspace = Workspace::new();
    let check = "mrs-check check 3.4 --max-side 4 --certificates c";
    workspace.run(check).exits(0);
    workspace
}

#[test]
fn other_tools_accept_the_folder_which_is_the_same_for_any_threads() {
    let workspace = certified();
    let recheck = workspace.run(RECHECK).exits(0);
    recheck
        .says("rate accepted 4 DRAT proofs")
        .lacks("to 0 SMT");
    let manifest = workspace.read("c/manifest.tsv");
    assert!(manifest.contains(".drat\ttheorem-3.4\tno counterexample on P4xP3\n"));

    let again = "mrs-check check 3.4 --max-side 4 --certificates d --jobs 1 && diff -r c d";
    workspace.run(again).exits(0);
}

#[test]
fn a_tampered_file_fails_by_its_hash_and_then_by_the_checker() {
    for (ending, tamper) in [
        ("smt2", "sed -i '/^(assert/d' \"$file\""),
        // The last clause asserts that something goes wrong.
        ("cnf", "sed -i '$s/.*/1 -1 0/' \"$file\""),
        ("drat", "echo 0 > \"$file\""),
    ] {
        let workspace = certified();
        let choose = format!("file=$(ls -S c/*.{ending} | sed -n 1p)");
        workspace.run(&format!("{choose}; {tamper}")).exits(0);
        let recheck = || workspace.run(RECHECK).exits(1);
        recheck().says("differ from their hashes").says(ending);
        workspace.run(MEND).exits(0);
        recheck().says("a checker rejected");
    }
}

#[test]
fn a_folder_that_is_not_whole_fails() {
    let workspace = certified();
    workspace.run("mv c whole").exits(0);
    for (damage, words) in [
        ("rm c/*p3xp3*.drat", "these files are missing"),
        ("touch c/more.smt2", "not in the manifest: more.smt2"),
        (
            "rm c/*.drat; sed -i /drat/d c/manifest.tsv",
            "lack their .cnf or their .drat",
        ),
        (
            "sed -i '1s/$/, unfinished/' c/manifest.tsv",
            "did not finish",
        ),
        ("rm c/*", "has no manifest.tsv"),
        (
            "mrs-check check 4.13 --engine exhaustive --max-side 3 --certificates c",
            "holds no certificate",
        ),
    ] {
        workspace
            .run(&format!("rm -rf c; cp -R whole c; {damage}"))
            .exits(0);
        workspace.run(RECHECK).exits(1).says(words);
    }
}

#[test]
fn a_missing_checker_fails() {
    let workspace = certified();
    for (present, missing) in [("rate", "cvc5"), ("cvc5", "rate")] {
        let tools = format!("mkdir {present}; ln -s $(command -v bash {present}) {present}");
        let recheck = workspace.run(&format!("{tools}; PATH=$PWD/{present} {RECHECK}"));
        recheck
            .exits(2)
            .says(&format!("{missing} is not installed"));
    }
}
