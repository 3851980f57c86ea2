//! Makes any text stand for itself in each notation.

use crate::text::visible;

/// For a terminal, or wherever else there is no markup for direction, as in SVG.
pub fn terminal(text: &str) -> String {
    isolated(visible(text), "\u{2068}", "\u{2069}")
}

pub fn markdown(text: &str) -> String {
    let characters: Vec<char> = visible(text).chars().collect();
    let is_in_word = |at: usize| {
        let is_letter = |at| {
            characters
                .get(at)
                .is_some_and(|c: &char| c.is_alphanumeric())
        };
        is_letter(at.wrapping_sub(1)) && is_letter(at + 1)
    };
    let mut out = String::with_capacity(text.len());
    for (at, &c) in characters.iter().enumerate() {
        if r"\`*[]<>|&~$^".contains(c) || c == '_' && !is_in_word(at) {
            out.push('\\');
        }
        out.push(c);
    }
    // An address becomes a link, in which a backslash would show. These keep it text.
    match out.contains('\\') {
        true => out.replace("://", r"\://").replace("www.", r"www\."),
        false => out,
    }
}

pub fn html(text: &str) -> String {
    let escaped = html_escape::encode_text(&visible(text)).into_owned();
    isolated(escaped, "<bdi>", "</bdi>")
}

/// Gives right-to-left text its own direction, and keeps it from changing places with its neighbours.
fn isolated(text: String, open: &str, close: &str) -> String {
    match text.contains(is_right_to_left) {
        true => format!("{open}{text}{close}"),
        false => text,
    }
}

/// The blocks that Unicode keeps for such scripts, and the right-to-left mark.
fn is_right_to_left(character: char) -> bool {
    matches!(
        character,
        '\u{590}'..='\u{8ff}'
            | '\u{200f}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefc}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}'
    )
}

pub fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in visible(text).chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            // At the start of a row, these would be read as arguments of the `\\` before.
            '[' | '*' => out.extend(['{', c, '}']),
            // Doubled, these would fuse into a dash or a quotation mark.
            '-' | ',' if out.ends_with(c) => out.extend(['{', '}', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '<' => out.push_str(r"\textless{}"),
            '>' => out.push_str(r"\textgreater{}"),
            '|' => out.push_str(r"\textbar{}"),
            '`' => out.push_str(r"\textasciigrave{}"),
            '\'' => out.push_str(r"\textquotesingle{}"),
            // The default font encoding has a straight double quote in typewriter type only.
            '"' => out.push_str(r"\texttt{\char34}"),
            '…' => out.push_str(r"\dots{}"),
            '—' => out.push_str(r"\textemdash{}"),
            '∅' => out.push_str(r"$\emptyset$"),
            _ => out.push(c),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(
            visible("a\n\t\r\x1b[2J\u{9b}\u{202e}e\u{301}"),
            "a\\n\\t\\r\\u{1b}[2J\\u{9b}\\u{202e}e\u{301}"
        );
    }

    #[test]
    fn markdown_markup_is_inert() {
        assert_eq!(
            markdown("a|b\\|*c*_`[d]<e>&\n"),
            r"a\|b\\\|\*c\*\_\`\[d\]\<e\>\&\\n"
        );
    }

    #[test]
    fn html_markup_is_inert() {
        assert_eq!(html("<b>&amp;\t"), r"&lt;b&gt;&amp;amp;\t");
    }

    #[test]
    fn latex_markup_is_inert() {
        assert_eq!(latex("#$%&_{}"), r"\#\$\%\&\_\{\}");
        assert_eq!(latex("[a] *b ---"), "{[}a] {*}b -{}-{}-");
        assert_eq!(
            latex("~^\n"),
            r"\textasciitilde{}\textasciicircum{}\textbackslash{}n"
        );
    }
}
