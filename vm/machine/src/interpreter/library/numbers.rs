//! The library nodes that read atoms as numbers and truth values.

use std::cmp::Ordering;
use std::fmt;

use super::Library;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::interpreter::{Machine, Stop};

/// The longest number that arithmetic takes.
pub const MAX_DIGITS: usize = 30;

/// An exact decimal: `units` divided by ten to the power of `decimals`.
#[derive(Clone, Copy)]
struct Number {
    units: i128,
    decimals: u32,
}

impl Number {
    fn parse(text: &str) -> Result<Option<Self>, Stop> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let parts = unsigned.split_once('.');
        let (whole, fraction) = parts.unwrap_or((unsigned, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        let complete = !whole.is_empty() && (parts.is_none() || !fraction.is_empty());
        if !complete || !digits().all(|byte| byte.is_ascii_digit()) {
            return Ok(None);
        }
        if whole.len() + fraction.len() > MAX_DIGITS {
            return Err(Stop::NumberTooLong);
        }
        let size = digits().fold(0, |size, digit| size * 10 + i128::from(digit - b'0'));
        Ok(Some(Self {
            units: if unsigned.len() < text.len() {
                -size
            } else {
                size
            },
            decimals: fraction.len() as u32,
        }))
    }

    fn compare(self, other: Self) -> Ordering {
        let decimals = self.decimals.max(other.decimals);
        // Only one is scaled up, and if that saturates it is beyond any other.
        let scaled = |number: Self| {
            number
                .units
                .saturating_mul(10i128.pow(decimals - number.decimals))
        };
        scaled(self).cmp(&scaled(other))
    }

    fn plus(self, sign: i128, other: Self) -> Result<Self, Stop> {
        let decimals = self.decimals.max(other.decimals);
        let scaled = |number: Self| {
            number
                .units
                .checked_mul(10i128.pow(decimals - number.decimals))
        };
        let both = scaled(self).zip(scaled(other));
        let units = both.and_then(|(one, other)| one.checked_add(sign * other));
        let units = units.ok_or(Stop::NumberTooLong)?;
        Ok(Self { units, decimals })
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (size, one) = (self.units.unsigned_abs(), 10u128.pow(self.decimals));
        write!(
            out,
            "{}{}",
            if self.units < 0 { "-" } else { "" },
            size / one
        )?;
        match self.decimals as usize {
            0 => Ok(()),
            decimals => write!(out, ".{:0decimals$}", size % one),
        }
    }
}

impl Machine {
    pub(super) fn calculate(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
        text: &mut String,
    ) -> Result<(), Stop> {
        let rest = match (library, input) {
            (Library::Length, _) => return self.push_number(image, input.len(), text),
            (Library::And | Library::Or | Library::Not, _) => self.logic(image, library, input)?,
            (Library::Add | Library::Subtract, [first, others @ ..]) => {
                let first = self.number(image, *first)?.ok_or(Stop::Undefined)?;
                let sign = if library == Library::Add { 1 } else { -1 };
                let mut rest = others;
                while let [atom, later @ ..] = rest
                    && let Some(number) = self.number(image, *atom)?
                {
                    self.push_number(image, first.plus(sign, number)?, text)?;
                    rest = later;
                }
                rest
            }
            (Library::Compare, [one, other]) => {
                let [one, other] = self.pair(image, *one, *other)?;
                let order = match one.compare(other) {
                    Ordering::Less => "less",
                    Ordering::Equal => "equal",
                    Ordering::Greater => "more",
                };
                return self.push_text(image, order);
            }
            (Library::Subseq, [position, count, list @ ..]) => {
                let [position, count] = self.pair(image, *position, *count)?;
                subsequence(list, position, count).ok_or(Stop::Undefined)?
            }
            _ => return Err(Stop::Undefined),
        };
        self.values.extend_from_slice(rest);
        Ok(())
    }

    fn number(&mut self, image: &Image, atom: AtomId) -> Result<Option<Number>, Stop> {
        self.spend(super::INTERN_WORK + self.texts(image).of(atom).len() as u64)?;
        Number::parse(self.texts(image).of(atom))
    }

    fn pair(&mut self, image: &Image, one: AtomId, other: AtomId) -> Result<[Number; 2], Stop> {
        let one = self.number(image, one)?.ok_or(Stop::Undefined)?;
        Ok([one, self.number(image, other)?.ok_or(Stop::Undefined)?])
    }

    /// Pushes the result for the leading run of truth values, and returns the rest.
    fn logic<'i>(
        &mut self,
        image: &Image,
        library: Library,
        input: &'i [AtomId],
    ) -> Result<&'i [AtomId], Stop> {
        let (mut ones, mut zeros) = (0, 0);
        for &atom in input {
            let truth = match self.texts(image).of(atom) {
                "1" => true,
                "0" => false,
                _ => break,
            };
            *(if truth { &mut ones } else { &mut zeros }) += 1;
            if library == Library::Not {
                self.push_truth(image, !truth)?;
            }
        }
        match library {
            Library::And => self.push_truth(image, zeros == 0)?,
            Library::Or => self.push_truth(image, ones > 0)?,
            _ => {}
        }
        Ok(&input[ones + zeros..])
    }
}

fn subsequence(list: &[AtomId], position: Number, count: Number) -> Option<&[AtomId]> {
    if position.decimals + count.decimals > 0 {
        return None;
    }
    let len = list.len() as i128;
    let at = if position.units < 0 {
        len + position.units
    } else {
        position.units - 1
    };
    let start = if count.units < 0 {
        at + count.units + 1
    } else {
        at
    };
    let range = usize::try_from(start).ok()?..usize::try_from(start + count.units.abs()).ok()?;
    list.get(range)
}
