//! A scratch folder to run the program in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const PROGRAM: &str = env!("CARGO_BIN_EXE_mrs-check");

pub struct Workspace(tempfile::TempDir);

/// What a command printed on both its streams, and how it ended.
pub struct Run {
    pub code: Option<i32>,
    pub text: String,
}

impl Workspace {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `text` as `mine.mrs`.
    pub fn with_claims(text: &str) -> Self {
        let workspace = Self::new();
        workspace.write("mine.mrs", text);
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies a folder of the project.
    pub fn copy(&self, folder: &str) {
        self.run(&format!("cp -R \"$PROJECT/{folder}\" .")).exits(0);
    }

    /// Replaces `old`, which the file must hold once.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert_eq!(text.matches(old).count(), 1, "`{old}` in {name}");
        self.write(name, &text.replace(old, new));
    }

    /// A line for bash, in which `mrs-check` is the program under test.
    pub fn command(&self, line: &str) -> Command {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let first = Path::new(PROGRAM).parent().map(Path::to_owned);
        let path = std::env::join_paths(first.into_iter().chain(std::env::split_paths(&inherited)));
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", line]);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command.env("PATH", path.unwrap()).env("PROJECT", ROOT);
        for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(!text.contains("panicked"), "{line}\n{text}");
        let code = output.status.code();
        Run { code, text }
    }

    pub fn report(&self, folder: &str) -> Value {
        serde_json::from_str(&self.read(&format!("{folder}/report.json"))).unwrap()
    }

    /// The entry for `id` in the report in `out`.
    pub fn claim(&self, id: &str) -> Value {
        let report = self.report("out");
        let mut claims = report["claims"].as_array().unwrap().iter();
        claims.find(|claim| claim["id"] == id).expect(id).clone()
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.text);
        self
    }

    /// Spacing and line breaks do not count.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        let is_there = squeezed(&self.text).contains(&squeezed(words));
        assert!(is_there, "no `{words}` in:\n{}", self.text);
        self
    }

    #[track_caller]
    pub fn lacks(self, words: &str) -> Self {
        assert!(!self.text.contains(words), "`{words}` in:\n{}", self.text);
        self
    }
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
