//! The report for a terminal. What most needs the reader comes last, where it stays in view.

mod drawing;
mod mutation;
mod sheet;
mod summary;
mod table;
mod text;

pub use mutation::render as mutation;
pub use sheet::claim_sheets;
pub use table::claims as claims_table;
use text::{BOLD, Page, grouped};
pub use text::{counted, printable};

use crate::runner::{ClaimReport, Comparison, Detail, Outcome, Status, Verdict};
use crate::spec::ClaimKind;

pub struct View<'a> {
    pub width: usize,
    /// Whether the user chose the claims, and so wants to hear more of each.
    pub is_selection: bool,
    pub strict: bool,
    pub baseline: Option<&'a Comparison>,
    /// The time taken and the files written. If they could not be, there is no summary.
    pub remark: Option<&'a str>,
}

/// With colour codes, which the stream drops where they are not wanted.
pub fn render(outcome: &Outcome, view: &View) -> String {
    let report = &outcome.report;
    let mut page = Page::new(view.width);
    page.text = table::results(report, view.width);

    let is_alone = report.claims.len() == 1;
    let section =
        |page: &mut Page, heading: &str, belongs: &dyn Fn(&ClaimReport) -> bool, tell: Tell| {
            let mut claims = outcome.claims().filter(|(c, _)| belongs(c)).peekable();
            if claims.peek().is_some() {
                page.heading(heading);
            }
            claims.for_each(|(claim, detail)| tell(page, claim, detail));
        };
    section(
        &mut page,
        "Cases by branch",
        &|claim| is_alone && has_branches(claim),
        branches,
    );
    let heading = "Where the printed text needs a word more";
    section(&mut page, heading, &ClaimReport::is_refuted_reading, story);
    let is_chosen_failure = |claim: &ClaimReport| view.is_selection && is_control(claim);
    section(&mut page, "False, as expected", &is_chosen_failure, story);
    let is_undrawn = |claim: &&ClaimReport| !view.is_selection && is_control(claim);
    if let count @ 1.. = report.claims.iter().filter(is_undrawn).count() {
        page.heading("False, as expected");
        let words = "The reports draw their counterexamples, and so does `mrs-check check ID`.";
        page.say(
            2,
            &format!(
                "{}, false on purpose. {words}",
                counted(count, "more claim")
            ),
        );
    }
    section(&mut page, "Proved with a reservation", &has_caveat, caveat);
    let is_early = |claim: &ClaimReport| claim.status == Status::OutOfRange;
    section(
        &mut page,
        "These need a larger --max-side",
        &is_early,
        needed_side,
    );
    if !report.unchecked.is_empty() {
        page.heading("Not checked");
    }
    for item in &report.unchecked {
        page.say(2, &format!("{}. {}", item.title, item.reason));
    }
    let comes_to = |verdict| move |claim: &ClaimReport| claim.status.verdict() == verdict;
    section(&mut page, "Undecided", &comes_to(Verdict::Undecided), story);
    section(&mut page, "Failed", &comes_to(Verdict::Failed), story);
    if let Some(remark) = view.remark {
        summary::write(&mut page, report, view, remark);
    }
    page.text
}

type Tell = fn(&mut Page, &ClaimReport, &Detail);

/// False as expected, but no remark on the paper's text.
fn is_control(claim: &ClaimReport) -> bool {
    claim.status == Status::ExpectedFail && !claim.is_refuted_reading()
}

fn has_branches(claim: &ClaimReport) -> bool {
    (claim.widest_check()).is_some_and(|check| check.branches.len() > 1)
}

fn branches(page: &mut Page, claim: &ClaimReport, _: &Detail) {
    let branches = claim.widest_check().into_iter().flat_map(|c| &c.branches);
    for (number, branch) in (1..).zip(branches) {
        let label = match &branch.label[..] {
            "" => format!("branch {number}"),
            label => text::one_line(label),
        };
        page.block(2, &format!("{:>13}  {label}", grouped(branch.cases)));
    }
}

fn has_caveat(claim: &ClaimReport) -> bool {
    claim.status == Status::Pass && (claim.reason.is_some() || !claim.conditional_on.is_empty())
}

fn caveat(page: &mut Page, claim: &ClaimReport, _: &Detail) {
    let conditional = || {
        let conditions = claim.conditional_on.join(", ");
        format!("the proof is conditional on {conditions}, so the scope stays bounded")
    };
    let reason = claim.reason.clone().unwrap_or_else(conditional);
    page.say(2, &format!("{}: {reason}", claim.id));
}

fn needed_side(page: &mut Page, claim: &ClaimReport, _: &Detail) {
    page.say(2, &format!("{} {}", claim.id, claim.extent()));
}

/// All that is known of a claim that did not pass.
fn story(page: &mut Page, claim: &ClaimReport, detail: &Detail) {
    page.gap();
    let style = match claim.status.verdict() {
        Verdict::AsExpected => BOLD,
        verdict => text::colour(verdict),
    };
    let kind = match claim.kind {
        ClaimKind::Conjecture => "conjecture, ",
        _ => "",
    };
    let (id, title, place) = (&claim.id, &claim.title, &claim.place);
    page.styled(2, style, &format!("{id}: {title} ({kind}{place})"));
    if let Some(reason) = &claim.reason {
        page.say(4, &format!("{}: {reason}", claim.status.name()));
    }
    if claim.status == Status::Vacuous {
        page.say(4, "If only larger graphs have a case, say `needs side N`.");
    }
    if let Some(step) = &detail.failed_step {
        page.block(4, step);
    }
    if claim.status == Status::ExpectedFail {
        if let Some(repair) = &claim.repair {
            page.say(
                4,
                &format!("Repair: {} See {}.", repair.words, repair.claim),
            );
        }
        if let Some(impact) = &claim.impact {
            page.say(4, &format!("Does a main result depend on it? {impact}"));
        }
    }
    if let Some(found) = &claim.counterexample {
        drawing::write(page, found);
    }
}
