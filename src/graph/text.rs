//! Text as editors and spreadsheets save it.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::InputError;

/// Decodes UTF-8 or UTF-16, and drops a byte-order mark. A legacy code page is refused with
/// the line, since nothing in the file says which one it is.
pub fn decode_text(bytes: &[u8]) -> Result<String, InputError> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = bytes {
        return Err(InputError("the text is UTF-32; save it as UTF-8".into()));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    let refuse = |read: &str, why: &str| Err(InputError::at(read.matches('\n').count() + 1, why));
    match (text.find('\0'), result) {
        (Some(at), _) => refuse(&text[..at], "this is binary data, not text"),
        (None, DecoderResult::InputEmpty) => Ok(text),
        (None, _) => refuse(
            &text,
            &format!("not valid {}; save the file as UTF-8", encoding.name()),
        ),
    }
}
