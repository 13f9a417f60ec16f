//! The words of a spec, in which a name such as `Q_0` or `Z_(i+1)` gets its subscript.

/// Stretches of plain text, each with the subscript that follows it, which may be empty.
pub fn pieces(words: &str) -> Vec<(&str, &str)> {
    let is_break = |c: char| !c.is_alphanumeric() && c != '_';
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, _) in words.match_indices('_') {
        let (before, after) = (&words[..at], &words[at + 1..]);
        let letter = before.rsplit(is_break).next().unwrap_or_default();
        let short = after.split(is_break).next().filter(|word| word.len() <= 2);
        let bracketed = after
            .strip_prefix('(')
            .and_then(|inner| inner.split_once(')'));
        let (below, length) = match bracketed {
            Some((inner, _)) => (inner, inner.len() + 2),
            None => short.map_or(("", 0), |word| (word, word.len())),
        };
        if at > start && letter.len() == 1 && !below.is_empty() {
            pieces.push((&words[start..at], below));
            start = at + 1 + length;
        }
    }
    pieces.push((&words[start..], ""));
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_letter_takes_a_subscript() {
        assert_eq!(
            pieces("Q_0, Z_(i+x_1)."),
            [("Q", "0"), (", Z", "i+x_1"), (".", "")]
        );
        for words in ["is_output", "x_minus", "a_ _b __", "f_(open", "é_ü_"] {
            assert_eq!(pieces(words), [(words, "")]);
        }
    }
}
