//! Splitting what follows a command.

/// Splits at spaces, except within quotes. Forms have apostrophes and backslashes of their own,
/// so there are no escapes, and quotes count only at both ends of a word.
pub fn words(line: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    // A quote that finds no partner is not looked for again.
    let mut quotes = vec!['\'', '"'];
    while !rest.is_empty() {
        let quote = quotes
            .iter()
            .copied()
            .find(|&quote| rest.starts_with(quote));
        let quoted = quote.and_then(|quote| up_to_closing(&rest[1..], quote));
        if quoted.is_none() {
            quotes.retain(|&other| Some(other) != quote);
        }
        let bare = || rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let (word, after) = quoted.unwrap_or_else(bare);
        words.push(word);
        rest = after.trim_start();
    }
    words
}

fn up_to_closing(text: &str, quote: char) -> Option<(&str, &str)> {
    let parts = |(at, _)| (&text[..at], &text[at + 1..]);
    let mut splits = text.match_indices(quote).map(parts);
    splits.find(|(_, after)| after.chars().next().is_none_or(char::is_whitespace))
}

/// The nodes and the paths of `Walk Sing <mor past> <mor pres>`.
pub fn nodes_and_paths(arguments: &str) -> (Vec<String>, Vec<String>) {
    let (nodes, paths) = arguments.split_at(arguments.find('<').unwrap_or(arguments.len()));
    let nodes = nodes.split_whitespace();
    (
        Vec::from_iter(nodes.map(|node| node.trim_end_matches(':').to_owned())),
        Vec::from_iter(paths.split_inclusive('>').map(str::to_owned)),
    )
}
