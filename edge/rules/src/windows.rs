//! Exact fixed windows, each starting at its key's first request.

use lintel_shared::routes::Limit;
use std::collections::HashMap;

/// Longer windows must outlast the shard's memory, so they are stored.
const LONGEST_IN_MEMORY_SECONDS: u32 = 60;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    pub count: u32,
    pub ends_at: i64,
}

pub trait WindowStorage {
    type Error;

    fn load(&self, key: u64) -> Result<Option<Window>, Self::Error>;

    fn save(&self, key: u64, window: Window) -> Result<(), Self::Error>;
}

pub struct Windows {
    memory: HashMap<u64, Window>,
    capacity: usize,
    /// Until then, short windows that did not fit in memory may be in storage.
    overflowed_until: i64,
}

impl Windows {
    pub fn new(capacity: usize) -> Self {
        Self { memory: HashMap::new(), capacity, overflowed_until: 0 }
    }

    /// Counts a request. If it is over the limit, gives the milliseconds that are left of its window.
    pub fn count<S: WindowStorage>(
        &mut self,
        storage: &S,
        key: u64,
        limit: Limit,
        now: i64,
    ) -> Result<Option<i64>, S::Error> {
        let is_short = limit.window_seconds <= LONGEST_IN_MEMORY_SECONDS;
        let remembered = self.memory.get(&key).copied();
        let known = match remembered {
            None if !is_short || now < self.overflowed_until => storage.load(key)?,
            remembered => remembered,
        };
        let fresh = Window { count: 0, ends_at: now + i64::from(limit.window_seconds) * 1000 };
        let mut window = known.filter(|window| now < window.ends_at).unwrap_or(fresh);
        if window.count >= limit.limit {
            return Ok(Some(window.ends_at - now));
        }
        window.count += 1;
        if is_short && (remembered.is_some() || self.memory.len() < self.capacity) {
            self.memory.insert(key, window);
        } else {
            storage.save(key, window)?;
            if is_short {
                self.overflowed_until = self.overflowed_until.max(window.ends_at);
            }
        }
        Ok(None)
    }

    pub fn forget_ended(&mut self, now: i64) {
        self.memory.retain(|_, window| now < window.ends_at);
        if self.memory.is_empty() {
            self.memory.shrink_to_fit();
        }
    }

    /// Whether losing the shard's memory now would reset someone's window.
    pub fn needs_memory(&self, now: i64) -> bool {
        !self.memory.is_empty() || now < self.overflowed_until
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::RefCell;

    type Disk = RefCell<HashMap<u64, Window>>;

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
