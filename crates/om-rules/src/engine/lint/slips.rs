//! Names that are one slip of the pen apart.

use std::collections::HashMap;

/// Longer names are nobody's typing.
const LONGEST: usize = 64;

/// Finds a name that is one slip from another, without trying every pair.
pub(super) struct Neighbours<'a, T>(HashMap<String, Vec<(&'a str, T)>>);

impl<'a, T: Copy> Neighbours<'a, T> {
    pub(super) fn of(names: impl Iterator<Item = (&'a str, T)>) -> Self {
        let mut by_key = HashMap::<_, Vec<_>>::new();
        for (name, item) in names {
            keys(name).for_each(|key| by_key.entry(key).or_default().push((name, item)));
        }
        Self(by_key)
    }

    pub(super) fn near(&self, name: &str) -> impl Iterator<Item = T> {
        let sharing = keys(name).filter_map(|key| self.0.get(&key)).flatten();
        sharing.filter(move |(other, _)| is_one_slip_from(name, other)).map(|(_, item)| *item)
    }
}

/// The name, and the name less each letter. Two names that are one slip apart share one of these.
fn keys(name: &str) -> impl Iterator<Item = String> + use<> {
    let letters: Vec<_> = name.to_lowercase().chars().collect();
    let count = if letters.len() > LONGEST { 0 } else { letters.len() + 1 };
    (0..count).map(move |gone| {
        letters.iter().enumerate().filter(|(at, _)| *at != gone).map(|(_, letter)| letter).collect()
    })
}

/// Whether one letter is added, dropped, changed or swapped with the next. Names that differ in a
/// digit, and short names, are taken to be meant.
pub(super) fn is_one_slip_from(a: &str, b: &str) -> bool {
    let alike = |a: Option<char>, b: Option<char>| {
        a.zip(b).is_some_and(|(a, b)| a.to_lowercase().eq(b.to_lowercase()))
    };
    if !alike(a.chars().next(), b.chars().next())
        && !alike(a.chars().next_back(), b.chars().next_back())
    {
        return false;
    }
    let (a, b): (Vec<_>, Vec<_>) =
        (a.to_lowercase().chars().collect(), b.to_lowercase().chars().collect());
    let start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let end =
        a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([], []) => true,
        _ if a.len().max(b.len()) < 4 => false,
        ([one], []) | ([], [one]) => !one.is_numeric(),
        // `widthA` and `widthB` are two names.
        ([one], [other]) => end > 0 && !one.is_numeric() && !other.is_numeric(),
        ([first, second], other) => other == [*second, *first] && !first.is_numeric(),
        _ => false,
    }
}
