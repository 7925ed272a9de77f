//! The bytes of a stored summary. They outlive the raw events, so this format can be added to but never changed.
//!
//! `visitors` is the first 8 bytes of each distinct visitor's hash. A breakdown is a run of rows, each of: its value's
//! length plus one (0 for unknown), the value, its views, its clicks, its number of visitors, and their places in
//! `visitors`, each as the step from the one before. Numbers are LEB128.

use anyhow::{Context, Result};

pub type VisitorKey = [u8; 8];

#[derive(Default)]
pub struct Tally {
    pub views: u64,
    pub clicks: u64,
    pub visitor_places: Vec<u32>,
}

fn write_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn read_number(bytes: &mut &[u8]) -> Result<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = *bytes.split_off_first().context("a summary is cut short")?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            break;
        }
    }
    Ok(number)
}

pub fn write_row(bytes: &mut Vec<u8>, value: Option<&str>, mut tally: Tally) {
    write_number(bytes, value.map_or(0, |value| value.len() as u64 + 1));
    bytes.extend(value.unwrap_or_default().as_bytes());
    tally.visitor_places.sort_unstable();
    tally.visitor_places.dedup();
    for number in [tally.views, tally.clicks, tally.visitor_places.len() as u64] {
        write_number(bytes, number);
    }
    let mut previous = 0;
    for place in tally.visitor_places {
        write_number(bytes, (place - std::mem::replace(&mut previous, place)).into());
    }
}

/// Views, clicks and visitors, added up over any number of quarters.
#[derive(Default)]
pub struct Sum {
    pub views: i64,
    pub clicks: i64,
    pub visitors: Visitors,
}

/// Gives the next row's value. [`add_row`] must follow.
pub fn read_value<'a>(bytes: &mut &'a [u8]) -> Result<Option<&'a str>> {
    let Some(length) = read_number(bytes)?.checked_sub(1) else { return Ok(None) };
    Ok(Some(str::from_utf8(bytes.split_off(..length as usize).context("a summary is cut short")?)?))
}

pub fn add_row(bytes: &mut &[u8], visitors: &[u8], sum: &mut Sum) -> Result<()> {
    sum.views += read_number(bytes)? as i64;
    sum.clicks += read_number(bytes)? as i64;
    let (keys, mut place) = (visitors.as_chunks::<8>().0, 0);
    for _ in 0..read_number(bytes)? {
        place += read_number(bytes)? as usize;
        sum.visitors.add(keys.get(place).context("a summary names a visitor that it lacks")?);
    }
    Ok(())
}

/// Counts distinct visitors in bounded memory: exactly up to [`Visitors::KEPT`], and beyond that from how small the
/// smallest hashes are, with a standard error of 0.4%.
#[derive(Default)]
pub struct Visitors {
    smallest: Vec<u64>,
    /// Set once there are more than can be kept.
    largest_kept: Option<u64>,
}

impl Visitors {
    const KEPT: usize = 65_536;

    pub fn add_all(&mut self, keys: &[u8]) {
        keys.as_chunks::<8>().0.iter().for_each(|key| self.add(key));
    }

    fn add(&mut self, key: &VisitorKey) {
        let hash = u64::from_be_bytes(*key);
        if self.largest_kept.is_none_or(|largest| hash < largest) {
            self.smallest.push(hash);
            if self.smallest.len() >= 2 * Self::KEPT {
                self.compact();
            }
        }
    }

    fn compact(&mut self) {
        self.smallest.sort_unstable();
        self.smallest.dedup();
        if self.smallest.len() > Self::KEPT {
            self.smallest.truncate(Self::KEPT);
            self.largest_kept = self.smallest.last().copied();
        }
    }

    pub fn count(mut self) -> i64 {
        self.compact();
        let estimate = |largest: u64| ((Self::KEPT - 1) as f64 / (largest as f64 / u64::MAX as f64)).round() as i64;
        self.largest_kept.map_or(self.smallest.len() as i64, estimate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stored_form_is_fixed() {
        let mut bytes = Vec::new();
        write_row(&mut bytes, Some("é"), Tally { views: 300, clicks: 1, visitor_places: vec![2, 0, 2] });
        write_row(&mut bytes, None, Tally { views: 1, ..Tally::default() });
        assert_eq!(bytes, [3, 0xc3, 0xa9, 0xac, 0x02, 1, 2, 0, 2, 0, 1, 0, 0]);

        let (mut rest, mut sum) = (&bytes[..], Sum::default());
        for value in [Some("é"), None] {
            assert_eq!(read_value(&mut rest).unwrap(), value);
            add_row(&mut rest, &[[1; 8], [2; 8], [3; 8]].concat(), &mut sum).unwrap();
        }
        assert_eq!((sum.views, sum.clicks, sum.visitors.count(), rest.len()), (301, 1, 2, 0));
    }

    fn counted(people: u64) -> i64 {
        // SplitMix64 stands in for SHA-256, which is slow without optimisation.
        let mix = |state: u64, (shift, factor): (u32, u64)| (state ^ (state >> shift)).wrapping_mul(factor);
        let hash = |person: u64| {
            [(30, 0xbf58_476d_1ce4_e5b9), (27, 0x94d0_49bb_1331_11eb), (31, 1)].into_iter().fold(person, mix)
        };
        let mut visitors = Visitors::default();
        (0..people * 2)
            .for_each(|visit| visitors.add(&hash((visit % people).wrapping_mul(0x9e37_79b9_7f4a_7c15)).to_be_bytes()));
        visitors.count()
    }

    #[test]
    fn visitors_are_exact_while_they_can_be_kept_and_close_beyond() {
        assert_eq!(counted(65_536), 65_536);
        for people in [70_000, 400_000] {
            assert!(counted(people).abs_diff(people as i64) < people / 50, "{people}");
        }
    }
}
