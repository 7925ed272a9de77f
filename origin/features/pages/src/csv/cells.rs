//! From cells, as a spreadsheet writes them in any language, to a link's fields.

use super::sheet::{Column, Row};
use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Utc};
use lintel_shared::choice;
use lintel_shared::error::ApiError;
use lintel_shared::input::{Field, Problem, problem};
use serde_json::{Map, Value, json};

const YES: &str = "true yes y 1 x on wahr ja vrai oui verdadero verdadeiro sí si sim vero waar prawda pravda истина да \
                   doğru sant sand sann tosi igaz";
const NO: &str = "false no n 0 off falsch nein faux non falso não onwaar nee fałsz nepravda ложь нет yanlış yanliş \
                  falskt falsk usann epätosi hamis";

fn unreadable() -> Problem {
    problem("cell-date", "is not a date such as 2026-05-01 or 2026-05-01 18:00")
}

pub fn ambiguous() -> Problem {
    problem(
        "cell-ambiguous-date",
        "could have its day or its month first. Choose an order of dates, or write 2026-05-01",
    )
}

choice! {
    pub enum DateOrder { DayFirst = "dmy", MonthFirst = "mdy" }
}

/// A date's three numbers and its separator, and what follows it.
fn split_date(text: &str) -> Option<([u32; 3], char, &str)> {
    let (date, time) = text.split_once([' ', 'T']).unwrap_or((text, ""));
    let separator = date.chars().find(|letter| "/.-".contains(*letter))?;
    let numbers = date
        .trim_end_matches([',', '.'])
        .split(separator)
        .map(|number| number.parse().ok())
        .collect::<Option<Vec<_>>>()?;
    Some((numbers.try_into().ok()?, separator, time))
}

impl DateOrder {
    fn of(text: &str) -> Option<Self> {
        match split_date(text)? {
            ([(32..), ..], ..) => None,
            ([(13..), ..], ..) | (_, '.', _) => Some(Self::DayFirst),
            ([_, (13..), _], ..) => Some(Self::MonthFirst),
            _ => None,
        }
    }

    /// One date that can be read only one way settles them all.
    pub fn shown_by<'a>(dates: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut orders = dates.filter_map(Self::of);
        orders.next().filter(|first| orders.all(|other| other == *first))
    }
}

/// The date that the text starts with, and the rest.
fn date(text: &str, order: Option<DateOrder>) -> Result<(NaiveDate, &str), Problem> {
    let in_words =
        ["%d-%b-%Y", "%d %B %Y", "%B %d, %Y"].iter().find_map(|form| NaiveDate::parse_and_remainder(text, form).ok());
    let (year, month, day, rest) = match (in_words, split_date(text)) {
        (Some((date, rest)), _) => (date.year().unsigned_abs(), date.month(), date.day(), rest),
        (_, Some(([first, second, third], _, rest))) => match order.or(DateOrder::of(text)) {
            _ if first > 31 => (first, second, third, rest),
            Some(DateOrder::DayFirst) => (third, second, first, rest),
            None if first != second => return Err(ambiguous()),
            _ => (third, first, second, rest),
        },
        _ => return Err(unreadable()),
    };
    let year = if year < 100 { year + 2000 } else { year };
    let date = NaiveDate::from_ymd_opt(year as i32, month, day).filter(|_| (1000..=9999).contains(&year));
    Ok((date.ok_or_else(unreadable)?, rest))
}

/// With no offset it is UTC.
fn time(text: &str, order: Option<DateOrder>) -> Result<DateTime<Utc>, Problem> {
    let text = text.trim_end_matches(" UTC");
    if let Ok(time) = <DateTime<Utc> as Field>::parse(&text.replacen(' ', "T", 1).into()) {
        return Ok(time);
    }
    let (date, clock) = date(text, order)?;
    let clock = clock.replace(char::is_whitespace, "");
    let clock = ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S%p", "%I:%M%p"]
        .iter()
        .find_map(|form| NaiveTime::parse_from_str(&clock, form).ok())
        .or(clock.is_empty().then_some(NaiveTime::MIN));
    clock.map(|clock| date.and_time(clock).and_utc()).ok_or_else(unreadable)
}

fn flag(text: &str) -> Result<bool, Problem> {
    let word = text.trim_end_matches(".0").to_lowercase();
    let is_in = |words: &str| words.split(' ').any(|known| known == word);
    if is_in(YES) || is_in(NO) { Ok(is_in(YES)) } else { Err(problem("cell-flag", "is neither true nor false")) }
}

/// The body that would add this row's link.
pub fn fields(row: &Row, dates: Option<DateOrder>) -> Result<Map<String, Value>, ApiError> {
    if row.overflows {
        let message = "The row has more cells than the header. Put quotes around text that holds the separator";
        return Err(ApiError::new(400, "creator.links.import_overflow", message));
    }
    if let Some(column) = [Column::Title, Column::Url].into_iter().find(|column| row.cell(*column).is_none()) {
        return Err(ApiError::invalid(column.as_str(), problem("required", "is empty")));
    }
    let mut fields = Map::new();
    for (column, text) in Column::ALL.iter().filter_map(|column| Some((column, row.cell(*column)?))) {
        let value = match column {
            Column::Active => flag(text).map(Value::from),
            Column::Start | Column::End => time(text, dates).map(|time| json!(time)),

            _ => Ok(text.into()),
        };
        let quoted = |flaw: Problem| Problem { phrase: format!("\"{text}\" {flaw}"), ..flaw }.with("text", text);
        fields.insert(column.as_str().into(), value.map_err(|flaw| ApiError::invalid(column.as_str(), quoted(flaw)))?);
    }
    fields.insert("isSocial".into(), row.cell(Column::Platform).is_some().into());
    Ok(fields)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_read_in_each_usual_form_and_never_guessed() {
        let expected: DateTime<Utc> = "2026-05-21T18:00:00Z".parse().unwrap();
        for form in [
            "2026-05-21 18:00",
            "2026/05/21 18:00:00",
            "21.05.2026 18:00",
            "5/21/26 6:00 PM",
            "21/05/2026 18:00",
            "21-May-26 18:00",
        ] {
            assert_eq!(time(form, None), Ok(expected), "{form}");
        }
        assert_eq!(time("01/02/2026", None), Err(ambiguous()));
        let order = DateOrder::shown_by(["01/02/2026", "13/02/2026"].into_iter());
        assert_eq!(time("01/02/2026", order).unwrap().date_naive().to_string(), "2026-02-01");
    }
}
