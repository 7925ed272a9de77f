//! Lintel's Worker. `rules` decides, in plain Rust that is tested natively; `runtime` binds it to workerd.
#![cfg(target_arch = "wasm32")]

mod runtime;
