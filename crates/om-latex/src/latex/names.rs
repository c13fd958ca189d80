//! The names of variables: Greek letters, subscripts and words.

use super::characters::{GREEK, math_command, push_word};

pub(super) fn push_variable(name: &str, out: &mut String) {
    let (base, subscripts) = split(name);
    push_part(base, r"\mathit", out);
    for (index, subscript) in subscripts.iter().enumerate() {
        out.push_str(if index == 0 { "_{" } else { "," });
        push_part(subscript, r"\mathrm", out);
    }
    if !subscripts.is_empty() {
        out.push('}');
    }
}

/// `x_{1,2}` for `x1` and 2, if the name has a subscript already.
pub(super) fn with_further_subscript(name: &str, number: usize) -> Option<String> {
    if split(name).1.is_empty() {
        return None;
    }
    let mut spelled = String::new();
    push_variable(name, &mut spelled);
    spelled.insert_str(spelled.len() - 1, &format!(",{number}"));
    Some(spelled)
}

/// `x_max` has a subscript, but `total_cost` is one word.
fn split(name: &str) -> (&str, Vec<&str>) {
    let mut parts = name.split('_');
    let first = parts.next().unwrap_or(name);
    let base = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = Some(&first[base.len()..]).filter(|digits| !digits.is_empty());
    let subscripts: Vec<_> = digits.into_iter().chain(parts).collect();

    let is_short = base.chars().count() <= 2 || is_greek(base);
    let is_index = |part: &&str| part.chars().count() == 1 || is_number(part) || is_greek(part);
    let is_whole = base.is_empty() || base.ends_with(['-', '.']) || subscripts.contains(&"");
    if !is_whole && (is_short || subscripts.iter().all(is_index)) {
        (base, subscripts)
    } else {
        (name, Vec::new())
    }
}

fn is_greek(name: &str) -> bool {
    name.len() > 1 && GREEK.iter().any(|(_, greek)| *greek == name)
}

fn is_number(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}

fn push_part(part: &str, word_font: &str, out: &mut String) {
    let letter = part.parse::<char>().ok();
    if is_number(part) || letter.is_some_and(|letter| letter.is_ascii_alphabetic()) {
        out.push_str(part);
    } else if let Some(command) = letter.and_then(math_command).or(is_greek(part).then_some(part)) {
        out.extend(["\\", command]);
    } else {
        out.extend([word_font, "{"]);
        push_word(part, if word_font == r"\mathit" { r"\textit" } else { r"\text" }, out);
        out.push('}');
    }
}
