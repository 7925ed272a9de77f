fn main() {
    // Both are embedded by macros, which cannot tell Cargo about files that are added later.
    println!("cargo::rerun-if-changed=../migrations");
    if cfg!(feature = "embed-assets") || std::env::var("PROFILE").is_ok_and(|profile| profile == "release") {
        println!("cargo::rerun-if-changed=../web/dist");
    }
    if !std::path::Path::new("../web/dist").exists() {
        println!("cargo::error=web/dist is missing. Run `scripts/build web` first.");
    }
}
