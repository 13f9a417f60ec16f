//! Splits the lines of an edge list into fields, by whichever separator the file uses.

use super::super::InputError;

/// The fields of one line, with no empty one at the end.
pub struct Row {
    pub line: usize,
    pub fields: Vec<String>,
}

const ARROWS: [&str; 6] = ["-", "--", "->", "<->", "–", "—"];

/// The rows that hold anything.
pub fn rows(text: &str) -> impl Iterator<Item = Result<Row, InputError>> {
    let lines = || {
        let numbered = (1..).zip(text.lines().map(content));
        numbered.filter(|(_, line)| !line.trim().is_empty())
    };
    let sample: Vec<_> = lines().map(|(_, line)| line).take(200).collect();
    let separator = separator(&sample);
    let rows = lines().map(move |(line, text)| {
        // People who type mix tabs with spaces.
        let separator = if separator == '\t' && !text.contains('\t') {
            ' '
        } else {
            separator
        };
        let fields = split(text, separator).map_err(|why| InputError::at(line, why))?;
        Ok(Row { line, fields })
    });
    rows.filter(|row| !row.as_ref().is_ok_and(|row| row.fields.is_empty()))
}

/// The line, unless it is a comment or Excel's `sep=;`, and without the brackets of `(1, 2),`.
fn content(line: &str) -> &str {
    let trimmed = line.trim().trim_start_matches('\u{feff}');
    let is_comment = ["#", "%", "//", "```", "\"# "]
        .iter()
        .any(|mark| trimmed.starts_with(mark));
    if is_comment || trimmed.starts_with("sep=") && trimmed.len() <= 5 {
        return "";
    }
    let bare = trimmed.trim_end_matches(',');
    let inside = bare
        .strip_prefix(['(', '[', '{'])
        .and_then(|rest| rest.strip_suffix([')', ']', '}']));
    // In `(0, 0) (0, 1)` the outer brackets are no pair.
    let is_one_pair = || enclosed(bare).is_ok_and(|(_, length)| length == bare.len());
    inside.filter(|_| is_one_pair()).unwrap_or(line)
}

/// The first separator that splits most of the lines. A space stands for any white space.
fn separator(lines: &[&str]) -> char {
    // In `0,0 0,1` and in `1 2 0,5` the commas lie within the fields.
    let has_spaced_numbers = |line: &&str| {
        let is_number = |word: &str| word.split(',').all(|digits| digits.parse::<i64>().is_ok());
        line.split_whitespace()
            .take(2)
            .filter(|word| is_number(word))
            .count()
            == 2
    };
    let candidates: &[char] = if lines.iter().all(has_spaced_numbers) {
        &['\t']
    } else {
        &['\t', ';', ',', '|', ' ', '-']
    };
    let splits_most = |&separator: &char| {
        let splits = |line: &&&str| split(line, separator).is_ok_and(|fields| fields.len() > 1);
        2 * lines.iter().filter(splits).count() >= lines.len()
    };
    candidates.iter().copied().find(splits_most).unwrap_or(' ')
}

/// A field that opens with a quote or a bracket runs to where that closes, as in `"Paris, TX"`
/// and in NetworkX's `(0, 1)` and `{'weight': 2}`.
fn split(line: &str, separator: char) -> Result<Vec<String>, String> {
    let separates =
        |letter: char| letter == separator || separator == ' ' && letter.is_whitespace();
    let is_padding =
        |letter: char| letter.is_whitespace() && (separator == ' ' || letter != separator);
    let mut fields = Vec::new();
    let mut rest = without_comment(line);
    loop {
        rest = rest.trim_start_matches(is_padding);
        let (field, length) = enclosed(rest)?;
        let end = rest[length..]
            .find(separates)
            .map_or(rest.len(), |end| length + end);
        let tail = rest[length..end].trim_end();
        // This shows that the commas of `(0, 0) (0, 1)` are not the separator.
        if tail.matches([')', ']', '}']).count() > tail.matches(['(', '[', '{']).count() {
            return Err("a bracket closes that was not opened; quote the label".into());
        }
        fields.push(field + tail);
        let mut after = rest[end..].chars();
        if after.next().is_none() {
            break;
        }
        rest = after.as_str();
    }
    fields.truncate(
        fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1),
    );
    if separator == ' ' && fields.len() > 2 && ARROWS.contains(&fields[1].as_str()) {
        fields.remove(1);
    }
    Ok(fields)
}

/// A `#` after white space starts a comment if it stands alone, so `Room #4` is a label.
fn without_comment(line: &str) -> &str {
    let is_comment = |&at: &usize| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        before.ends_with(char::is_whitespace)
            && !after.starts_with(|letter: char| !letter.is_whitespace())
            && before.matches('"').count().is_multiple_of(2)
    };
    let start = line
        .match_indices(" #")
        .chain(line.match_indices("\t#"))
        .map(|(at, _)| at + 1);
    &line[..start.take(8).filter(is_comment).min().unwrap_or(line.len())]
}

/// The quoted or bracketed text that `rest` starts with, if any, and its length in `rest`.
fn enclosed(rest: &str) -> Result<(String, usize), String> {
    let mut letters = rest.char_indices().peekable();
    match letters.next() {
        Some((_, '"')) => {
            let mut field = String::new();
            while let Some((at, letter)) = letters.next() {
                if letter == '"' && letters.next_if(|&(_, next)| next == '"').is_none() {
                    return Ok((field.trim().to_owned(), at + 1));
                }
                field.push(letter);
            }
            Err("a quote is not closed on its line".into())
        }
        Some((_, '(' | '[' | '{')) => {
            let mut depth = 1;
            for (at, letter) in letters {
                match letter {
                    '(' | '[' | '{' => depth += 1,
                    ')' | ']' | '}' if depth == 1 => return Ok((rest[..=at].to_owned(), at + 1)),
                    ')' | ']' | '}' => depth -= 1,
                    _ => {}
                }
            }
            Err("a bracket is not closed on its line".into())
        }
        _ => Ok((String::new(), 0)),
    }
}
