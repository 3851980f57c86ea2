//! The forms that were filled in, as a table to take to a speaker.

/// A form that no row of the table has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The word.
    pub lemma: String,
    /// Its id, if the table gives one.
    pub id: Option<String>,
    /// Its gloss, if the table gives one.
    pub gloss: Option<String>,
    /// The cell.
    pub features: Vec<String>,
    /// What the theory gives there.
    pub form: String,
    /// From 0 to 1: how far the words that are like it agree on this form.
    pub certainty: f32,
}

impl Prediction {
    /// A table with a header, which can be imported once it has been corrected. `separator` is a
    /// tab or a comma.
    pub fn table(predictions: &[Self], separator: char) -> String {
        let has_ids = predictions.iter().any(|it| it.id.is_some());
        let has_glosses = predictions.iter().any(|it| it.gloss.is_some());
        let is_used = [has_ids, true, has_glosses, true, true, true];
        let mut out = String::new();
        let mut write = |cells: [&str; 6]| {
            let used = cells.into_iter().zip(is_used).filter(|cell| cell.1);
            crate::export::write_record(&mut out, used.map(|cell| cell.0), separator);
        };
        write(["id", "lemma", "gloss", "form", "features", "certainty"]);
        for it in predictions {
            write([
                it.id.as_deref().unwrap_or_default(),
                &it.lemma,
                it.gloss.as_deref().unwrap_or_default(),
                &it.form,
                &it.features.join(";"),
                &format!("{:.2}", it.certainty),
            ]);
        }
        out
    }
}
