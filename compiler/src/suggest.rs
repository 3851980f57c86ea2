//! Guessing what a misspelt name was meant to be.

/// Longer names are not compared, since that takes quadratic time.
const MAX_BYTES: usize = 100;

/// The first of the candidates that are closest to `name`, if any is close.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > MAX_BYTES {
        return None;
    }
    let wanted = name.to_lowercase();
    let len = wanted.chars().count();
    // A short name is one edit away from too many others, so only its case may differ.
    let mut allowed = if len < 3 { 0 } else { (len / 4).clamp(1, 3) };
    let mut best = None;
    for candidate in candidates {
        if candidate.chars().count().abs_diff(len) > allowed || candidate == name {
            continue;
        }
        let distance = strsim::osa_distance(&wanted, &candidate.to_lowercase());
        if distance <= allowed {
            best = Some(candidate);
            let Some(closer) = distance.checked_sub(1) else {
                break;
            };
            allowed = closer;
        }
    }
    best
}

/// Like [`nearest`], for variables. Their names often share a part, as in `$pre-n` and `$pre-any`,
/// which is no sign of a slip. So each part must be close by itself, and start alike.
pub fn nearest_variable<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let parts = |name: &str| {
        let parts = name
            .split(['$', '-', '_', '.'])
            .filter(|part| !part.is_empty());
        Vec::from_iter(parts.map(str::to_lowercase))
    };
    let is_close = |(one, other): (&String, &String)| {
        let start_alike = one.chars().next() == other.chars().next();
        // A part counts with one more letter, as the whole name does with its `$`.
        one == other
            || start_alike && nearest(&format!("${one}"), [&*format!("${other}")]).is_some()
    };
    let wanted = parts(name);
    let has_close_parts = |candidate: &&str| match parts(candidate) {
        found if found.len() == wanted.len() => wanted.iter().zip(&found).all(is_close),
        found => found.concat() == wanted.concat(),
    };
    let is_near = |candidate: &&str| nearest(name, [*candidate]).is_some();
    nearest(
        name,
        candidates
            .into_iter()
            .filter(is_near)
            .filter(has_close_parts),
    )
}
