//! Takes the words of the Worker's own pages from the catalogue. `page-notice-down` becomes the variable of that name.

use fluent_syntax::ast::{Entry, Message, PatternElement};

const CATALOGUE: &str = "../locales/en/page.ftl";

fn main() {
    println!("cargo::rerun-if-changed={CATALOGUE}");
    let source = std::fs::read_to_string(CATALOGUE).expect("the catalogue can be read");
    for entry in fluent_syntax::parser::parse_runtime(source.as_str()).expect("the catalogue is valid").body {
        if let Entry::Message(Message { id, value: Some(pattern), .. }) = entry
            && let [PatternElement::TextElement { value }] = pattern.elements[..]
        {
            println!("cargo::rustc-env={}={}", id.name, value.replace('&', "&amp;").replace('<', "&lt;"));
        }
    }
}
