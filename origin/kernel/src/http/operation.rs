//! Reads what a handler takes and gives from its signature, so the OpenAPI documents cannot drift from the code.

use super::caller::Caller;
use super::extract::{Body, Client, Id, Ids, Query, Segment};
use super::reply::{Created, Data, Done, NoContent, Raw, Saved, WithHeader};
use crate::app::App;
use crate::error::Result;
use lintel_shared::input::Input;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Value, json};

#[derive(Default)]
pub struct Operation {
    pub has_uuid_parameter: bool,
    pub is_saved: bool,
    /// Object schemas, whose properties are the query's parameters.
    pub queries: Vec<Value>,
    /// A media type and a schema.
    pub body: Option<(&'static str, Value)>,
    /// Each status with its envelope's schema, or null for no body. A reply outside the envelope has none.
    pub successes: Vec<(u16, Value)>,
    /// The request headers that it reads, each with its meaning.
    pub headers: Vec<(&'static str, &'static str)>,
}

pub trait Describe {
    fn describe(_operation: &mut Operation, _schemas: &mut SchemaGenerator) {}
}

impl Describe for App {}
impl Describe for Caller {}
impl Describe for Client {}
impl Describe for Segment {}
impl Describe for Raw {}

impl Describe for Id {
    fn describe(operation: &mut Operation, _: &mut SchemaGenerator) {
        operation.has_uuid_parameter = true;
    }
}

impl Describe for Ids {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        Id::describe(operation, schemas);
    }
}

impl Describe for NoContent {
    fn describe(operation: &mut Operation, _: &mut SchemaGenerator) {
        operation.successes.push((204, Value::Null));
    }
}

impl<T: Input> Describe for Query<T> {
    fn describe(operation: &mut Operation, _: &mut SchemaGenerator) {
        operation.queries.push(T::schema());
    }
}

impl<T: Input> Describe for Body<T> {
    fn describe(operation: &mut Operation, _: &mut SchemaGenerator) {
        operation.body = Some(("application/json", T::schema()));
    }
}

pub fn envelope(data: schemars::Schema) -> Value {
    let properties = json!({ "success": { "type": "boolean", "const": true }, "data": data });
    json!({ "type": "object", "properties": properties, "required": ["success", "data"] })
}

impl<T: JsonSchema> Describe for Data<T> {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        operation.successes.push((200, envelope(schemas.subschema_for::<T>())));
    }
}

impl<T: JsonSchema> Describe for Created<T> {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        operation.successes.push((201, envelope(schemas.subschema_for::<T>())));
    }
}

impl Describe for Done {
    fn describe(operation: &mut Operation, _: &mut SchemaGenerator) {
        let properties = json!({ "success": { "type": "boolean", "const": true } });
        operation.successes.push((200, json!({ "type": "object", "properties": properties, "required": ["success"] })));
    }
}

impl<T: Describe> Describe for WithHeader<T> {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        T::describe(operation, schemas);
    }
}

impl<T: Describe> Describe for Saved<T> {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        operation.is_saved = true;
        T::describe(operation, schemas);
    }
}

impl<T: Describe> Describe for Result<T> {
    fn describe(operation: &mut Operation, schemas: &mut SchemaGenerator) {
        T::describe(operation, schemas);
    }
}

/// An async function whose arguments and result all describe themselves.
pub trait Described<Arguments> {
    fn operation(schemas: &mut SchemaGenerator) -> Operation;
}

macro_rules! described {
    ($(($($argument:ident),*))+) => {$(
        impl<F, Reply, $($argument: Describe),*> Described<($($argument,)*)> for F
        where
            F: FnOnce($($argument),*) -> Reply,
            Reply: Future<Output: Describe>,
        {
            fn operation(schemas: &mut SchemaGenerator) -> Operation {
                let mut operation = Operation::default();
                $($argument::describe(&mut operation, schemas);)*
                <Reply::Output>::describe(&mut operation, schemas);
                operation
            }
        }
    )+};
}

described!(()(A)(A, B)(A, B, C)(A, B, C, D)(A, B, C, D, E));
