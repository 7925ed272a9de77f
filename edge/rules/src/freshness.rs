//! When an isolate asks the store again. The store's own copy is at most 5 s old, so a change shows within 15 s.

const REFRESH_AFTER_MS: i64 = 4_000;
const USABLE_FOR_MS: i64 = 9_000;

#[derive(Debug, PartialEq)]
pub enum Use {
    AsItIs,
    AndRefresh,
    NotBeforeRefresh,
}

pub struct Freshness {
    checked_at: i64,
    refreshing: bool,
}

impl Freshness {
    pub fn new(now: i64) -> Self {
        Self { checked_at: now, refreshing: false }
    }

    /// Only one caller is told to refresh in the background.
    pub fn advise(&mut self, now: i64) -> Use {
        match now - self.checked_at {
            USABLE_FOR_MS.. => Use::NotBeforeRefresh,
            REFRESH_AFTER_MS.. if !std::mem::replace(&mut self.refreshing, true) => Use::AndRefresh,
            _ => Use::AsItIs,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_refreshed_once_and_then_given_up() {
        let mut copy = Freshness::new(0);
        let advice = [3_999, 4_000, 4_001, 9_000].map(|now| copy.advise(now));
        assert_eq!(advice, [Use::AsItIs, Use::AndRefresh, Use::AsItIs, Use::NotBeforeRefresh]);
    }
}
