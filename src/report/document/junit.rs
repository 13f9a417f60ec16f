//! `junit.xml`: a test case for each claim, and a suite for each spec file.

use anyhow::Result;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{Document, Entry, one_line, plain_text};
use crate::runner::{Status, Verdict};

/// With `strict`, a refuted literal reading is a failure, as it is for the exit code.
pub fn render(document: &Document, strict: bool) -> Result<String> {
    let mut suites: Vec<TestSuite> = Vec::new();
    for entry in &document.entries {
        let file = one_line(entry.file());
        let at = suites
            .iter()
            .position(|suite| suite.name.as_str() == file)
            .unwrap_or_else(|| {
                suites.push(TestSuite::new(&file));
                suites.len() - 1
            });
        let suite = &mut suites[at];
        suite.set_time(suite.time.unwrap_or_default() + entry.time);
        suite.add_test_case(test_case(document, entry, strict));
    }
    let mut report = Report::new("mrs-check");
    report.set_time(document.entries.iter().map(|entry| entry.time).sum());
    report.add_test_suites(suites);
    Ok(report.to_string()?)
}

fn test_case(document: &Document, entry: &Entry, strict: bool) -> TestCase {
    let claim = entry.report;
    let mut status = match claim.status.verdict() {
        _ if strict && claim.is_refuted_reading() => {
            TestCaseStatus::non_success(NonSuccessKind::Failure)
        }
        Verdict::Failed => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Verdict::Undecided => TestCaseStatus::non_success(NonSuccessKind::Error),
        Verdict::AsExpected if claim.status == Status::OutOfRange => TestCaseStatus::skipped(),
        Verdict::AsExpected => TestCaseStatus::success(),
    };
    let verdict = one_line(&format!(
        "{} {}",
        entry.standing.look().label,
        entry.extent()
    ));
    let details = details(document, entry, &verdict);
    status.set_type(claim.status.name());
    status.set_message(claim.reason.as_deref().map_or(verdict, one_line));
    status.set_description(&details);
    let mut case = TestCase::new(one_line(&format!("{}: {}", claim.id, claim.title)), status);
    case.set_classname(entry.whole())
        .set_time(entry.time)
        .set_system_out(details);
    case
}

fn details(document: &Document, entry: &Entry, verdict: &str) -> String {
    let mut lines = vec![format!(
        "{} ({}): {verdict}",
        entry.report.id, entry.report.place
    )];
    lines.extend(entry.report.checks.iter().map(Entry::describe));
    lines.push(format!("rerun: {}", document.command_for(entry)));
    let lines = lines.iter().map(|line| one_line(line) + "\n");
    lines
        .chain(entry.report.counterexample.as_ref().map(plain_text))
        .collect()
}
