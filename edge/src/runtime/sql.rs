//! An object's SQLite database. The library's own cursor lets an error in the middle of the rows escape uncaught.

use super::js::{self, Fallible};
use lintel_shared::bounded::Bounded;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use worker::js_sys::Array;
use worker::{SqlStorage, State};

/// A database up to this size is checked in well under a second.
const QUICKLY_CHECKED_BYTES: usize = 64 << 20;
const REOPENED_WITHIN_MS: i64 = 60_000;

#[wasm_bindgen]
extern "C" {
    type Database;
    type Cursor;

    #[wasm_bindgen(method, catch, variadic)]
    fn exec(this: &Database, query: &str, values: &Array) -> Result<Cursor, JsValue>;

    #[wasm_bindgen(method, catch, js_name = toArray)]
    fn to_array(this: &Cursor) -> Result<Array, JsValue>;
}

#[derive(Clone)]
pub struct Sql(SqlStorage);

pub struct Row(JsValue);

impl Row {
    pub fn value(&self, column: &str) -> JsValue {
        js::property(&self.0, column)
    }

    pub fn text(&self, column: &str) -> String {
        self.value(column).as_string().unwrap_or_default()
    }

    pub fn number(&self, column: &str) -> i64 {
        self.value(column).as_f64().unwrap_or_default() as i64
    }
}

/// Integers pass through JavaScript's 53 bits.
pub fn number(value: i64) -> JsValue {
    (value as f64).into()
}

impl Sql {
    pub fn of(state: &State) -> Self {
        Self(state.storage().sql())
    }

    pub fn rows(&self, query: &str, values: &[JsValue]) -> Fallible<Vec<Row>> {
        let database: &Database = self.0.as_ref().unchecked_ref();
        Ok(database.exec(query, &values.iter().collect())?.to_array()?.iter().map(Row).collect())
    }

    pub fn row(&self, query: &str, values: &[JsValue]) -> Fallible<Option<Row>> {
        Ok(self.rows(query, values)?.pop())
    }

    pub fn run(&self, query: &str, values: &[JsValue]) -> Fallible<()> {
        self.rows(query, values).map(drop)
    }

    /// For an object that is starting. A write that meets damage cannot be caught: it ends the object. So a large
    /// database, which takes long to check, is checked when its object has started twice within a minute.
    pub fn is_damaged(&self, state: &State) -> bool {
        thread_local!(static OPENED_AT: RefCell<Bounded<String, i64>> = RefCell::new(Bounded::new(64)));
        let is_due = self.0.database_size() <= QUICKLY_CHECKED_BYTES
            || OPENED_AT.with_borrow_mut(|opened| {
                let id = state.id().to_string();
                let is_again = opened.get(&id).is_some_and(|at| js::now() - *at < REOPENED_WITHIN_MS);
                if is_again {
                    opened.remove(&id)
                } else {
                    opened.insert(id, js::now())
                };
                is_again
            });
        is_due
            && match self.row("PRAGMA quick_check(1)", &[]) {
                Ok(verdict) => verdict.is_some_and(|row| row.text("quick_check") != "ok"),
                Err(failure) => failure.is_damage(),
            }
    }
}
