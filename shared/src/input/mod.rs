//! Request input, parsed once at the boundary.
//!
//! Serde stops at the first error, while a reply must name every failing field. So a body is declared with
//! [`input!`](crate::input!), and each field's type supplies both its rule and its JSON Schema.

mod account;
mod edits;
mod fields;
pub mod json;

pub use account::{Accepted, Email, NewPassword, Phone, SixDigits};
pub use edits::{Needed, Patch};
pub use fields::{Cut, Digits, Filled, Flag, Int, JsonObject, List, Slug, Text, refuse_nul};
pub use serde_json::Value;

use crate::error::{ApiError, FieldError};
use serde_json::{Map, json};

pub trait Field: Sized {
    /// The error continues a sentence that starts with the field's name.
    fn parse(value: &Value) -> Result<Self, String>;

    fn schema() -> Value;

    /// The value of a field that was left out; `None` makes it required.
    fn absent() -> Option<Self> {
        None
    }

    fn null() -> Option<Self> {
        Self::absent()
    }
}

pub trait Input: Sized {
    fn from_object(object: &Map<String, Value>) -> Result<Self, ApiError>;

    fn schema() -> Value;
}

/// An object within a body.
pub struct Nested<T>(pub T);

impl<T: Input> Field for Nested<T> {
    fn parse(value: &Value) -> Result<Self, String> {
        let object = value.as_object().ok_or("must be an object")?;
        T::from_object(object).map(Self).map_err(|error| format!("is not valid: {}", error.message))
    }

    fn schema() -> Value {
        T::schema()
    }
}

fn camel_case(rust_name: &str) -> impl Iterator<Item = char> + Clone {
    let name = rust_name.trim_start_matches("r#");
    let previous = std::iter::once(' ').chain(name.chars());
    name.chars()
        .zip(previous)
        .filter(|(letter, _)| *letter != '_')
        .map(|(letter, previous)| if previous == '_' { letter.to_ascii_uppercase() } else { letter })
}

/// What is wrong with leaving a field out, with what it should have been.
pub fn required<T: Field>() -> String {
    T::parse(&Value::Null).err().map_or("is required".into(), |rule| format!("is required, and {rule}"))
}

#[doc(hidden)]
pub fn read_field<T: Field>(object: &Map<String, Value>, rust_name: &str, errors: &mut Vec<FieldError>) -> Option<T> {
    let name = camel_case(rust_name);
    let parsed = match object.iter().find(|(key, _)| key.chars().eq(name.clone())) {
        None => T::absent().ok_or_else(required::<T>),
        Some((_, Value::Null)) => T::null().ok_or_else(|| "must not be null".into()),
        Some((_, value)) => T::parse(value),
    };
    parsed.map_err(|problem| errors.push(FieldError::new(&name.collect::<String>(), &problem))).ok()
}

#[doc(hidden)]
pub fn object_schema(fields: &[(&str, Value, bool)]) -> Value {
    let name = |field: &(&str, Value, bool)| camel_case(field.0).collect::<String>();
    let properties: Map<_, _> = fields.iter().map(|field| (name(field), field.1.clone())).collect();
    let required: Vec<_> = fields.iter().filter(|field| field.2).map(name).collect();
    json!({ "type": "object", "properties": properties, "required": required })
}

/// Declares a request body or query. Its fields are camelCase on the wire, and unknown ones are ignored.
#[macro_export]
macro_rules! input {
    ($(#[$meta:meta])* $vis:vis struct $name:ident $(<const $flag:ident: bool>)? { $($field:ident: $type:ty),+ $(,)? }) => {
        $(#[$meta])*
        $vis struct $name $(<const $flag: bool>)? { $(pub $field: $type),+ }

        impl $(<const $flag: bool>)? $crate::input::Input for $name $(<$flag>)? {
            fn from_object(
                object: &::serde_json::Map<String, ::serde_json::Value>,
            ) -> ::std::result::Result<Self, $crate::error::ApiError> {
                let mut errors = Vec::new();
                match ($($crate::input::read_field::<$type>(object, stringify!($field), &mut errors),)+) {
                    ($(Some($field),)+) => Ok(Self { $($field),+ }),
                    _ => Err($crate::error::ApiError::invalid_fields(errors)),
                }
            }

            fn schema() -> ::serde_json::Value {
                use $crate::input::Field;
                $crate::input::object_schema(&[
                    $((stringify!($field), <$type as Field>::schema(), <$type as Field>::absent().is_none())),+
                ])
            }
        }
    };
}

/// Declares a field that is one of a few fixed words.
#[macro_export]
macro_rules! choice {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($variant:ident = $word:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, ::serde::Serialize, ::serde::Deserialize)]
        $vis enum $name { $(#[serde(rename = $word)] $variant),+ }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn as_str(self) -> &'static str {
                match self { $(Self::$variant => $word),+ }
            }

            pub fn from_word(word: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.as_str() == word)
            }
        }

        impl $crate::input::Field for $name {
            fn parse(value: &::serde_json::Value) -> ::std::result::Result<Self, String> {
                value.as_str().and_then(Self::from_word).ok_or_else(|| format!("must be one of {}", [$($word),+].join(", ")))
            }

            fn schema() -> ::serde_json::Value {
                ::serde_json::json!({ "type": "string", "enum": [$($word),+] })
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::input! {
        #[derive(Debug)]
        struct Sample { display_name: Text<1, 3>, age: Option<Int<0, 9>>, bio: Patch<Text<0, 5>> }
    }

    fn parse(body: &str) -> Result<Sample, ApiError> {
        json::strict(body.as_bytes())
    }

    #[test]
    fn every_failing_field_is_named_at_once() {
        let error = parse(r#"{"age": "7", "bio": "a\u0000"}"#).unwrap_err();
        let named: Vec<_> = error.details["fields"].as_array().unwrap().iter().map(|field| &field["field"]).collect();
        assert_eq!(named, ["displayName", "age", "bio"]);
    }

    #[test]
    fn lengths_count_characters() {
        assert_eq!(&*parse(r#"{"displayName": "é😀ü"}"#).unwrap().display_name, "é😀ü");
        assert!(parse(r#"{"displayName": "abcd"}"#).is_err());
    }

    #[test]
    fn null_clears_and_absence_keeps() {
        let cleared = parse(r#"{"displayName": "a", "bio": null, "age": null, "other": 1}"#).unwrap();
        assert_eq!((cleared.bio, cleared.age), (Patch::Clear, None));
        assert_eq!(parse(r#"{"displayName": "a"}"#).unwrap().bio, Patch::Keep);
    }
}
