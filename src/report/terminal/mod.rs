//! The report for a terminal. What most needs the reader comes last, where it stays in view.

mod sheet;
mod summary;
mod table;
mod text;

pub use sheet::claim_sheets;
pub use table::claims as claims_table;
pub use text::printable;
use text::{BOLD, Page, grouped};

use super::counterexample::picture;
use crate::runner::{
    ClaimReport, Comparison, Counterexample, Detail, Named, Outcome, Status, Verdict,
};
use crate::spec::ClaimKind;

/// A longer value is cut; `report.json` has all of it.
const LONGEST_VALUE: usize = 400;

pub struct View<'a> {
    pub width: usize,
    /// Whether the user chose the claims, and so wants to hear more of each.
    pub is_selection: bool,
    pub strict: bool,
    pub baseline: Option<&'a Comparison>,
    /// The time taken and the files written.
    pub remark: &'a str,
}

/// With colour codes, which the stream drops where they are not wanted.
pub fn render(outcome: &Outcome, view: &View) -> String {
    let report = &outcome.report;
    let mut page = Page::new(view.width);
    page.text = table::results(report, view.width);

    let mut section = |heading: &str, belongs: &dyn Fn(&ClaimReport) -> bool, tell: Tell| {
        let mut claims = outcome.claims().filter(|(c, _)| belongs(c)).peekable();
        if claims.peek().is_some() {
            page.heading(heading);
        }
        claims.for_each(|(claim, detail)| tell(&mut page, claim, detail));
    };
    if let [_] = report.claims[..] {
        section("Cases by branch", &has_branches, branches);
    }
    let heading = "Where the printed text needs a word more";
    section(heading, &ClaimReport::is_refuted_reading, story);
    if view.is_selection {
        let belongs = |c: &ClaimReport| c.status == Status::ExpectedFail && !c.is_refuted_reading();
        section("False, as expected", &belongs, story);
    }
    let has_caveat = |claim: &ClaimReport| {
        claim.status == Status::Pass && (claim.reason.is_some() || !claim.conditional_on.is_empty())
    };
    section("Proved with a reservation", &has_caveat, caveat);
    let is_early = |claim: &ClaimReport| claim.status == Status::OutOfRange;
    section("These need a larger --max-side", &is_early, needed_side);

    if !report.unchecked.is_empty() {
        page.heading("Not checked");
    }
    for item in &report.unchecked {
        page.say(2, &format!("{}: {}", item.title, item.reason));
    }
    for (heading, verdict) in [
        ("Undecided", Verdict::Undecided),
        ("Failed", Verdict::Failed),
    ] {
        let mut claims = outcome.claims().filter(|c| c.0.status.verdict() == verdict);
        if let Some(first) = claims.next() {
            page.heading(heading);
            for (claim, detail) in [first].into_iter().chain(claims) {
                story(&mut page, claim, detail);
            }
        }
    }
    summary::write(&mut page, report, view);
    page.text
}

type Tell = fn(&mut Page, &ClaimReport, &Detail);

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
        counterexample(page, found);
    }
}

fn counterexample(page: &mut Page, found: &Counterexample) {
    let graph = (found.graph.as_ref()).map_or(String::new(), |graph| format!(" on {graph}"));
    let sides =
        (found.m.zip(found.n)).map_or(String::new(), |(m, n)| format!(" (m = {m}, n = {n})"));
    let case = match &found.branch[..] {
        "" => String::new(),
        label => format!(", case \"{label}\""),
    };
    let conclusion = &found.conclusion;
    page.say(
        4,
        &format!("Counterexample{graph}{sides}{case}, to: {conclusion}"),
    );

    let drawing = picture(found).map(|picture| picture.to_text());
    let is_in_legend = |value: &Named| {
        let members = value.to_string().replace(['{', '}'], "");
        let entry = format!(" {}: {members}\n", value.name);
        let is_always_listed = matches!(value.ty, "Vertex" | "Pair" | "Run");
        (drawing.as_ref()).is_some_and(|text| is_always_listed || text.contains(&entry))
    };
    let (numbers, others): (Vec<_>, Vec<_>) = (found.values())
        .filter(|value| !is_in_legend(value))
        .partition(|value| value.ty == "Int" && found.bindings.contains_key(value.name));
    let numbers = numbers.iter().map(|n| format!("{} = {n}", n.name));
    page.say(6, &numbers.collect::<Vec<_>>().join(", "));
    for value in others {
        let mut text = value.to_string();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_VALUE) {
            text.replace_range(end.., " ...");
        }
        let sign = if found.bindings.contains_key(value.name) {
            " ="
        } else {
            ":"
        };
        page.say(6, &format!("{}{sign} {text}", value.name));
    }
    if let Some(drawing) = &drawing {
        page.gap();
        page.block(6, drawing);
    }
}
