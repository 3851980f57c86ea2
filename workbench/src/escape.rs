//! Makes any text stand for itself in each notation.

use crate::text::visible;

pub fn markdown(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in visible(text).chars() {
        if r"\`*_[]<>|&~$^".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

pub fn html(text: &str) -> String {
    html_escape::encode_text(&visible(text)).into_owned()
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
