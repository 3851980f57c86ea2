use super::*;

/// Gives at most so many bytes to each read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.1.min(buffer.len());
        self.0.read(&mut buffer[..len])
    }
}

fn named(label: &str) -> Encoding {
    Encoding::from_label(label).unwrap()
}

/// The lines must not depend on how the bytes arrive.
#[track_caller]
fn assert_reads<'a>(
    bytes: &'a [u8],
    open: impl Fn(Trickle<'a>) -> Lines<Trickle<'a>>,
    expected: &[&str],
) {
    for step in [1, 2, 3, usize::MAX] {
        let mut lines = open(Trickle(bytes, step));
        let text: String = std::iter::from_fn(|| lines.next_block().unwrap()).collect();
        assert_eq!(Vec::from_iter(split(&text)), expected, "{step} at a time");
    }
}

#[test]
fn a_backslash_escapes_a_cr_in_queries_only() {
    let bytes = b"r\\\r\nb\\\rc\\\\\r\r\nd\\\n";
    let queries = ["r\\\r", "b\\\rc\\\\", "", "d\\"];
    assert_reads(bytes, |input| Lines::new(input, None), &queries);
    let forms = |input| Lines::new(input, None).without_escapes();
    assert_reads(bytes, forms, &["r\\", "b\\", "c\\\\", "", "d\\"]);
}

#[test]
fn the_second_byte_of_a_character_is_no_backslash() {
    for (label, [first, second], word) in [
        ("shift_jis", *b"\x95\x5c", "表"),
        ("big5", *b"\xa5\x5c", "功"),
        ("gbk", *b"\xd5\x5c", "誠"),
    ] {
        let bytes = [first, second, b'\r', b'\n', first, second, b'\r', b'a'];
        let (encoding, lines) = (named(label), [word, word, "a"]);
        assert_reads(&bytes, |input| Lines::new(input, Some(encoding)), &lines);
        assert_reads(&bytes, |input| Lines::in_encoding(input, encoding), &lines);
    }
}

#[test]
fn each_line_is_tried_as_utf8_unless_the_encoding_is_certain() {
    let (bytes, gbk) = (b"\xc4\xbe\r\xd6\xd0\n", named("gbk"));
    assert_reads(bytes, |input| Lines::new(input, Some(gbk)), &["ľ", "中"]);
    assert_reads(bytes, |input| Lines::in_encoding(input, gbk), &["木", "中"]);
}

#[test]
fn a_certain_encoding_drops_only_its_own_mark() {
    for (label, bytes, line) in [
        ("utf-8", &b"\xef\xbb\xbfa\n"[..], "a"),
        ("latin1", b"\xef\xbb\xbfa\n", "ï»¿a"),
        ("latin1", b"\xff\xfea\n", "ÿþa"),
        ("utf-16", b"\xfe\xff\0a\0\n", "a"),
        ("utf-16le", b"\x28\x67", "木"),
        ("iso-2022-jp", b"\x1b$BI=\x1b(B\r\n", "表"),
    ] {
        let open = |input| Lines::in_encoding(input, named(label));
        assert_reads(bytes, open, &[line]);
    }
}
