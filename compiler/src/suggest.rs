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
