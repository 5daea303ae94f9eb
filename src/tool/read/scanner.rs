//! Taking a text apart from the left.

use jiff::fmt::strtime::BrokenDownTime;

use super::is_among;

/// The text still to read. A copy looks ahead.
#[derive(Clone, Copy)]
pub struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    /// Takes the letters that pass, which may be none.
    #[inline]
    pub fn run(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let (run, rest) = self.0.split_at(self.0.find(|letter| !test(letter)).unwrap_or(self.0.len()));
        self.0 = rest;
        run
    }

    pub fn digits(&mut self) -> &'a str {
        self.run(|letter| letter.is_ascii_digit())
    }

    pub fn spaces(&mut self) -> bool {
        !self.run(char::is_whitespace).is_empty()
    }

    /// Takes one of these letters, if it is next.
    #[inline]
    pub fn letter(&mut self, letters: &[char]) -> Option<char> {
        let next = self.0.chars().next().filter(|next| letters.contains(next))?;
        self.0 = &self.0[next.len_utf8()..];
        Some(next)
    }

    /// Takes the next word if it is one of these, in any letter case.
    pub fn one_of(&mut self, words: &[&str]) -> bool {
        self.attempt(|ahead| is_among(ahead.run(char::is_alphabetic), words).then_some(())).is_some()
    }

    /// Takes the name of a month or a day, or three of its letters or more, and gives the first three. The
    /// arguments are `jiff`'s formats of the short and of the full name.
    pub fn name(&mut self, short: &str, full: &str) -> Option<&'a str> {
        self.attempt(|ahead| {
            let word = ahead.run(char::is_alphabetic);
            let named = BrokenDownTime::parse(short, word.get(..3)?).ok()?;
            if word.len() > 3 {
                let name = named.to_string(full).ok()?;
                name.get(..word.len())?.eq_ignore_ascii_case(word).then_some(())?;
            }
            Some(&word[..3])
        })
    }

    /// Takes nothing unless `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }
}
