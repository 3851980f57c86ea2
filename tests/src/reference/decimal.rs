//! Exact decimal numbers for `Add`, `Subtract` and `Compare`.

use super::evaluation::Halt;
use std::cmp::Ordering;
use std::fmt;

const MAX_DIGITS: usize = 30;
const ONE: i128 = 10_i128.pow(MAX_DIGITS as u32);

/// `whole + fraction / ONE`, with `0 <= fraction < ONE`.
#[derive(Clone, Copy)]
pub struct Decimal {
    whole: i128,
    fraction: i128,
    decimals: usize,
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit())
}

pub fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.splitn(2, '.').all(is_digits)
}

impl Decimal {
    pub fn parse(text: &str) -> Result<Decimal, Halt> {
        if !is_number(text) {
            return Err(Halt::Undefined);
        }
        let unsigned = text.trim_start_matches('-');
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if whole.len() + fraction.len() > MAX_DIGITS {
            return Err(Halt::Failed);
        }
        let value = |digits: &str| {
            let digits = digits.bytes().map(|it| i128::from(it - b'0'));
            digits.fold(0, |sum, digit| sum * 10 + digit)
        };
        let magnitude = Decimal {
            whole: value(whole),
            fraction: value(fraction) * 10_i128.pow((MAX_DIGITS - fraction.len()) as u32),
            decimals: fraction.len(),
        };
        Ok(if text.starts_with('-') {
            magnitude.negated()
        } else {
            magnitude
        })
    }

    fn carried(whole: i128, fraction: i128, decimals: usize) -> Decimal {
        Decimal {
            whole: whole + fraction.div_euclid(ONE),
            fraction: fraction.rem_euclid(ONE),
            decimals,
        }
    }

    pub fn negated(self) -> Decimal {
        Decimal::carried(-self.whole, -self.fraction, self.decimals)
    }

    pub fn plus(self, other: Decimal) -> Decimal {
        Decimal::carried(
            self.whole + other.whole,
            self.fraction + other.fraction,
            self.decimals.max(other.decimals),
        )
    }

    pub fn compare(self, other: Decimal) -> Ordering {
        (self.whole, self.fraction).cmp(&(other.whole, other.fraction))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.whole < 0 {
            return write!(formatter, "-{}", self.negated());
        }
        write!(formatter, "{}", self.whole)?;
        if self.decimals > 0 {
            let digits = format!("{:0MAX_DIGITS$}", self.fraction);
            write!(formatter, ".{}", &digits[..self.decimals])?;
        }
        Ok(())
    }
}
