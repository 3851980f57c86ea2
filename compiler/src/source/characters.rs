//! Characters that cannot be seen, or that look like others. Text from a web page, a PDF or
//! a keyboard for another script brings them along.

/// How far from a mistake such a character is looked for, in characters.
const REACH: usize = 40;

/// Marks of DATR, each with the characters that pass for it.
const LIKE_MARKS: [(char, &str); 10] = [
    (':', "：﹕∶꞉ː˸։׃"),
    ('=', "＝﹦꞊⩵═"),
    ('<', "＜﹤˂ᐸ‹〈\u{2329}"),
    ('>', "＞﹥˃ᐳ›〉\u{232a}"),
    ('.', "．。｡․﹒۔"),
    ('"', "＂″ʺ״"),
    ('\'', "＇′"),
    ('#', "＃♯"),
    ('%', "％٪"),
    ('$', "＄"),
];
/// Greek and Cyrillic letters that have the shape of a Latin one.
const LIKE_LATIN: &str = "АВЕЅІЈКМНОРСТХаеѕіјорсухΑΒΕΖΗΙΚΜΝΟΡΤΥΧον";

/// The first invisible character in a name. The joiners that some scripts need are not among them.
pub fn invisible_in(name: &str) -> Option<char> {
    name.chars().find(|&next| invisible_name(next).is_some())
}

fn invisible_name(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{ad}' => "a soft hyphen",
        '\u{200b}' => "a zero-width space",
        '\u{2060}' => "a word joiner",
        '\u{2061}'..='\u{2064}' => "an invisible operator",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202d}' | '\u{2066}'..='\u{2069}' => {
            "a mark of direction"
        }
        '\u{115f}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{ffa0}' => "a blank letter",
        _ => return None,
    })
}

fn space_name(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{feff}' => "a byte-order mark",
        _ if character.is_whitespace() && !character.is_ascii() => "a special space",
        _ => return None,
    })
}

/// Names a deceptive character in `marked`, or in the word on either side of it on its line.
/// Look-alikes are letters in many orthographies, so they are named only with the message of an `error`.
pub fn deceptive_character(
    [before, marked, after]: [&str; 3],
    error: Option<&str>,
) -> Option<String> {
    let mut near = next_word(before.chars().rev());
    near.reverse();
    near.extend(marked.chars().take(REACH));
    near.extend(next_word(after.chars()));
    (0..near.len()).find_map(|at| {
        let beside = [at.wrapping_sub(1), at + 1].map(|at| near.get(at).copied().unwrap_or(' '));
        let what = unseen(near[at], beside).or_else(|| look_alike(near[at], beside, error?))?;
        Some(format!(
            "there is U+{:04X} here, {what}",
            u32::from(near[at])
        ))
    })
}

/// With the spaces before it.
fn next_word(characters: impl Iterator<Item = char>) -> Vec<char> {
    let mut word: Vec<char> = Vec::new();
    for character in characters.take(REACH) {
        if character == '\n' || character == ' ' && word.last().is_some_and(|&last| last != ' ') {
            break;
        }
        word.push(character);
    }
    word
}

fn unseen(character: char, beside: [char; 2]) -> Option<String> {
    if let Some(name) = space_name(character) {
        let parts_a_name = beside.iter().all(|next| next.is_alphanumeric());
        return parts_a_name.then(|| format!("{name}, which ends a name as any space does"));
    }
    let name = match character {
        '\u{200c}' | '\u{200d}' if beside.iter().all(char::is_ascii) => "a joiner",
        _ => invisible_name(character)?,
    };
    Some(format!(
        "{name}, which cannot be seen but is read as a letter"
    ))
}

fn look_alike(character: char, beside: [char; 2], error: &str) -> Option<String> {
    if let Some((mark, _)) = LIKE_MARKS.iter().find(|(_, like)| like.contains(character)) {
        // A letter such as the `ː` of length is innocent, unless the error is about that mark.
        let is_suspect = !character.is_alphabetic() || error.contains(*mark);
        return is_suspect.then(|| format!("`{character}`, which only looks like `{mark}`"));
    }
    let is_stray = LIKE_LATIN.contains(character) && beside.iter().any(char::is_ascii_alphabetic);
    is_stray
        .then(|| format!("`{character}`, which is from another alphabet than the letter beside it"))
}
