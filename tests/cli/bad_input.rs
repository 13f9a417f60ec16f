//! Bad input to `all` and `check` gets one clear message, and exit code 2.

use crate::workspace::Workspace;

#[test]
fn each_mistake_is_named() {
    let here = Workspace::new();
    here.write("broken.mrs", "claim c \"\" {\n  show m +* 3\n}");
    here.write("typed.mrs", "claim c \"\" { show m + V }");
    here.write("empty.mrs", "");
    here.write("huge.mrs", &"#\n".repeat(1 << 20));
    let nest = format!("{}true{}", "(".repeat(50_000), ")".repeat(50_000));
    here.write("deep.mrs", &format!("claim c \"\" {{ show {nest} }}"));
    here.write("twin.mrs", "claim lemma-3.1 \"\" { show true }");
    here.write("cubes.mrs", "claim c \"\" { on \"PxPxPxP\"  show true }");
    here.write(
        "lost.mrs",
        "claim c \"\" { on file \"lost.g6\"  show true }",
    );
    here.write("taken/report.json/inside", "");
    here.write("file", "{}");
    for (arguments, complaint) in [
        ("all --max-side 2", "at least 3"),
        ("all --max-side -1", "at least 3"),
        ("all --max-side 99999999999999999999", "at most 32"),
        ("all --jobs 0", "--jobs"),
        ("all --timeout -1", "number of seconds"),
        ("all --timeout NaN", "number of seconds"),
        ("all --shard 0/4", "from 1 to N"),
        ("all --shard 5/4", "from 1 to N"),
        ("all --shard 1/4 --strict", "cannot be used with"),
        (
            "all --out file/reports",
            "cannot write to the folder file/reports",
        ),
        ("all --specs nowhere", "cannot read nowhere"),
        ("all --specs taken", "holds no .mrs file"),
        ("all --baseline nowhere.json", "cannot read the baseline"),
        ("all --baseline file", "this is no report.json"),
        ("check 3.1 --certificates file/below", "file/below"),
        (
            "check 3.1 --max-side 3 --out taken",
            "cannot write taken/report.json",
        ),
        ("check 3.1 --shard 1/2", "--shard needs --out"),
        ("check 3.1 --engine z3", "exhaustive, sat, smt"),
        ("check lemma-3.4", "did you mean `theorem-3.4`?"),
        ("check 3.1 '9.*'", "no claim matches `9.*`"),
        ("check ''", "no claim matches"),
        ("check taken", "is a folder"),
        ("check nowhere.mrs", "cannot read nowhere.mrs"),
        ("check broken.mrs", "broken.mrs:2:11 | show m +* 3"),
        ("check typed.mrs", "typed.mrs:1"),
        ("check empty.mrs", "holds no claim"),
        ("check huge.mrs", "at most 1 MiB"),
        ("check deep.mrs", "nested"),
        ("check 3.1 twin.mrs", "also claimed at"),
        ("check cubes.mrs", "at most 1024"),
        ("check lost.mrs", "lost.g6"),
        ("show theorem-3.5", "did you mean"),
    ] {
        let run = here.run(&format!("mrs-check {arguments}"));
        let run = run.exits(2).says(complaint).lacks("OK");
        assert_eq!(run.text.matches("error:").count(), 1, "{}", run.text);
    }
    assert!(!here.path("reports").exists());
}

#[test]
fn a_user_s_words_cannot_steer_the_terminal() {
    let evil = "\x1b[2J\x1b]0;x\x07\u{9b}2J";
    let here = Workspace::new();
    let claim = format!("claim c \"\" {{ show m > 3 # {evil}\n }}");
    here.write(&format!("{evil}.mrs"), &claim);
    here.write("title.mrs", &format!("claim c \"{evil}\" {{ show true }}"));
    for (arguments, code) in [
        (format!("check '{evil}.mrs' --out '{evil}.out'"), 1),
        (
            format!("check '{evil}.mrs' --out '{evil}.out' --shard 1/1"),
            1,
        ),
        (format!("show '{evil}.mrs'"), 0),
        (format!("check '{evil}'"), 2),
        ("check title.mrs".to_owned(), 2),
    ] {
        // Forced colour turns off the stream's own filter.
        let run = here.run(&format!("CLICOLOR_FORCE=1 mrs-check {arguments}"));
        (run.exits(code).says("[2J").lacks("\x1b[2J"))
            .lacks("\x1b]")
            .lacks("\x07")
            .lacks("\u{9b}");
    }
}
