use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;

/// A cache of at most twice `capacity` entries, which forgets those that have not been used lately.
pub struct Bounded<K, V> {
    capacity: usize,
    recent: HashMap<K, V>,
    older: HashMap<K, V>,
}

impl<K: Hash + Eq, V> Bounded<K, V> {
    pub fn new(capacity: usize) -> Self {
        Self { capacity, recent: HashMap::new(), older: HashMap::new() }
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        if !self.recent.contains_key(key) {
            let (key, value) = self.older.remove_entry(key)?;
            self.insert(key, value);
        }
        self.recent.get_mut(key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.recent.len() >= self.capacity {
            self.older = std::mem::take(&mut self.recent);
        }
        self.recent.insert(key, value);
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q)
    where
        K: Borrow<Q>,
    {
        self.recent.remove(key);
        self.older.remove(key);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_of_keys_evicts_only_what_is_not_in_use() {
        let mut cache = Bounded::new(4);
        for key in 0..1000 {
            cache.insert(key, ());
            assert!(cache.get(&0).is_some());
        }
        assert!(cache.get(&1).is_none());
        assert!(cache.recent.len() + cache.older.len() <= 8);
    }
}
