//! Tables of claims, whose titles take the room that the other columns leave.

use tabled::builder::Builder;
use tabled::grid::util::string::get_text_width;
use tabled::settings::object::Columns;
use tabled::settings::style::HorizontalLine;
use tabled::settings::{Alignment, Padding, Style};

use super::text::{BOLD, badge, grouped, one_line, paint, wrap};
use crate::runner::{ClaimReport, Report, engines};
use crate::spec::{ClaimId, Engine, Specs};

const TITLE: usize = 1;
const NARROWEST_TITLE: usize = 24;
const GAP: usize = 2;

pub fn results(report: &Report, width: usize) -> String {
    let row = |claim: &ClaimReport| {
        let cases = claim.widest_check().and_then(|check| check.cases);
        [
            claim.id.clone(),
            claim.title.clone(),
            badge(claim.status),
            engine_list(claim.checks.iter().map(|check| check.engine)),
            one_line(&claim.extent()),
            cases.map_or("-".to_owned(), grouped),
        ]
    };
    let header = ["claim", "title", "status", "engines", "scope", "cases"];
    table(header, report.claims.iter().map(row).collect(), width)
}

pub fn claims(specs: &Specs, claims: &[ClaimId], width: usize) -> String {
    let row = |&id: &ClaimId| {
        let header = &specs.claims[id].header;
        let expected = if header.expects_failure {
            ", false"
        } else {
            ""
        };
        [
            specs.claims[id].id.clone(),
            header.title.clone(),
            header.kind.name() + expected,
            engine_list(engines(specs, id, &[]).iter().map(|used| used.engine)),
        ]
    };
    let header = ["claim", "title", "kind", "engines"];
    table(header, claims.iter().map(row).collect(), width)
}

fn engine_list(engines: impl Iterator<Item = Engine>) -> String {
    let short = |engine: Engine| engine.name()[..3].to_owned();
    engines.map(short).collect::<Vec<_>>().join(" ")
}

fn table<const N: usize>(header: [&str; N], mut rows: Vec<[String; N]>, width: usize) -> String {
    rows.insert(0, header.map(|name| paint(BOLD, name)));
    let widest = |column: usize| rows.iter().map(|row| get_text_width(&row[column])).max();
    let others = (0..N).filter(|&column| column != TITLE).filter_map(widest);
    let taken: usize = others.map(|width| width + GAP).sum();
    let room = width.saturating_sub(taken).max(NARROWEST_TITLE);
    for row in &mut rows[1..] {
        row[TITLE] = wrap(&row[TITLE], room).join("\n");
    }
    let mut table = Builder::from_iter(rows).build();
    let rule = HorizontalLine::new('─');
    table.with(Style::empty().horizontals([(1, rule)]));
    table.with(Padding::new(0, GAP, 0, 0));
    table.modify(Columns::last(), Padding::zero());
    if header.last() == Some(&"cases") {
        table.modify(Columns::last(), Alignment::right());
    }
    let text = table.to_string();
    let lines = text.lines().map(|line| format!("{}\n", line.trim_end()));
    lines.collect()
}
