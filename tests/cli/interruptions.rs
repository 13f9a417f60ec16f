//! Time-outs, Ctrl-C, closed pipes, and what only a terminal gets.

use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use crate::workspace::Workspace;

/// True claims that each engine, left alone, would work on for ages: there are too few holes
/// for the pigeons.
fn endless(engine: &str) -> Workspace {
    let pigeons: Vec<String> = (0..20).map(|k| format!("p{k}")).collect();
    let clashes = |clash: fn(&str, &str) -> String| {
        let pairs = (0..20).flat_map(|k| (0..k).map(move |j| (j, k)));
        let clashes: Vec<String> = pairs
            .map(|(j, k)| clash(&pigeons[j], &pigeons[k]))
            .collect();
        // In groups, to stay within the limit on nesting.
        let groups = clashes
            .chunks(10)
            .map(|group| format!("({})", group.join(" or ")));
        groups.collect::<Vec<_>>().join(" or ")
    };
    let names = pigeons.join(", ");
    let body = if engine == "sat" {
        let shared = clashes(|a, b| format!("{a} & {b} != {{}}"));
        let empty = pigeons.join(" == {} or ");
        format!("on \"P3xP6\"  for {names} subset V  show {empty} == {{}} or {shared}")
    } else {
        let shared = clashes(|a, b| format!("{a} == {b}"));
        format!("for {names} in 1..19  show {shared}")
    };
    Workspace::with_claims(&format!("claim pigeons \"\" {{ {body} }}"))
}

const ENGINES: [&str; 3] = ["exhaustive", "sat", "smt"];

#[test]
fn a_time_out_is_unknown_in_each_engine() {
    for engine in ENGINES {
        let here = endless(engine);
        let check = format!("mrs-check check mine.mrs --engine {engine} --timeout 0.3 --out out");
        (here.run(&format!("timeout 60 {check}")).exits(3))
            .says("time ran out")
            .lacks("PASS");
        assert_eq!(here.claim("pigeons")["status"], "unknown");
    }
}

#[test]
fn what_was_found_in_time_stands() {
    let here = endless("exhaustive");
    here.write("false.mrs", "claim wrong \"\" { on \"P3xP3\"  show m > 3 }");
    let check = "mrs-check check mine.mrs false.mrs --engine exhaustive --timeout 1";
    here.run(check).exits(1).says("1 unknown, 1 failed");
}

#[test]
fn ctrl_c_stops_each_engine_and_leaves_the_last_report() {
    for engine in ENGINES {
        let here = endless(engine);
        here.write("out/report.json", "the last report");
        let options = format!("--engine {engine} --out out --certificates started --timeout 60");
        let mut command = here.command(&format!("exec mrs-check check mine.mrs {options}"));
        let mut child = command.stdout(Stdio::null()).spawn().unwrap();
        while !here.path("started").exists() && child.try_wait().unwrap().is_none() {
            sleep(Duration::from_millis(10));
        }
        sleep(Duration::from_millis(300));
        here.run(&format!("kill -INT {}", child.id())).exits(0);
        assert_eq!(child.wait().unwrap().code(), Some(130), "{engine}");
        assert_eq!(here.read("out/report.json"), "the last report");
        assert_eq!(here.path("out").read_dir().unwrap().count(), 1);
    }
}

#[test]
fn a_closed_pipe_leaves_the_exit_code_and_the_report_alone() {
    let here = Workspace::with_claims("claim c \"\" { show m > 3 }");
    for (arguments, code) in [
        ("check mine.mrs --out out", 1),
        ("check 3.2 --max-side 3", 0),
        ("check nothing", 2),
        ("claims", 0),
        ("show 3.4", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = here.command(&format!("exec mrs-check {arguments} 2>&1"));
        let status = command.stdout(writer).status().unwrap();
        assert_eq!(status.code(), Some(code), "{arguments}");
    }
    assert_eq!(here.claim("c")["status"], "fail");
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_terminal_gets_colour_and_progress() {
    const GREEN: &str = "\x1b[32m";
    let here = Workspace::new();
    let check = "mrs-check check 3.2 --max-side 3";
    let on_terminal = |setting: &str| {
        let line = format!("stty cols 100 rows 40; {setting} {check}");
        here.run(&format!("TERM=xterm script -qec '{line}' /dev/null"))
    };
    on_terminal("").exits(0).says(GREEN).says("0s [");
    on_terminal("NO_COLOR=1").exits(0).says("PASS").lacks(GREEN);
    here.run(check).exits(0).lacks("\x1b").lacks("0s [");
}

#[test]
#[cfg(target_os = "linux")]
fn the_report_fits_the_terminal() {
    let here = Workspace::new();
    let check = "mrs-check check '4.11*' '4.1/*' --engine exhaustive --max-side 3 2>/dev/null";
    for columns in [80, 110, 160] {
        let line = format!("stty cols {columns} rows 40; NO_COLOR=1 {check}");
        let run = here.run(&format!("script -qec \"{line}\" /dev/null"));
        let widest = run.text.lines().map(|line| line.chars().count()).max();
        assert!(widest <= Some(columns), "{}", run.text);
        run.exits(0).says("expected-fail exh on P3xP3 1");
    }
}
