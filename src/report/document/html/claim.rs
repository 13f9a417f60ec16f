//! The section of each claim, and the filter over them.

use std::collections::BTreeMap;

use maud::{Markup, PreEscaped, html};

use super::math::{self, Math};
use super::{badge, link, prose, result};
use crate::report::counterexample;
use crate::report::document::entry::{self, graph_name};
use crate::report::document::{Document, Entry, Standing, one_line};
use crate::report::picture::printable;
use crate::spec::ClaimKind;

pub fn all(document: &Document) -> Markup {
    let mut users = vec![Vec::new(); document.entries.len()];
    for entry in &document.entries {
        for used in entry
            .report
            .uses
            .iter()
            .filter_map(|id| document.position(id, entry))
        {
            users[used].push(entry);
        }
    }
    let standings = standings(document);
    html! {
        p {
            "Each statement below is set from the spec that the engines ran. A name leads to its definition, and the figure "
            "beside a conclusion counts the cases that met its hypotheses."
        }
        dl.meanings { @for &standing in standings.keys() { dt { (badge(standing)) } dd { (standing.look().meaning) } } }
        fieldset.filter {
            legend { "Show" }
            label { input type="radio" name="standing" value="all" checked; " all (" (document.entries.len()) ")" }
            @for (standing, count) in &standings {
                label { input type="radio" name="standing" value=(standing.look().class); " " (badge(*standing)) " (" (count) ")" }
            }
        }
        @for (entry, users) in document.entries.iter().zip(users) { "\n" (section(document, entry, &users)) }
    }
}

/// The filter is a style sheet. It never hides the claim that a link leads to.
pub fn filter_style(document: &Document) -> String {
    let rule = |standing: Standing| {
        let class = standing.look().class;
        format!(
            ".filter:has([value=\"{class}\"]:checked) ~ .claim:not(.{class}, :target) {{ display: none; }}\n"
        )
    };
    standings(document).into_keys().map(rule).collect()
}

fn standings(document: &Document) -> BTreeMap<Standing, usize> {
    let mut counts = BTreeMap::new();
    for entry in &document.entries {
        *counts.entry(entry.standing).or_default() += 1;
    }
    counts
}

fn section(document: &Document, entry: &Entry, users: &[&Entry]) -> Markup {
    let claim = entry.report;
    let links = |ids: &[String]| html! { @for (at, id) in ids.iter().enumerate() { @if at > 0 { "; " } (link_by_id(document, id, entry)) } };
    html! {
        article class={ "claim " (entry.standing.look().class) } id=(entry.anchor) {
            h3 { (link(entry)) " " span.title { (prose(&claim.title)) } }
            p.verdict { (result(entry)) " " span.kind { (kind(claim.kind)) } }
            @if let Some(reason) = &claim.reason { p.reason { (one_line(reason)) } }
            (math::outline(Math { specs: document.specs }, entry))
            @if let Some(note) = &claim.note { p.note { (prose(note)) } }
            (counterexample(document, entry, html! {}))
            dl.facts {
                dt { "Engines" } dd { @for check in &claim.checks { div { (one_line(&Entry::describe(check))) } } }
                @if !claim.conditional_on.is_empty() { dt { "Proved only if" } dd { (links(&claim.conditional_on)) } }
                @if !claim.uses.is_empty() { dt { "Uses" } dd { (links(&claim.uses)) } }
                @if !users.is_empty() { dt { "Used by" } dd { @for (at, user) in users.iter().enumerate() { @if at > 0 { "; " } (link(user)) } } }
                dt { "Rerun" } dd { code.command { (printable(&document.command_for(entry))) } }
            }
            (spec_text(&claim.place, document.specs.text(entry.claim.span)))
        }
    }
}

pub fn spec_text(place: &str, text: &str) -> Markup {
    let lines: Vec<String> = text.lines().map(printable).collect();
    html! { details { summary { "Spec text, " (printable(place)) } pre { (lines.join("\n")) } } }
}

/// The picture, beside `first`, the values and the repair. Empty if the claim has none of these.
pub fn counterexample(document: &Document, entry: &Entry, first: Markup) -> Markup {
    let claim = entry.report;
    let found = claim.counterexample.as_ref();
    if found.is_none() && claim.repair.is_none() && claim.impact.is_none() {
        return html! {};
    }
    html! {
        div.counterexample {
            dl {
                (first)
                @if let Some(found) = found {
                    dt {
                        "Counterexample"
                        @if let Some(graph) = &found.graph { " on " (one_line(&graph_name(graph))) }
                        @if !found.branch.is_empty() { ", in the case “" (one_line(&found.branch)) "”" }
                    }
                    dd.values {
                        @for value in found.values() { div { code { (one_line(value.name)) } " = " (one_line(&value.to_string())) } }
                        div { "Then " code { (one_line(&found.conclusion)) } " is false." }
                    }
                }
                @if let Some(repair) = &claim.repair {
                    dt { "Repair" }
                    dd {
                        (prose(&repair.words))
                        div {
                            (link_by_id(document, &repair.claim, entry)) " "
                            @match document.find(&repair.claim, entry) { Some(repaired) => (result(repaired)), None => "was not checked in this run." }
                        }
                    }
                }
                @if let Some(impact) = &claim.impact { dt { "Does a main result depend on it?" } dd { (prose(impact)) } }
            }
            @if let Some(picture) = found.and_then(counterexample::picture) { figure { (PreEscaped(picture.to_svg())) } }
        }
    }
}

fn link_by_id(document: &Document, id: &str, user: &Entry) -> Markup {
    document
        .find(id, user)
        .map_or_else(|| html! { (entry::name(id)) }, link)
}

fn kind(kind: ClaimKind) -> &'static str {
    match kind {
        ClaimKind::Statement => "statement",
        ClaimKind::Step => "step of a proof",
        ClaimKind::Literal => "literal reading",
        ClaimKind::Control => "control",
        ClaimKind::Cited => "cited result",
        ClaimKind::Figure => "figure",
        ClaimKind::Definition => "about a definition",
        ClaimKind::Conjecture => "conjecture",
    }
}
