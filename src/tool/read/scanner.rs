//! Taking a date or a time apart from the left.

use jiff::fmt::strtime::BrokenDownTime;

/// The text still to read. A copy looks ahead.
#[derive(Clone, Copy)]
pub struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    /// Takes the letters that pass, which may be none.
    pub fn run(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let (run, rest) = self.0.split_at(self.0.find(|letter| !test(letter)).unwrap_or(self.0.len()));
        self.0 = rest;
        run
    }

    pub fn digits(&mut self) -> &'a str {
        self.run(|letter| letter.is_ascii_digit())
    }

    pub fn word(&mut self) -> &'a str {
        self.run(char::is_alphabetic)
    }

    pub fn spaces(&mut self) -> bool {
        !self.run(char::is_whitespace).is_empty()
    }

    /// Takes one of these letters, if it is next.
    pub fn letter(&mut self, letters: &[char]) -> Option<char> {
        let next = self.0.chars().next().filter(|next| letters.contains(next))?;
        self.0 = &self.0[next.len_utf8()..];
        Some(next)
    }

    /// Takes the next word if it is one of these, in any letter case.
    pub fn one_of(&mut self, words: &[&str]) -> bool {
        self.attempt(|ahead| {
            let next = ahead.word();
            words.iter().find(|word| next.eq_ignore_ascii_case(word))
        })
        .is_some()
    }

    /// Takes the next word if it is the name of a month or a day, or its first three letters or more. The
    /// arguments are `jiff`'s formats of the short and of the full name.
    pub fn name(&mut self, short: &str, full: &str) -> Option<BrokenDownTime> {
        self.attempt(|ahead| {
            let word = ahead.word();
            let named = BrokenDownTime::parse(short, word.get(..3)?).ok()?;
            named.to_string(full).ok()?.get(..word.len())?.eq_ignore_ascii_case(word).then_some(named)
        })
    }

    /// Takes nothing unless `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }
}
