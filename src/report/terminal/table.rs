//! Tables of claims, whose ids and titles share the room that the other columns leave.

use tabled::builder::Builder;
use tabled::grid::util::string::get_text_width;
use tabled::settings::object::Columns;
use tabled::settings::style::HorizontalLine;
use tabled::settings::{Alignment, Padding, Style};

use super::text::{BOLD, badge, grouped, one_line, paint, wrap};
use crate::runner::{ClaimReport, Report, engines};
use crate::spec::{ClaimId, ClaimKind, Engine, Specs};

/// Where the longest id would leave the titles less room than this, each id of more than
/// [`SHORT_ID`] characters gets a line of its own, above its title.
const AMPLE_TITLE: usize = 44;
const SHORT_ID: usize = 14;
const NARROWEST_TITLE: usize = 24;
const GAP: usize = 2;

struct Row<'a, const N: usize> {
    id: &'a str,
    title: &'a str,
    kind: ClaimKind,
    cells: [String; N],
}

pub fn results(report: &Report, width: usize) -> String {
    let cases = |claim: &ClaimReport| claim.widest_check()?.cases;
    let rows = report.claims.iter().map(|claim| Row {
        id: &claim.id,
        title: &claim.title,
        kind: claim.kind,
        cells: [
            badge(claim.status),
            engine_list(claim.checks.iter().map(|check| check.engine)),
            one_line(&claim.extent()),
            cases(claim).map_or("-".to_owned(), grouped),
        ],
    });
    let header = ["status", "engines", "scope", "cases"];
    table(header, rows.collect(), Alignment::right(), width)
}

pub fn claims(specs: &Specs, claims: &[ClaimId], width: usize) -> String {
    let rows = claims.iter().map(|&id| {
        let header = &specs.claims[id].header;
        let expected = if header.expects_failure {
            "fail"
        } else {
            "pass"
        };
        Row {
            id: &specs.claims[id].id,
            title: &header.title,
            kind: header.kind,
            cells: [
                header.kind.name(),
                expected.to_owned(),
                engine_list(engines(specs, id, &[]).iter().map(|used| used.engine)),
            ],
        }
    });
    let header = ["kind", "expects", "engines"];
    table(header, rows.collect(), Alignment::left(), width)
}

fn engine_list(engines: impl Iterator<Item = Engine>) -> String {
    let short = |engine: Engine| engine.name()[..3].to_owned();
    engines.map(short).collect::<Vec<_>>().join(" ")
}

fn table<const N: usize>(
    header: [&str; N],
    rows: Vec<Row<N>>,
    last_column: Alignment,
    width: usize,
) -> String {
    let widest = |column: usize| {
        let cells = rows.iter().map(|row| get_text_width(&row.cells[column]));
        cells.fold(header[column].len(), usize::max)
    };
    let taken: usize = (0..N).map(|column| widest(column) + GAP).sum();
    let ids = rows.iter().map(|row| row.id.len());
    let mut indent = ids.fold("claim".len(), usize::max) + GAP;
    let titles = rows.iter().map(|row| get_text_width(row.title));
    if taken + indent + titles.fold(0, usize::max).min(AMPLE_TITLE) > width {
        indent = indent.min(SHORT_ID + GAP);
    }
    let room = width.saturating_sub(taken + indent).max(NARROWEST_TITLE);

    let mut builder = Builder::new();
    let first = format!("{:indent$}title", "claim");
    builder.push_record(([&first[..]].into_iter().chain(header)).map(|name| paint(BOLD, name)));
    for row in rows {
        builder.push_record([row.name(indent, room)].into_iter().chain(row.cells));
    }
    let mut table = builder.build();
    table.with(Style::empty().horizontals([(1, HorizontalLine::new('─'))]));
    table.with(Padding::new(0, GAP, 0, 0));
    table.modify(Columns::last(), (Padding::zero(), last_column));
    let text = table.to_string();
    let lines = text.lines().map(|line| format!("{}\n", line.trim_end()));
    lines.collect()
}

impl<const N: usize> Row<'_, N> {
    /// The id, in bold for a statement, and the title, in `room` columns after `indent`.
    fn name(&self, indent: usize, room: usize) -> String {
        let style = match self.kind {
            ClaimKind::Statement => BOLD,
            _ => anstyle::Style::new(),
        };
        let next_line = format!("\n{:indent$}", "");
        let lead = if self.id.len() + GAP <= indent {
            " ".repeat(indent - self.id.len())
        } else {
            next_line.clone()
        };
        let title = wrap(self.title, room).join(&next_line);
        format!("{}{lead}{title}", paint(style, self.id))
            .trim_end()
            .to_owned()
    }
}
