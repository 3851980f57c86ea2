//! Rows of lemma, form and features.

use super::tsv::push_field;

/// A row, without the end of its line.
pub fn push_unimorph<'a>(
    out: &mut String,
    lemma: &str,
    form: &str,
    features: impl Iterator<Item = &'a str>,
) {
    for field in [lemma, form] {
        push_field(out, field);
        out.push('\t');
    }
    for (position, feature) in features.enumerate() {
        out.extend((position > 0).then_some(';'));
        push_feature(out, feature);
    }
}

fn push_feature(out: &mut String, feature: &str) {
    let start = out.len();
    push_field(out, feature);
    if feature.bytes().any(|byte| byte == b';') {
        let escaped = out.split_off(start).replace(';', r"\;");
        out.push_str(&escaped);
    }
}
