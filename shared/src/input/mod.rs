//! Request input, parsed once at the boundary.
//!
//! Serde stops at the first error, while a reply must name every failing field. So a body is declared with
//! [`input!`](crate::input!), and each field's type supplies both its rule and its JSON Schema.

mod account;
mod edits;
mod fields;
pub mod json;
mod problem;

pub use account::{Accepted, Email, NewPassword, Phone, SixDigits};
pub use edits::{Needed, Patch};
pub use fields::{Cut, Digits, Filled, Flag, Int, JsonObject, List, Slug, Text, refuse_nul};
pub use problem::{Problem, problem};
pub use serde_json::Value;

use crate::error::{ApiError, FieldError};
use serde_json::{Map, json};

pub trait Field: Sized {
    fn parse(value: &Value) -> Result<Self, Problem>;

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
    /// Fails with every field that is at fault.
    fn read(object: &Map<String, Value>) -> Result<Self, Vec<FieldError>>;

    fn from_object(object: &Map<String, Value>) -> Result<Self, ApiError> {
        Self::read(object).map_err(ApiError::invalid_fields)
    }

    fn schema() -> Value;
}

/// An object within a body.
pub struct Nested<T>(pub T);

impl<T: Input> Field for Nested<T> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let object = value.as_object().ok_or_else(Problem::not_object)?;
        T::read(object).map(Self).map_err(|errors| {
            let messages = errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>().join("; ");
            let phrase = format!("is not valid: {messages}");
            match errors.into_iter().next() {
                Some(FieldError { field, code, params, .. }) => Problem { code, phrase, params }.with("field", field),
                None => problem("invalid", phrase),
            }
        })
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
pub fn required<T: Field>() -> Problem {
    let rule = T::parse(&Value::Null).err();
    rule.map_or_else(Problem::required, |rule| problem("required", format!("is required, and {rule}")))
}

#[doc(hidden)]
pub fn read_field<T: Field>(object: &Map<String, Value>, rust_name: &str, errors: &mut Vec<FieldError>) -> Option<T> {
    let name = camel_case(rust_name);
    let parsed = match object.iter().find(|(key, _)| key.chars().eq(name.clone())) {
        None => T::absent().ok_or_else(required::<T>),
        Some((_, Value::Null)) => T::null().ok_or_else(|| problem("required", "must not be null")),
        Some((_, value)) => T::parse(value),
    };
    parsed.map_err(|problem| errors.push(FieldError::new(&name.collect::<String>(), problem))).ok()
}

#[doc(hidden)]
pub fn object_schema(fields: &[(&str, Value, bool)], included: Option<Value>) -> Value {
    let name = |field: &(&str, Value, bool)| camel_case(field.0).collect::<String>();
    let mut properties: Map<_, _> = fields.iter().map(|field| (name(field), field.1.clone())).collect();
    let mut required: Vec<Value> = fields.iter().filter(|field| field.2).map(|field| name(field).into()).collect();
    if let Some(included) = included {
        properties.extend(included["properties"].as_object().cloned().unwrap_or_default());
        required.extend(included["required"].as_array().cloned().unwrap_or_default());
    }
    json!({ "type": "object", "properties": properties, "required": required })
}

/// Declares a request body or query. Its fields are camelCase on the wire, and unknown ones are ignored.
/// A last field written `..name: Other` reads the fields of another input from the same object.
#[macro_export]
macro_rules! input {
    (
        $(#[$meta:meta])* $vis:vis struct $name:ident $(<const $flag:ident: bool>)?
        { $($field:ident: $type:ty),+ $(, ..$rest:ident: $rest_type:ty)? $(,)? }
    ) => {
        $(#[$meta])*
        $vis struct $name $(<const $flag: bool>)? { $(pub $field: $type),+ $(, pub $rest: $rest_type)? }

        impl $(<const $flag: bool>)? $crate::input::Input for $name $(<$flag>)? {
            fn read(
                object: &::serde_json::Map<String, ::serde_json::Value>,
            ) -> ::std::result::Result<Self, Vec<$crate::error::FieldError>> {
                let mut errors = Vec::new();
                match (
                    $($crate::input::read_field::<$type>(object, stringify!($field), &mut errors),)+
                    $(<$rest_type as $crate::input::Input>::read(object).map_err(|more| errors.extend(more)).ok(),)?
                ) {
                    ($(Some($field),)+ $(Some($rest),)?) => Ok(Self { $($field,)+ $($rest)? }),
                    _ => Err(errors),
                }
            }

            fn schema() -> ::serde_json::Value {
                use $crate::input::Field;
                $crate::input::object_schema(
                    &[$((stringify!($field), <$type as Field>::schema(), <$type as Field>::absent().is_none())),+],
                    None $(.or(Some(<$rest_type as $crate::input::Input>::schema())))?,
                )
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
            fn parse(value: &::serde_json::Value) -> ::std::result::Result<Self, $crate::input::Problem> {
                value.as_str().and_then(Self::from_word).ok_or_else(|| $crate::input::Problem::one_of(&[$($word),+]))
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
    fn a_problem_has_a_code_and_the_figures_of_its_text() {
        crate::input! {
            #[derive(Debug)]
            struct Inner { age: Int<0, 9> }
        }
        crate::input! {
            struct Outer { emails: Vec<Email>, people: Vec<Nested<Inner>>, ..rest: Inner }
        }
        let body = br#"{"emails": ["a@b.co", "b"], "people": [{"age": 10}]}"#;
        let fields = json::strict::<Outer>(body).err().unwrap().details["fields"].clone();
        let told = |at: usize| (fields[at]["code"].as_str().unwrap(), fields[at]["params"].clone());
        assert_eq!(told(0), ("email", json!({ "item": 2, "text": "b" })));
        assert_eq!(told(1), ("whole-number", json!({ "item": 1, "field": "age", "min": 0, "max": 9 })));
        assert_eq!(told(2), ("required", json!({})));
        assert_eq!(fields[0]["message"], "emails item 2 must be an email address");

        let Outer { emails, people, rest } = json::strict(br#"{"emails": [], "people": [], "age": 3}"#).unwrap();
        assert_eq!((emails.len(), people.len(), rest.age), (0, 0, Int(3)));
        assert_eq!(Outer::schema()["required"], json!(["emails", "people", "age"]));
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
