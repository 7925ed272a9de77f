//! The typed fields that an operator gives a profile type.

use kernel::prelude::*;
use lintel_shared::input::{Field, Int, List, Nested};
use serde_json::Value;

const DEFAULT_TEXT_LENGTH: i32 = 200;
const LONGEST_TEXT: i32 = 5000;

choice! {
    #[derive(schemars::JsonSchema)]
    pub enum FieldType { Text = "text", Integer = "integer", Boolean = "boolean", Choice = "choice" }
}

/// The name of a field or a capability, which clients use as a key.
pub struct Key(pub String);

impl Field for Key {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let is_key = |name: &&str| {
            name.len() <= 40
                && name.starts_with(|first: char| first.is_ascii_alphabetic())
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        let name = value.as_str().map(str::trim).filter(is_key);
        name.map(|name| Self(name.into()))
            .ok_or_else(|| problem("key", "must be a letter and then up to 39 letters, digits or underscores"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^[a-zA-Z][a-zA-Z0-9_]{0,39}$" })
    }
}

type Bound = Option<Int<{ i32::MIN }, { i32::MAX }>>;

input! {
    struct Definition {
        name: Key,
        label: Filled<100>,
        r#type: FieldType,
        required: Option<bool>,
        public: Option<bool>,
        min: Bound,
        max: Bound,
        options: Option<List<Filled<100>, 200>>,
    }
}

reply! {
    #[derive(serde::Deserialize)]
    pub struct ProfileField {
        pub name: String,
        label: String,
        r#type: FieldType,
        pub required: bool,
        pub public: bool,
        /// Of a number, or of a text's length.
        min: Option<i32>,
        max: Option<i32>,
        options: Vec<String>,
    }
}

impl Field for ProfileField {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let Nested::<Definition>(given) = Nested::parse(value)?;
        let field = Self {
            name: given.name.0,
            label: given.label.0,
            r#type: given.r#type,
            required: given.required.unwrap_or(false),
            public: given.public.unwrap_or(false),
            min: given.min.map(|min| min.0),
            max: given.max.map(|max| max.0),
            options: given.options.into_iter().flat_map(|list| list.0).map(|option| option.0).collect(),
        };
        match field.r#type {
            _ if field.range().is_empty() => Err(problem("min-above-max", "must not have a min above its max")),
            FieldType::Choice if field.options.is_empty() => {
                Err(problem("no-options", "must have options, since it is a choice"))
            }
            FieldType::Text if *field.range().end() > LONGEST_TEXT => {
                Err(problem("max-too-high", format!("must have a max of at most {LONGEST_TEXT}"))
                    .with("max", LONGEST_TEXT))
            }
            _ => Ok(field),
        }
    }

    fn schema() -> Value {
        Nested::<Definition>::schema()
    }
}

impl ProfileField {
    fn range(&self) -> std::ops::RangeInclusive<i32> {
        match self.r#type {
            FieldType::Text => self.min.unwrap_or(1)..=self.max.unwrap_or(DEFAULT_TEXT_LENGTH),
            _ => self.min.unwrap_or(i32::MIN)..=self.max.unwrap_or(i32::MAX),
        }
    }

    /// The value to store. Null and blank text are no answer.
    pub fn check(&self, value: &Value) -> Result<Option<Value>, Problem> {
        if value.is_null() || value.as_str().is_some_and(|text| text.trim().is_empty()) {
            return Ok(None);
        }
        let (min, max) = self.range().into_inner();
        let fits = |size: f64| size.fract() == 0.0 && (f64::from(min)..=f64::from(max)).contains(&size);
        let text = value.as_str().map(str::trim);
        let answer = match self.r#type {
            FieldType::Boolean => bool::parse(value).map(Value::from),
            FieldType::Integer => {
                let number = value.as_f64().filter(|number| fits(*number));
                number.map(|number| json!(number as i32)).ok_or_else(|| Problem::whole_number(min, max))
            }
            FieldType::Text => {
                let text = text.filter(|text| fits(text.chars().count() as f64));
                text.map(Value::from).ok_or_else(|| {
                    problem("length", format!("must be text of {min} to {max} characters")).between(min, max)
                })
            }
            FieldType::Choice => {
                let option = text.filter(|text| self.options.iter().any(|option| option == text));
                option.map(Value::from).ok_or_else(|| Problem::one_of(&self.options))
            }
        };
        answer.map(Some)
    }
}
