//! Has glibc give freed memory back. Left alone, it keeps what a burst of uploads or reports took, for each thread.
#![expect(unsafe_code, reason = "these calls take only numbers, and touch no memory that is in use")]

use std::time::Duration;

/// Above a batch of events. It would otherwise raise this to as much as 32 MB.
const OWN_MAPPING_FROM_BYTES: i32 = 1 << 20;

pub fn keep_lean() {
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, OWN_MAPPING_FROM_BYTES) };
    // Between the trims below, freed memory is used again, which saves faulting it in.
    unsafe { libc::mallopt(libc::M_TRIM_THRESHOLD, 4 * OWN_MAPPING_FROM_BYTES) };
    std::thread::spawn(|| {
        loop {
            std::thread::sleep(Duration::from_secs(1));
            unsafe { libc::malloc_trim(0) };
        }
    });
}
