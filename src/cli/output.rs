//! Writing to the terminal and to files, whatever the reader or Ctrl-C does meanwhile.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};

const EXIT_INTERRUPTED: i32 = 130;

/// Held while files are replaced, so that Ctrl-C waits for the whole batch.
static WRITING: Mutex<()> = Mutex::new(());

/// Ctrl-C ends the process from a thread of its own, which also stops a busy solver.
pub fn exit_on_interrupt() {
    // A second call, or a host program with its own handler, keeps the handler that it has.
    let _ = ctrlc::set_handler(|| {
        let _no_write_under_way = WRITING.lock();
        std::process::exit(EXIT_INTERRUPTED);
    });
}

/// A reader that has seen enough, such as `head`, is no error and leaves the exit code alone.
pub fn allow_closed_pipe(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to standard output"),
    }
}

/// Prints `text`. Colour codes are dropped off a terminal and under `NO_COLOR`.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    allow_closed_pipe(
        stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush()),
    )
}

/// The columns of the terminal, within what reads well. A file or a pipe gets a fixed number.
pub fn width() -> usize {
    let size = console::Term::stdout().size_checked();
    size.map_or(110, |(_, columns)| usize::from(columns).clamp(60, 160))
}

/// Replaces each file atomically, and none before all are written out.
pub fn write_files(files: &[(PathBuf, String)]) -> Result<()> {
    let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let failed = |path: &Path| format!("cannot write {}", path.display());
    let mut drafts = Vec::new();
    for (path, text) in files {
        drafts.push(draft(path, text).with_context(|| failed(path))?);
    }
    for (draft, (path, _)) in drafts.into_iter().zip(files) {
        let renamed = draft.persist(path).map_err(|failure| failure.error);
        renamed.with_context(|| failed(path))?;
    }
    Ok(())
}

fn draft(path: &Path, text: &str) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    // Unlike the default, this gives the file the permissions of any other new file.
    let mut draft = tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), |path| {
        std::fs::File::create_new(path)
    })?;
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    Ok(draft)
}
