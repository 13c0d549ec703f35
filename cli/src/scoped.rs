//! A table whose entries end with the scope that made them.

use std::collections::HashMap;
use std::hash::Hash;

pub struct Scoped<K, V> {
    table: HashMap<K, V>,
    /// Each key, with the depth of its scope.
    keys: Vec<(usize, K)>,
    depth: usize,
}

impl<K, V> Default for Scoped<K, V> {
    fn default() -> Self {
        Self { table: HashMap::new(), keys: Vec::new(), depth: 0 }
    }
}

impl<K: Hash + Eq + Clone, V> Scoped<K, V> {
    pub fn get(&self, key: &K) -> Option<&V> {
        self.table.get(key)
    }

    /// The key must have no value yet.
    pub fn insert(&mut self, key: K, value: V) {
        self.keys.push((self.depth, key.clone()));
        self.table.insert(key, value);
    }

    /// Removes the latest entries, for as long as their values pass the test.
    pub fn remove_last_while(&mut self, test: impl Fn(&V) -> bool) {
        while let Some((_, key)) = self.keys.pop_if(|entry| test(&self.table[&entry.1])) {
            self.table.remove(&key);
        }
    }

    /// The entries, the oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.iter().map(|(_, key)| (key, &self.table[key]))
    }

    /// Opens or closes scopes until there are so many.
    pub fn set_depth(&mut self, depth: usize) {
        while let Some((_, key)) = self.keys.pop_if(|entry| entry.0 > depth) {
            self.table.remove(&key);
        }
        self.depth = depth;
    }
}
