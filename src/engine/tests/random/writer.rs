//! Writes well-typed spec text as dice fall. A 0 picks the simplest form, so that shrinking the
//! dice shrinks the claim.

use super::forms;

pub struct Writer<'a> {
    dice: std::slice::Iter<'a, u8>,
    /// Keep to what Z3 can decide.
    linear: bool,
    /// The names in scope. Each starts with the letter of its type.
    scope: Vec<String>,
    named: usize,
}

impl<'a> Writer<'a> {
    pub fn new(dice: &'a [u8], linear: bool) -> Self {
        Self {
            dice: dice.iter(),
            linear,
            scope: Vec::new(),
            named: 0,
        }
    }

    pub fn roll(&mut self, sides: usize) -> usize {
        usize::from(self.dice.next().copied().unwrap_or(0)) % sides
    }

    pub fn declare(&mut self, name: &str) {
        self.scope.push(name.to_owned());
    }

    /// Fills in one of `forms`, and leaves its variables in scope.
    pub fn one_of(&mut self, forms: &str, depth: usize) -> String {
        let forms: Vec<&str> = forms.split(';').collect();
        let mut rest = forms[self.roll(forms.len())].trim();
        let (mut text, mut held, mut new_names) = (String::new(), String::new(), Vec::new());
        while let Some(next) = rest.chars().next() {
            let (piece, length) = match *rest.as_bytes() {
                [b'<', b'-', b'>', ..] => ("<->".to_owned(), 3),
                [b'<', b'.', b'>', ..] => {
                    self.scope.append(&mut new_names);
                    (String::new(), 3)
                }
                [b'<', b'?', b'>', ..] => {
                    held = self.one_of(forms::SHORT_BINDERS, depth);
                    (String::new(), 3)
                }
                [b'<', b'!', b'>', ..] => (held.clone(), 3),
                [b'<', b'D', b'>', ..] => (self.binder(depth), 3),
                [b'<', letter @ b'A'..=b'Z', b'>', ..] => (self.term(letter.into(), depth), 3),
                [b'<', letter @ b'a'..=b'z', b'>', ..] => {
                    self.named += 1;
                    new_names.push(format!("{}{}", char::from(letter), self.named));
                    (new_names[new_names.len() - 1].clone(), 3)
                }
                [b'<', letter, b'=', b'>', ..] => (self.visible(letter.into()).pop().unwrap(), 4),
                _ => (next.to_string(), 1),
            };
            text += &piece;
            rest = &rest[length..];
        }
        text
    }

    /// Runs `write`, and then forgets the variables that it declared.
    pub fn scoped(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let text = write(self);
        self.scope.truncate(outer);
        text
    }

    pub fn term(&mut self, letter: char, depth: usize) -> String {
        let forms = forms::of(letter);
        let mut variables = self.visible(letter);
        // A constant condition tests little, so there is none before the depth runs out.
        let is_leaf = depth == 0 || self.roll(if letter == 'B' { 256 } else { 3 }) == 0;
        if is_leaf && !variables.is_empty() && self.roll(4) != 0 {
            return variables.swap_remove(self.roll(variables.len()));
        }
        let choices = match (is_leaf, self.linear) {
            (true, _) if letter == 'B' && self.roll(8) != 0 && self.linear => "<I> <= <I>".into(),
            (true, false) if letter == 'B' && self.roll(8) != 0 => "<V> in <S>; <I> < <I>".into(),
            (true, _) => forms.leaves.to_owned(),
            (false, true) => forms.linear.to_owned(),
            (false, false) => format!("{};{}", forms.linear, forms.others),
        };
        let text = self.scoped(|this| this.one_of(&choices, depth.saturating_sub(1)));
        format!("({text})")
    }

    fn binder(&mut self, depth: usize) -> String {
        match self.roll(6) {
            5 => self.one_of(forms::RARE_BINDERS, depth),
            _ => self.one_of(forms::BINDERS, depth),
        }
    }

    fn visible(&self, letter: char) -> Vec<String> {
        let is_of_type = |name: &&String| name.as_bytes()[0].eq_ignore_ascii_case(&(letter as u8));
        self.scope.iter().filter(is_of_type).cloned().collect()
    }
}
