//! Field types of general use.

use super::{Field, Problem, problem};
use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use serde_json::{Map, Value, json};
use std::ops::Deref;
use uuid::Uuid;

fn has_nul() -> Problem {
    problem("nul-character", "must not contain a NUL character")
}

/// Any string that PostgreSQL can store.
impl Field for String {
    fn parse(value: &Value) -> Result<Self, Problem> {
        match value.as_str() {
            None => Err(Problem::not_text()),
            Some(text) if text.contains('\0') => Err(has_nul()),
            Some(text) => Ok(text.into()),
        }
    }

    fn schema() -> Value {
        json!({ "type": "string" })
    }
}

/// Text of `MIN` to `MAX` characters.
#[derive(Debug, Clone, PartialEq)]
pub struct Text<const MIN: usize, const MAX: usize>(pub String);

impl<const MIN: usize, const MAX: usize> Field for Text<MIN, MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let text = String::parse(value)?;
        match text.chars().count() {
            length if (MIN..=MAX).contains(&length) => Ok(Self(text)),
            _ if MIN == MAX => {
                Err(problem("exact-length", format!("must be exactly {MIN} characters")).with("length", MIN))
            }
            _ if MIN == 0 => Err(problem("too-long", format!("must be at most {MAX} characters")).with("max", MAX)),
            _ => Err(problem("length", format!("must be {MIN} to {MAX} characters")).between(MIN, MAX)),
        }
    }

    fn schema() -> Value {
        json!({ "type": "string", "minLength": MIN, "maxLength": MAX })
    }
}

impl<const MIN: usize, const MAX: usize> Deref for Text<MIN, MAX> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// Text in a beacon. Refusing it would lose a visit, so NULs are dropped and the excess is cut.
#[derive(Debug, Clone, PartialEq)]
pub struct Cut<const MAX: usize>(pub String);

impl<const MAX: usize> Cut<MAX> {
    pub fn new(text: &str) -> Self {
        if text.len() <= MAX && !text.contains('\0') {
            return Self(text.into());
        }
        Self(text.chars().filter(|letter| *letter != '\0').take(MAX).collect())
    }
}

impl<const MAX: usize> Field for Cut<MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        value.as_str().map(Self::new).ok_or_else(Problem::not_text)
    }

    fn schema() -> Value {
        json!({ "type": "string", "description": format!("Cut to {MAX} characters.") })
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Int<const MIN: i32, const MAX: i32>(pub i32);

impl<const MIN: i32, const MAX: i32> Field for Int<MIN, MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        value
            .as_f64()
            .filter(|number| number.fract() == 0.0 && (f64::from(MIN)..=f64::from(MAX)).contains(number))
            .map(|number| Self(number as i32))
            .ok_or_else(|| Problem::whole_number(MIN, MAX))
    }

    fn schema() -> Value {
        json!({ "type": "integer", "minimum": MIN, "maximum": MAX })
    }
}

/// A whole number in a query string.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Digits<const MIN: i32, const MAX: i32>(pub i32);

impl<const MIN: i32, const MAX: i32> Field for Digits<MIN, MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let number = value.as_str().and_then(|digits| digits.trim().parse::<i32>().ok());
        Int::<MIN, MAX>::parse(&json!(number)).map(|number| Self(number.0))
    }

    fn schema() -> Value {
        Int::<MIN, MAX>::schema()
    }
}

impl Field for bool {
    fn parse(value: &Value) -> Result<Self, Problem> {
        value.as_bool().ok_or_else(|| problem("not-boolean", "must be true or false"))
    }

    fn schema() -> Value {
        json!({ "type": "boolean" })
    }
}

/// `true` or `false` in a query string.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Flag(pub bool);

impl Field for Flag {
    fn parse(value: &Value) -> Result<Self, Problem> {
        bool::parse(&json!(value.as_str().and_then(|word| word.parse::<bool>().ok()))).map(Self)
    }

    fn schema() -> Value {
        bool::schema()
    }
}

/// Trimmed text of 1 to `MAX` characters.
#[derive(Debug, Clone, PartialEq)]
pub struct Filled<const MAX: usize>(pub String);

impl<const MAX: usize> Field for Filled<MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        Text::<1, MAX>::parse(&String::parse(value)?.trim().into()).map(|text| Self(text.0))
    }

    fn schema() -> Value {
        Text::<1, MAX>::schema()
    }
}

/// A name that the operator chooses, and that goes into paths.
#[derive(Debug, Clone, PartialEq)]
pub struct Slug(pub String);

impl Slug {
    pub fn fits(name: &str) -> bool {
        (1..=40).contains(&name.len()) && name.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-'))
    }
}

