use clap::Parser;
use std::process::ExitCode;

/// Left alone, glibc learns to keep freed blocks of up to 32 MB for each thread, and a burst of uploads would stay in
/// memory for good.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the call takes two numbers, and only tunes the allocator")]
fn give_back_large_blocks() {
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20) };
}

#[tokio::main]
async fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    give_back_large_blocks();
    match lintel_origin::cli::Command::parse().run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lintel: {error:#}");
            ExitCode::FAILURE
        }
    }
}
