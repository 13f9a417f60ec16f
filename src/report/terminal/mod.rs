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

use crate::engine::Deadline;
use crate::runner::{ClaimReport, Comparison, Detail, Outcome, Report, Status, Verdict, verdict};
use crate::spec::{ClaimKind, Unchecked};

pub struct View<'a> {
    pub width: usize,
    /// Whether the user chose the claims, and so wants to hear more of each.
    pub is_selection: bool,
    pub strict: bool,
    pub baseline: Option<&'a Comparison>,
    /// The time taken and the files written. If they could not be, there is no summary.
    pub remark: Option<&'a str>,
    pub counts_disagree: bool,
}

impl View<'_> {
    /// For the last line and the exit code alike.
    pub fn verdict(&self, report: &Report) -> Verdict {
        match verdict(report, self.strict, self.baseline) {
            Verdict::AsExpected if self.counts_disagree => Verdict::Undecided,
            of_the_claims => of_the_claims,
        }
    }
}

/// With colour codes, which the stream drops where they are not wanted.
pub fn render(outcome: &Outcome, view: &View) -> String {
    let (report, mut page) = (&outcome.report, Page::new(view.width));
    page.text = table::results(report, view.width);
    let mut sections = Sections { page, outcome };
    if report.claims.len() == 1 {
        sections.each("Cases by branch", has_branches, branches);
    }
    let heading = "Where the printed text needs a word more";
    sections.each(heading, ClaimReport::is_refuted_reading, story);
    if view.is_selection {
        sections.each("False, as expected", is_control, story);
    } else {
        let words = "The reports draw each counterexample, and so does `mrs-check check ID`.";
        sections.together("False on purpose", is_control, words);
    }
    sections.each("Proved with a reservation", has_caveat, caveat);
    let is_early = |claim: &ClaimReport| claim.status == Status::OutOfRange;
    sections.each("These need a larger --max-side", is_early, needed_side);
    sections.unchecked();

    let words = "The status is unknown. The table has the bound that each reached.";
    sections.together("Unfinished when time ran out", is_late, words);
    let comes_to = |claim: &ClaimReport, verdict| claim.status.verdict() == verdict;
    let is_undecided = |claim: &ClaimReport| comes_to(claim, Verdict::Undecided) && !is_late(claim);
    sections.each("Undecided", is_undecided, story);
    sections.each("Failed", |claim| comes_to(claim, Verdict::Failed), story);
    if let Some(remark) = view.remark {
        summary::write(&mut sections.page, report, view, remark);
    }
    sections.page.text
}

/// A section with nothing to say is left out.
struct Sections<'a> {
    page: Page,
    outcome: &'a Outcome,
}

impl Sections<'_> {
    fn each(
        &mut self,
        heading: &str,
        belongs: impl Fn(&ClaimReport) -> bool,
        tell: fn(&mut Page, &ClaimReport, &Detail),
    ) {
        let mut claims = self.outcome.claims().filter(|c| belongs(c.0)).peekable();
        if claims.peek().is_some() {
            self.page.heading(heading);
        }
        claims.for_each(|(claim, detail)| tell(&mut self.page, claim, detail));
    }

    fn together(&mut self, heading: &str, belongs: fn(&ClaimReport) -> bool, words: &str) {
        if let count @ 1.. = self.outcome.claims().filter(|c| belongs(c.0)).count() {
            self.page
                .heading(&format!("{heading}: {}", counted(count, "claim")));
            self.page.say(2, words);
        }
    }

    fn unchecked(&mut self) {
        let unchecked = &self.outcome.report.unchecked;
        if !unchecked.is_empty() {
            self.page.heading("Not checked");
        }
        for Unchecked { title, reason } in unchecked {
            self.page.say(2, &format!("{title}. {reason}"));
        }
    }
}

/// Unknown for no other reason than the deadline.
fn is_late(claim: &ClaimReport) -> bool {
    let mut unknown = claim.checks.iter().filter(|c| c.status == Status::Unknown);
    let is_deadline = |reason: &str| reason.ends_with(Deadline::MESSAGE);
    claim.status == Status::Unknown
        && claim.reason.as_deref().is_some_and(is_deadline)
        && unknown.all(|check| check.reason.as_deref().is_some_and(is_deadline))
}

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
