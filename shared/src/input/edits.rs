//! Fields of an edit, which may be left out.

use super::{Field, Problem};
use serde_json::Value;

/// A field of a PATCH, where leaving it out and sending `null` mean different things.
#[derive(Debug, Clone, PartialEq)]
pub enum Patch<T> {
    Keep,
    Clear,
    Set(T),
}

impl<T> Patch<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Patch<U> {
        match self {
            Self::Keep => Patch::Keep,
            Self::Clear => Patch::Clear,
            Self::Set(value) => Patch::Set(change(value)),
        }
    }

    pub fn apply(self, stored: &mut Option<T>) {
        match self {
            Self::Keep => {}
            Self::Clear => *stored = None,
            Self::Set(value) => *stored = Some(value),
        }
    }

    /// For a field that always has a value: clearing it restores `default`.
    pub fn apply_or(self, stored: &mut T, default: T) {
        match self {
            Self::Keep => {}
            Self::Clear => *stored = default,
            Self::Set(value) => *stored = value,
        }
    }

    /// The new value, if the edit names the field at all.
    pub fn named(self) -> Option<Option<T>> {
        match self {
            Self::Keep => None,
            Self::Clear => Some(None),
            Self::Set(value) => Some(Some(value)),
        }
    }

    pub fn is_keep(&self) -> bool {
        matches!(self, Self::Keep)
    }
}

impl<T: Field> Field for Patch<T> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        T::parse(value).map(Self::Set)
    }

    fn schema() -> Value {
        Option::<T>::schema()
    }

    fn absent() -> Option<Self> {
        Some(Self::Keep)
    }

    fn null() -> Option<Self> {
        Some(Self::Clear)
    }
}

/// A field that an edit may leave out but not clear, and that a new thing must have.
pub struct Needed<T, const IS_NEW: bool>(pub Option<T>);

impl<T: Field, const IS_NEW: bool> Field for Needed<T, IS_NEW> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        T::parse(value).map(|value| Self(Some(value)))
    }

    fn schema() -> Value {
        T::schema()
    }

    fn absent() -> Option<Self> {
        (!IS_NEW).then_some(Self(None))
    }

    fn null() -> Option<Self> {
        None
    }
}
