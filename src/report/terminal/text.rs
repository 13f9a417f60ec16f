//! Words for a terminal. Whatever a user wrote passes through here, and loses its control codes.

use anstyle::{AnsiColor, Style};
use tabled::grid::util::string::get_text_width;

use crate::runner::{Status, Verdict};

pub const BOLD: Style = Style::new().bold();

/// Keeps line breaks, and nothing else that could steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub fn one_line(text: &str) -> String {
    let text = printable(text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn paint(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", printable(text))
}

pub fn colour(verdict: Verdict) -> Style {
    match verdict {
        Verdict::AsExpected => AnsiColor::Green.on_default(),
        Verdict::Undecided => AnsiColor::Yellow.on_default().bold(),
        Verdict::Failed => AnsiColor::Red.on_default().bold(),
    }
}

/// Capitals for a pass and for whatever sets the exit code.
pub fn badge(status: Status) -> String {
    match status {
        Status::ExpectedFail | Status::OutOfRange => {
            paint(AnsiColor::Cyan.on_default(), status.name())
        }
        _ => paint(colour(status.verdict()), &status.name().to_uppercase()),
    }
}

/// `1234567` is `1,234,567`.
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Text under construction, wrapped to a width.
pub struct Page {
    pub text: String,
    pub width: usize,
}

impl Page {
    pub fn new(width: usize) -> Self {
        let text = String::new();
        Self { text, width }
    }

    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn heading(&mut self, words: &str) {
        self.gap();
        self.styled(0, BOLD.underline(), words);
    }

    pub fn say(&mut self, indent: usize, words: &str) {
        self.styled(indent, Style::new(), words);
    }

    /// Lines after the first hang by two more spaces.
    pub fn styled(&mut self, indent: usize, style: Style, words: &str) {
        let lines = wrap(words, self.width.saturating_sub(indent + 2));
        for (number, line) in lines.iter().enumerate() {
            let margin = " ".repeat(indent + if number == 0 { 0 } else { 2 });
            self.text += &format!("{margin}{}\n", paint(style, line));
        }
    }

    /// Keeps the lines as they are.
    pub fn block(&mut self, indent: usize, lines: &str) {
        for line in printable(lines).lines() {
            self.text += format!("{:indent$}{line}", "").trim_end();
            self.text.push('\n');
        }
    }
}

/// Breaks lines at spaces only, so that an id or a path can be copied whole.
pub fn wrap(words: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(words).split_whitespace() {
        match lines.last_mut() {
            Some(line) if get_text_width(line) + get_text_width(word) < width => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
