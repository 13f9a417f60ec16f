//! The top of the page: the answer, the table of results, and what a referee must know.

use maud::{Markup, html};

use super::{counterexample, link, math, prose, result};
use crate::report::document::summary::{self, Summary};
use crate::report::document::{
    AUTHOR, Document, Entry, PAPER, Standing, WORD_MORE_LEAD, counted, one_line,
};

pub fn answer(document: &Document) -> Markup {
    let Summary {
        standing,
        answer,
        tallies,
        remarks,
    } = Summary::of(document);
    let readings: Vec<&Entry> = document.with_standing(Standing::NeedsAWord).collect();
    let places = readings.chunk_by(|a, b| a.whole() == b.whole());
    html! {
        @if document.is_whole_paper() { p.byline { (AUTHOR) ", " cite { (PAPER) } " (2026)" } }
        p class={ "answer " (standing.look().class) } { (answer) }
        ul.tallies {
            @for tally in tallies {
                li class=(tally.standing.look().class) { b { (tally.count) } " " span { (one_line(&tally.words)) } }
            }
        }
        @if let Some(repairs) = summary::on_readings(document) {
            p.word-more.needs-a-word {
                b { "In " (counted(readings.len(), "place")) " the printed text needs a word more: " }
                @for (at, place) in places.enumerate() {
                    @if at > 0 { ", " }
                    a href={ "#word:" (place[0].anchor) } { (place[0].place()) }
                    @if place.len() > 1 { "\u{a0}(" (place.len()) ")" }
                }
                ". " (repairs)
            }
        }
        p.remarks { @for remark in remarks { (remark) " " } "This run had " code { "--max-side " (document.report.max_side) } "." }
    }
}

pub fn results(document: &Document) -> Markup {
    html! {
        table.results {
            thead { tr { th { "Claim" } th { "Title" } th { "Result" } th.number { "Cases" } } }
            tbody {
                @for entry in document.entries.iter().filter(|entry| document.is_main(entry)) {
                    "\n" tr { th scope="row" { (link(entry)) } td { (prose(&entry.report.title)) } td { (result(entry)) } td.number { (entry.cases()) } }
                }
            }
        }
    }
}

pub fn surprises(document: &Document) -> Option<Markup> {
    let surprises = document.surprises();
    (!surprises.is_empty()).then(|| {
        html! {
            ul {
                @for entry in surprises {
                    li {
                        (link(entry)) ": " (prose(&entry.report.title)) " " (result(entry))
                        @if let Some(reason) = &entry.report.reason { br; (one_line(reason)) }
                    }
                }
            }
        }
    })
}

pub fn readings(document: &Document) -> Option<Markup> {
    let readings: Vec<&Entry> = document.with_standing(Standing::NeedsAWord).collect();
    (!readings.is_empty()).then(|| {
        html! {
            p { (WORD_MORE_LEAD) }
            @for entry in readings {
                "\n" article.reading.needs-a-word id={ "word:" (entry.anchor) } {
                    h3 { (entry.place()) " " span.title { (prose(&entry.report.title)) } }
                    p.verdict { "Read literally (" (link(entry)) "):" }
                    (math::outline(document.specs, entry))
                    @if let Some(note) = &entry.report.note { p.note { (prose(note)) } }
                    (counterexample::render(document, entry))
                }
            }
        }
    })
}

pub fn gaps(document: &Document) -> Option<Markup> {
    let gaps = document.gaps();
    (!gaps.is_empty()).then(|| html! { ul { @for (what, why) in gaps { li { b { (prose(&what)) "." } " " (prose(&why)) } } } })
}
