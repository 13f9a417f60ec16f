//! `report.json`: written the same on every machine, and read by every later release.

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::runner::Report;

pub const FILE_NAME: &str = "report.json";

/// Indented, but with each list of values on one line, so that a diff stays readable.
pub fn render(report: &Report) -> String {
    let mut text = String::new();
    write(&json!(report), 0, &mut text);
    text + "\n"
}

pub fn parse(text: &str) -> Result<Report> {
    #[derive(Deserialize)]
    struct Stamp {
        format: u32,
    }
    let Stamp { format } = serde_json::from_str(text).context("this is no report.json")?;
    ensure!(
        (1..=Report::FORMAT).contains(&format),
        "it has format {format}, and this release reads up to format {}",
        Report::FORMAT
    );
    serde_json::from_str(text).context("the report is damaged")
}

fn write(value: &Value, depth: usize, text: &mut String) {
    let is_scalar = |value: &Value| !value.is_object() && !value.is_array();
    let ([open, close], entries): (_, Vec<_>) = match value {
        Value::Array(items) if items.iter().any(Value::is_object) => {
            (['[', ']'], items.iter().map(|item| (None, item)).collect())
        }
        Value::Object(fields) if !fields.values().all(is_scalar) => {
            let fields = fields.iter().map(|(name, value)| (Some(name), value));
            (['{', '}'], fields.collect())
        }
        _ => return text.push_str(&value.to_string()),
    };
    text.push(open);
    for (position, (name, value)) in entries.into_iter().enumerate() {
        text.push_str(if position == 0 { "\n" } else { ",\n" });
        text.push_str(&"  ".repeat(depth + 1));
        text.extend(name.map(|name| format!("{}: ", json!(name))));
        write(value, depth + 1, text);
    }
    text.push('\n');
    text.push_str(&"  ".repeat(depth));
    text.push(close);
}
