//! Text to statements and tokens.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Word(&'s str),
    /// One of `SIGNS`.
    Sign(&'static str),
}

/// Each stands before the shorter ones that begin it.
const SIGNS: [&str; 10] = ["=+=", "==", "=", "<", ">", "{", "}", "\"", ":", "."];
const DEBUGGING_WORDS: [&str; 3] = ["#trace", "#pretrace", "#count"];

pub enum Statement<'s> {
    /// Its name, and the rest of its line without the full stop.
    Directive(&'s str, &'s str),
    /// Without the full stop.
    Block(Vec<Token<'s>>),
}

/// A comment becomes a space, and leaves its line ends behind.
pub fn without_comments(source: &str) -> String {
    let mut text = String::new();
    let mut rest = source.trim_start_matches('\u{feff}');
    while let Some(first) = rest.chars().next() {
        if first == '%' {
            rest = &rest[rest.find(is_line_end).unwrap_or(rest.len())..];
        } else if let Some(inside) = rest.strip_prefix("/*") {
            let (comment, after) = inside.split_once("*/").unwrap_or((inside, ""));
            text.push(' ');
            text.extend(comment.matches(is_line_end));
            rest = after;
        } else {
            text.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    text
}

/// The statements of a text that has no comments.
pub fn statements(text: &str) -> Result<Vec<Statement<'_>>, String> {
    let mut statements = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        statements.push(match rest.strip_prefix('#') {
            Some(directive) => {
                let line;
                (line, rest) = split_before(directive, is_line_end);
                let line = line.trim();
                let line = line.strip_suffix('.').unwrap_or(line);
                let (name, body) = split_before(line, |it| !it.is_alphabetic());
                Statement::Directive(name, body)
            }
            None => Statement::Block(block(&mut rest)?),
        });
        rest = rest.trim_start();
    }
    Ok(statements)
}

fn block<'s>(rest: &mut &'s str) -> Result<Vec<Token<'s>>, String> {
    let mut tokens = Vec::new();
    loop {
        match next_token(rest).ok_or("the last block has no full stop")? {
            Token::Sign(".") => return Ok(tokens),
            Token::Word(word) if DEBUGGING_WORDS.contains(&word) => {}
            token => tokens.push(token),
        }
    }
}

pub fn next_token<'s>(rest: &mut &'s str) -> Option<Token<'s>> {
    let text = rest.trim_start();
    if let Some(sign) = SIGNS.into_iter().find(|&it| text.starts_with(it)) {
        *rest = &text[sign.len()..];
        return Some(Token::Sign(sign));
    }
    let (word, _) = split_before(text, |it| it.is_whitespace() || "<>{}\":=".contains(it));
    let word = word.strip_suffix('.').unwrap_or(word);
    *rest = &text[word.len()..];
    (!word.is_empty()).then_some(Token::Word(word))
}

/// Cuts at the first character that `ends` holds for, or else at the end.
pub fn split_before(text: &str, ends: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}
