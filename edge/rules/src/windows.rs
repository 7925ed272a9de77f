//! Exact fixed windows, each starting at its key's first request.

use lintel_shared::routes::Limit;
use std::collections::BTreeMap;

/// Longer windows must outlast the shard's memory, so they are stored.
const LONGEST_IN_MEMORY_SECONDS: u32 = 60;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    pub count: u32,
    pub ends_at: i64,
}

impl Window {
    /// `known` if it is still running, and else the one that would start now.
    pub fn at(known: Option<Self>, limit: Limit, now: i64) -> Self {
        let fresh = Self { count: 0, ends_at: now + i64::from(limit.window_seconds) * 1000 };
        known.filter(|window| now < window.ends_at).unwrap_or(fresh)
    }

    pub fn plus(self, change: i32) -> Self {
        Self { count: self.count.saturating_add_signed(change), ..self }
    }
}

pub trait WindowStorage {
    type Error;

    fn load(&self, key: u64) -> Result<Option<Window>, Self::Error>;

    fn save(&self, key: u64, window: Window) -> Result<(), Self::Error>;
}

pub struct Windows {
    /// Not a hash table, which doubles under churn, in memory that wasm never gives back.
    memory: BTreeMap<u64, Window>,
    capacity: usize,
    /// Until then, short windows that did not fit in memory may be in storage.
    overflowed_until: i64,
}

fn is_short(limit: Limit) -> bool {
    limit.window_seconds <= LONGEST_IN_MEMORY_SECONDS
}

impl Windows {
    pub fn new(capacity: usize) -> Self {
        Self { memory: BTreeMap::new(), capacity, overflowed_until: 0 }
    }

    pub fn current<S: WindowStorage>(&self, storage: &S, key: u64, limit: Limit, now: i64) -> Result<Window, S::Error> {
        let known = match self.memory.get(&key).copied() {
            None if !is_short(limit) || now < self.overflowed_until => storage.load(key)?,
            remembered => remembered,
        };
        Ok(Window::at(known, limit, now))
    }

    pub fn set<S: WindowStorage>(
        &mut self,
        storage: &S,
        key: u64,
        limit: Limit,
        window: Window,
    ) -> Result<(), S::Error> {
        if is_short(limit) && (self.memory.len() < self.capacity || self.memory.contains_key(&key)) {
            self.memory.insert(key, window);
            return Ok(());
        }
        if is_short(limit) {
            self.overflowed_until = self.overflowed_until.max(window.ends_at);
        }
        storage.save(key, window)
    }

    pub fn forget_ended(&mut self, now: i64) {
        self.memory.retain(|_, window| now < window.ends_at);
    }

    /// Whether losing the shard's memory now would reset someone's window.
    pub fn needs_memory(&self, now: i64) -> bool {
        !self.memory.is_empty() || now < self.overflowed_until
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use std::cell::RefCell;

    pub type Disk = RefCell<BTreeMap<u64, Window>>;

    impl WindowStorage for Disk {
        type Error = ();

        fn load(&self, key: u64) -> Result<Option<Window>, ()> {
            Ok(self.borrow().get(&key).copied())
        }

        fn save(&self, key: u64, window: Window) -> Result<(), ()> {
            self.borrow_mut().insert(key, window);
            Ok(())
        }
    }

    impl Windows {
        fn count(&mut self, disk: &Disk, key: u64, limit: Limit, now: i64) -> Result<Option<i64>, ()> {
            let window = self.current(disk, key, limit, now)?;
            if window.count >= limit.limit {
                return Ok(Some(window.ends_at - now));
            }
            self.set(disk, key, limit, window.plus(1)).map(|()| None)
        }
    }

    const SHORT: Limit = Limit { limit: 2, window_seconds: 60 };

    #[test]
    fn a_window_starts_at_its_first_request() {
        let (disk, mut windows) = (Disk::default(), Windows::new(10));
        let waits = [5_000, 6_000, 7_000, 64_999, 65_000].map(|now| windows.count(&disk, 1, SHORT, now).unwrap());
        assert_eq!(waits, [None, None, Some(58_000), Some(1), None]);
        assert!(disk.borrow().is_empty());
    }

    #[test]
    fn a_long_window_survives_the_loss_of_memory() {
        let (disk, long) = (Disk::default(), Limit { limit: 1, window_seconds: 3600 });
        assert_eq!(Windows::new(10).count(&disk, 1, long, 0), Ok(None));
        assert_eq!(Windows::new(10).count(&disk, 1, long, 1000), Ok(Some(3_599_000)));
    }

    #[test]
    fn counts_stay_exact_when_memory_is_full() {
        let (disk, mut windows) = (Disk::default(), Windows::new(3));
        let allowed = (0..500).filter(|turn| windows.count(&disk, turn % 50, SHORT, 0) == Ok(None)).count();
        assert_eq!((allowed, windows.memory.len()), (100, 3));
    }
}
