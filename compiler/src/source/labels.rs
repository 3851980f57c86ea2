//! What people, Python, iconv and Windows call encodings.

use encoding_rs::Encoding;

/// Each standard name, then others that no rule gives, without their punctuation. A number is a
/// Windows code page. An encoding also stands for those that it extends.
const OTHER_NAMES: &[&str] = &[
    "utf-8 65001 utf8sig utf8bom utf8nobom utf8ucs2 utf8ucs4 utf u8",
    "utf-16le 1200 utf16le utf16 u16 ucs2 ucs2le unicodelittle unicodelittleunmarked",
    "utf-16be 1201 utf16be ucs2be unicodebig unicodebigunmarked bigendianunicode",
    "windows-1252 20127 367 646 819 8859 iso8859 latin us usascii csascii iso646us isoir6 iso646irv1991 ansix341968 ansix341986 msansi",
    "windows-1250 msee",
    "windows-1251 mscyrl",
    "windows-1253 msgreek",
    "windows-1254 msturk",
    "windows-1255 mshebr",
    "windows-1256 msarab",
    "windows-1257 winbaltrim",
    "windows-874 thai tis6200 tis62025290 tis62025291 isoir166",
    "iso-8859-6 708 asmo708 ecma114",
    "iso-8859-7 ecma118 elot928",
    "iso-8859-13 isoir179",
    "iso-8859-14 isoceltic isoir199",
    "iso-8859-15 latin0 isoir203",
    "iso-8859-16 isoir226",
    "ibm866 866",
    "koi8-r 20866 koi8r",
    "koi8-u 21866 koi8u",
    "macintosh 10000",
    "x-mac-cyrillic 10007 10017 maccyrillic macukrainian macukraine",
    "shift_jis 932 shiftjis mskanji windows31j cswindows31j sjiswin sjisopen xmacjapanese",
    "euc-jp 20932 51932 eucjp ujis",
    "iso-2022-jp 50220 50221 iso2022jp",
    "euc-kr 949 51949 euckr uhc ksc5601 ksx1001 xmackorean",
    "gbk 936 euccn eucgb2312cn gb23121980 gb231280 xmacsimpchinese",
    "gb18030 54936 gb180302000",
    "big5 950 bigfive big5tw big5hkscs hkscs xmactradchinese",
];

/// The part of ISO 8859 that each of Latin-1 to Latin-10 is.
const LATIN_PARTS: [u32; 10] = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

/// By a label of the WHATWG Encoding Standard, or by what Python, iconv or Windows calls it,
/// such as `utf-8-sig`, `latin9` or `cp932`. Letter case and punctuation do not matter.
pub fn find_encoding(label: &str) -> Option<&'static Encoding> {
    // iconv takes options after `//`.
    let label = label.split("//").next()?;
    by_standard_label(label).or_else(|| {
        let mut bare = label.to_ascii_lowercase();
        bare.retain(char::is_alphanumeric);
        by_other_name(&bare)
    })
}

/// Whether `#NAME` states an encoding. Other names than the standard ones need a letter and a
/// digit, so that a remark such as `# latin verbs` does not pass for one.
pub fn is_encoding_directive(name: &str) -> bool {
    let is_code = name.starts_with(char::is_alphabetic) && name.contains(char::is_numeric);
    by_standard_label(name).is_some() || is_code && find_encoding(name).is_some()
}

/// Also with common respellings, such as `latin-1` and `mac_roman`.
fn by_standard_label(label: &str) -> Option<&'static Encoding> {
    let bare = label
        .replace(['-', '_'], "")
        .to_lowercase()
        .replace("macroman", "macintosh");
    let spellings = [label.to_owned(), label.replace('_', "-"), bare];
    spellings
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

fn by_other_name(bare: &str) -> Option<&'static Encoding> {
    let number_after = |prefixes: &[&str]| {
        let mut rests = prefixes
            .iter()
            .filter_map(|prefix| bare.strip_prefix(prefix));
        rests.find_map(|digits| digits.parse::<u32>().ok())
    };
    let page = number_after(&["", "cp", "windows", "win", "ms", "mscp", "ibm", "codepage"]);
    let key = page.map_or(bare.to_owned(), |page| page.to_string());
    let lists_it = |names: &&&str| names.split(' ').any(|name| name == key);
    if let Some(names) = OTHER_NAMES.iter().find(lists_it) {
        return by_standard_label(names.split(' ').next()?);
    }
    let iso_part = match (page, number_after(&["iso8859", "8859"])) {
        // The year of the standard may follow.
        (_, Some(part)) if part > 10_000 => part / 10_000,
        (_, Some(part)) => part,
        (Some(page @ 28591..=28606), _) => page - 28590,
        (Some(page), _) => return by_standard_label(&format!("windows-{page}")),
        _ => match number_after(&["latin", "l", "isolatin"]) {
            Some(latin) => *LATIN_PARTS.get((latin as usize).checked_sub(1)?)?,
            None => return by_standard_label(&format!("iso-ir-{}", number_after(&["isoir"])?)),
        },
    };
    by_standard_label(&format!("iso-8859-{iso_part}"))
}
