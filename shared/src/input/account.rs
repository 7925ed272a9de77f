//! Field types that carry the rules of an account.

use super::{Field, Problem, Text, problem};
use serde_json::{Value, json};
use std::ops::Deref;

/// Trimmed and in lower case, so that one mailbox is one account.
#[derive(Debug, Clone, PartialEq)]
pub struct Email(String);

impl Email {
    pub fn new(typed: &str) -> Option<Self> {
        let address = typed.trim().to_lowercase();
        let (mailbox, domain) = address.split_once('@')?;
        let is_atom = |atom: &str| {
            !atom.is_empty() && atom.chars().all(|c| c.is_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c))
        };
        let is_label = |label: &str| {
            (1..=63).contains(&label.len())
                && label.trim_matches('-') == label
                && label.chars().all(|c| c.is_alphanumeric() || c == '-')
        };
        let (_, top_level) = domain.rsplit_once('.')?;
        let valid = address.len() <= 254
            && mailbox.len() <= 64
            && mailbox.split('.').all(is_atom)
            && domain.split('.').all(is_label)
            && top_level.len() > 1
            && top_level.starts_with(char::is_alphabetic);
        valid.then_some(Self(address))
    }

    pub fn domain(&self) -> &str {
        self.0.split_once('@').map_or("", |(_, domain)| domain)
    }
}

impl Deref for Email {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Field for Email {
    fn parse(value: &Value) -> Result<Self, Problem> {
        value.as_str().and_then(Self::new).ok_or_else(|| problem("email", "must be an email address"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "format": "email", "maxLength": 254 })
    }
}

/// A password that meets the policy. It has no `Debug`, so it cannot slip into a log.
pub struct NewPassword(pub String);

impl Field for NewPassword {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let Text::<8, 128>(password) = Text::parse(value)?;
        let classes = [char::is_uppercase, char::is_lowercase, char::is_numeric];
        if !classes.iter().all(|class| password.contains(*class)) {
            return Err(problem("weak-password", "must contain an upper-case letter, a lower-case letter and a digit"));
        }
        Ok(Self(password))
    }

    fn schema() -> Value {
        let description = "With an upper-case letter, a lower-case letter and a digit.";
        json!({ "type": "string", "minLength": 8, "maxLength": 128, "description": description })
    }
}

/// A number in E.164 form.
#[derive(Debug, Clone, PartialEq)]
pub struct Phone(pub String);

impl Field for Phone {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let number = value.as_str().unwrap_or_default().trim();
        let digits = number.strip_prefix('+').unwrap_or_default();
        if !(8..=15).contains(&digits.len()) || digits.starts_with('0') || !digits.bytes().all(|b| b.is_ascii_digit()) {
            return Err(problem("phone", "must be a plus sign, the country code and the number, such as +15551234567"));
        }
        Ok(Self(number.into()))
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^\\+[1-9][0-9]{7,14}$" })
    }
}

/// A one-time code.
pub struct SixDigits(pub String);

impl Field for SixDigits {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let code = value.as_str().filter(|code| code.len() == 6 && code.bytes().all(|byte| byte.is_ascii_digit()));
        code.map(|code| Self(code.into())).ok_or_else(|| problem("six-digits", "must be a string of six digits"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^[0-9]{6}$" })
    }
}

/// A box that has to be ticked.
pub struct Accepted;

impl Field for Accepted {
    fn parse(value: &Value) -> Result<Self, Problem> {
        if *value == true { Ok(Self) } else { Err(problem("not-accepted", "must be true")) }
    }

    fn schema() -> Value {
        json!({ "type": "boolean", "const": true })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_is_normalised() {
        assert_eq!(Email::new(" Ana@Example.COM ").as_deref(), Some("ana@example.com"));
        assert_eq!(Email::new("o'neil+x@münchen.de").as_deref(), Some("o'neil+x@münchen.de"));
    }

    #[test]
    fn what_could_break_a_mail_header_is_no_address() {
        for typed in ["a", "a@b", "a@@b.co", "a b@c.de", "a@b.co\r\nBcc: x", "a..b@c.de", "<a@b.co>", "a@1.2.3.44"] {
            assert_eq!(Email::new(typed), None, "{typed}");
        }
    }
}
