pub fn bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the system has a source of randomness");
    bytes
}

/// Without 0, O, 1 and I, which people mix up.
pub const LEGIBLE: &[u8] = b"ABCDEFGHJKLMNPQRSTUVWXYZ23456789";

pub fn text(alphabet: &[u8], length: usize) -> String {
    // With 64 bits to each letter, the bias of the remainder is beyond measuring.
    (0..length).map(|_| char::from(alphabet[(u64::from_le_bytes(bytes()) % alphabet.len() as u64) as usize])).collect()
}