impl Field for Slug {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let name = value.as_str().map(|name| name.trim().to_lowercase()).filter(|name| Self::fits(name));
        name.map(Self).ok_or_else(|| problem("slug", "must be 1 to 40 of a-z, 0-9, dash and underscore"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^[a-zA-Z0-9_-]{1,40}$" })
    }
}

/// A list of at most `MAX` items.
#[derive(Debug, Clone, PartialEq)]
pub struct List<T, const MAX: usize>(pub Vec<T>);

impl<T: Field, const MAX: usize> Field for List<T, MAX> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        if value.as_array().is_some_and(|items| items.len() > MAX) {
            return Err(problem("too-many", format!("must have at most {MAX} items")).with("max", MAX));
        }
        Vec::parse(value).map(Self)
    }

    fn schema() -> Value {
        json!({ "type": "array", "items": T::schema(), "maxItems": MAX })
    }
}

impl Field for Uuid {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let hyphenated = value.as_str().filter(|text| text.len() == 36);
        hyphenated.and_then(|text| text.parse().ok()).ok_or_else(|| problem("uuid", "must be a UUID"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "format": "uuid" })
    }
}

fn has_four_digit_year(date: &impl Datelike) -> bool {
    (1000..=9999).contains(&date.year())
}

impl Field for NaiveDate {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let date = value.as_str().and_then(|text| text.parse().ok()).filter(has_four_digit_year);
        date.ok_or_else(|| problem("date", "must be a date in the form YYYY-MM-DD"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "format": "date" })
    }
}

/// ISO 8601. Seconds or the whole time may be left out, and no offset means UTC.
impl Field for DateTime<Utc> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let text = value.as_str().unwrap_or_default();
        let with_offset = text.parse().or_else(|_| DateTime::parse_from_str(text, "%FT%R%#z"));
        let without_offset = || {
            text.parse()
                .or_else(|_| NaiveDateTime::parse_from_str(text, "%FT%R"))
                .or_else(|_| text.parse().map(|date: NaiveDate| date.and_time(NaiveTime::MIN)))
                .map(|time| time.and_utc())
        };
        let time = with_offset.map(|time| time.to_utc()).or_else(|_| without_offset());
        time.ok()
            .filter(has_four_digit_year)
            .ok_or_else(|| problem("time", "must be a time such as 2026-05-01T18:00:00Z"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "format": "date-time" })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct JsonObject(pub Map<String, Value>);

fn holds_nul(value: &Value) -> bool {
    match value {
        Value::String(text) => text.contains('\0'),
        Value::Array(items) => items.iter().any(holds_nul),
        Value::Object(object) => object.iter().any(|(key, value)| key.contains('\0') || holds_nul(value)),
        _ => false,
    }
}

/// PostgreSQL cannot store one.
pub fn refuse_nul(value: &Value) -> Result<(), Problem> {
    if holds_nul(value) { Err(has_nul()) } else { Ok(()) }
}

impl Field for JsonObject {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let object = value.as_object().ok_or_else(Problem::not_object)?;
        refuse_nul(value).map(|()| Self(object.clone()))
    }

    fn schema() -> Value {
        json!({ "type": "object", "additionalProperties": true })
    }
}

impl<T: Field> Field for Vec<T> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let items = value.as_array().ok_or_else(|| problem("not-list", "must be a list"))?.iter().zip(1..);
        items.map(|(item, place)| T::parse(item).map_err(|problem| problem.in_item(place, item))).collect()
    }

    fn schema() -> Value {
        json!({ "type": "array", "items": T::schema() })
    }
}

impl<T: Field> Field for Option<T> {
    fn parse(value: &Value) -> Result<Self, Problem> {
        T::parse(value).map(Some)
    }

    fn schema() -> Value {
        let mut schema = T::schema();
        schema["type"] = json!([schema["type"], "null"]);
        if let Some(Value::Array(words)) = schema.get_mut("enum") {
            words.push(Value::Null);
        }
        schema
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_in_the_usual_iso_forms() {
        let expected: DateTime<Utc> = "2026-05-01T00:00:00Z".parse().unwrap();
        for form in [
            "2026-05-01T00:00:00.000Z",
            "2026-05-01T02:00:00+02:00",
            "2026-05-01T02:00+02:00",
            "2026-05-01T00:00Z",
            "2026-05-01T00:00",
            "2026-05-01",
        ] {
            assert_eq!(<DateTime<Utc> as Field>::parse(&json!(form)), Ok(expected), "{form}");
        }
        for form in ["01/05/2026", "2026-02-30", "+200000-01-01", ""] {
            assert!(<DateTime<Utc> as Field>::parse(&json!(form)).is_err(), "{form}");
        }
    }
}
