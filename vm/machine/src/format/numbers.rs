//! The numbers in node records.
//!
//! They are written in ASCII bytes. That makes the whole section one string, checked for UTF-8
//! once, from which names and stems are sliced without further checks.

use super::symbols::{SymbolId, Symbols};
use super::{Fault, ensure};

pub const MORE_DIGITS: u8 = 0x40;
const MAX_NUMBER_BYTES: usize = 5;

/// Seven bits, then groups of six. Always taking two bytes keeps the branch predictable.
pub fn write_number(out: &mut String, mut number: usize) {
    out.push(char::from(number as u8 & 0x7f));
    number >>= 7;
    while number >= 0x40 {
        out.push(char::from(number as u8 & 0x3f | MORE_DIGITS));
        number >>= 6;
    }
    out.push(char::from(number as u8));
}

/// Reads a verified number and moves `at` past it.
#[inline]
pub fn read_number(bytes: &[u8], at: &mut usize) -> usize {
    let (mut digit, low) = (bytes[*at + 1], bytes[*at]);
    let mut number = usize::from(low) | usize::from(digit) << 7;
    *at += 2;
    // A bounded loop is unrolled, with constant shifts.
    for shift in [13, 19, 25] {
        if digit & MORE_DIGITS == 0 {
            break;
        }
        digit = bytes[*at];
        // The flag of the digit before stands where this one starts.
        number ^= usize::from(digit ^ 1) << shift;
        *at += 1;
    }
    number
}

/// Like [`read_number`] twice, but quicker if both are short, as nearly all are.
#[inline]
pub fn read_two_numbers(bytes: &[u8], at: &mut usize) -> [usize; 2] {
    if let Some(&[a, b, c, d]) = bytes.get(*at..*at + 4)
        && (b | d) & MORE_DIGITS == 0
    {
        *at += 4;
        return [(a, b), (c, d)].map(|(low, high)| usize::from(low) | usize::from(high) << 7);
    }
    [read_number(bytes, at), read_number(bytes, at)]
}

/// Reads records that are not yet trusted.
pub struct RecordChecker<'a> {
    pub records: &'a str,
    pub at: usize,
}

impl RecordChecker<'_> {
    const FAULT: Fault = "a node record is malformed";

    #[inline(always)]
    pub fn number(&mut self) -> Result<usize, Fault> {
        let bytes = self.records.as_bytes();
        if let Some(&[low @ 0..0x80, high @ 0..MORE_DIGITS]) = bytes.get(self.at..self.at + 2) {
            self.at += 2;
            return Ok(usize::from(low) | usize::from(high) << 7);
        }
        let number;
        (number, self.at) = Self::long_number(bytes, self.at).ok_or(Self::FAULT)?;
        Ok(number)
    }

    /// The number and its end. It borrows no checker, which can thus stay in registers.
    #[cold]
    fn long_number(bytes: &[u8], mut at: usize) -> Option<(usize, usize)> {
        let digits = bytes[at..].iter().take(MAX_NUMBER_BYTES);
        let mut later = digits.take_while(|digit| digit.is_ascii()).skip(1);
        (later.any(|digit| digit & MORE_DIGITS == 0)).then(|| (read_number(bytes, &mut at), at))
    }

    pub fn text(&mut self, len: usize) -> Result<(), Fault> {
        self.at += len;
        ensure(self.records.is_char_boundary(self.at), Self::FAULT)
    }

    /// Checks a slot. Returns its length in bytes, and whether it is one atom other than `separator`.
    #[inline]
    pub fn slot(
        &mut self,
        symbols: &Symbols,
        separator: Option<SymbolId>,
    ) -> Result<(usize, bool), Fault> {
        let len = self.number()?;
        let (end, mut atoms) = (self.at + len, 0);
        while self.at < end {
            match self.number()? {
                atom if atom & 1 == 1 => self.text(atom >> 1)?,
                atom => {
                    let symbol = SymbolId((atom >> 1) as u32);
                    ensure(symbols.contains(symbol.0), Self::FAULT)?;
                    atoms += usize::from(Some(symbol) == separator);
                }
            }
            atoms += 1;
        }
        ensure(self.at == end, Self::FAULT)?;
        Ok((len, atoms == 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_back_at_every_width() {
        for number in (0..31).flat_map(|bits| [(1 << bits) - 1, 1 << bits]) {
            let mut records = String::new();
            write_number(&mut records, number);
            let records = records.as_str();
            let mut checker = RecordChecker { records, at: 0 };
            assert_eq!(checker.number(), Ok(number));
            assert_eq!(checker.at, records.len());
        }
    }
}
