//! What is wrong with one field, for a developer and for a screen.

use super::Cut;
use serde_json::{Map, Value};
use std::fmt;

#[derive(Debug, Clone, PartialEq)]
pub struct Problem {
    /// Clients hold it, so it never changes. `locales/en/fields.ftl` has its text, as `field-<code>`.
    pub code: &'static str,
    /// Continues a sentence that starts with the field's name.
    pub phrase: String,
    /// The variables of that text.
    pub params: Map<String, Value>,
}

pub fn problem(code: &'static str, phrase: impl Into<String>) -> Problem {
    Problem { code, phrase: phrase.into(), params: Map::new() }
}

impl Problem {
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.params.insert(name.into(), value.into());
        self
    }

    pub fn between(self, min: impl Into<Value>, max: impl Into<Value>) -> Self {
        self.with("min", min).with("max", max)
    }

    pub fn required() -> Self {
        problem("required", "is required")
    }

    pub fn one_of(options: &[impl AsRef<str>]) -> Self {
        let options = options.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
        problem("one-of", format!("must be one of {options}")).with("options", options)
    }

    pub fn whole_number(min: i32, max: i32) -> Self {
        problem("whole-number", format!("must be a whole number from {min} to {max}")).between(min, max)
    }

    pub(super) fn not_text() -> Self {
        problem("not-text", "must be a string")
    }

    pub(super) fn not_object() -> Self {
        problem("not-object", "must be an object")
    }

    /// `place` counts from 1. An item that is text is quoted, which spares its writer the counting.
    pub(super) fn in_item(self, place: usize, item: &Value) -> Self {
        let placed = Self { phrase: format!("item {place} {}", self.phrase), ..self }.with("item", place);
        match item.as_str() {
            Some(text) => placed.with("text", Cut::<60>::new(text).0),
            None => placed,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.phrase)
    }
}
