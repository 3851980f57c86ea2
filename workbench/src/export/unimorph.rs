//! Rows of lemma, form and features.

use datr_compiler::internal::{is_one_feature, unimorph_key};

use super::tsv::push_field;

/// A row, without the end of its line. `separator` is the theory's, if it has one.
pub fn push_unimorph<'a>(
    out: &mut String,
    lemma: &str,
    form: &str,
    features: impl Iterator<Item = &'a str> + Clone,
    separator: Option<&str>,
) {
    for field in [lemma, form] {
        push_field(out, field);
        out.push('\t');
    }
    // A reader knows that `V.PTCP` is one feature, but would cut any other at the separator.
    let stays_whole = |feature: &str, separator: &str| {
        !feature.is_empty() && !feature.contains(separator) && !feature.contains([' ', ';'])
            || unimorph_key([feature]).is_some()
    };
    let separator = separator.filter(|it| features.clone().all(|feature| stays_whole(feature, it)));
    for (position, feature) in features.enumerate() {
        match separator {
            _ if position == 0 => {}
            Some(separator) => push_field(out, separator),
            None => out.push(';'),
        }
        push_feature(out, feature);
    }
}

fn push_feature(out: &mut String, feature: &str) {
    let start = out.len();
    push_field(out, feature);
    if feature.bytes().any(|byte| byte == b';') && !is_one_feature(feature) {
        let escaped = out.split_off(start).replace(';', r"\;");
        out.push_str(&escaped);
    }
}
