//! What `count` and `sets` share: reading the graphs to search, and streaming the results.

use std::io::{self, Write};
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::output::allow_closed_pipe;
use crate::graph::{self, NamedGraph};
use crate::search;

pub const HELP: &str = "A product of paths and cycles (P8xP8, 8x8, P5xC6, C11, P3xP3xP4), \
                        a graph6 or edge-list file, or - for standard input";

/// The graphs of `source`. The user is told what the reader passed over in each.
pub fn load_for_search(source: &str) -> Result<impl Iterator<Item = Result<NamedGraph>> + use<>> {
    Ok(graph::load_up_to(source, search::MAX_ORDER)?.map(|graph| {
        let graph = graph?;
        tell_notes(&graph);
        Ok(graph)
    }))
}

/// Refuses what can be refused without reading: a pipe can be read only once.
pub fn admit_for_search(source: &str) -> Result<()> {
    Ok(graph::check_source(source, search::MAX_ORDER)?)
}

/// Says what the reader passed over, such as a header row.
pub fn tell_notes(graph: &NamedGraph) {
    for note in &graph.notes {
        tell(&format!("note: {}: {note}", graph.place()));
    }
}

/// Writes a line to standard error. With that closed there is nobody left to tell.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Prints `text`. False once the reader has gone, as `head` does, so that the work can stop.
pub fn print_while_read(text: &str) -> Result<bool> {
    let mut stdout = io::stdout().lock();
    let written = stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush());
    let is_read = written.is_ok();
    allow_closed_pipe(written).map(|()| is_read)
}

/// Shows on a terminal, until it is dropped, that `name` is being counted.
pub fn spinner(name: &str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} counting {wide_msg}");
    let spinner = ProgressBar::new_spinner()
        .with_style(style.expect("the template is well formed"))
        .with_message(name.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}
