//! From a file's bytes to its text.

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE};
use lintel_shared::input::{Field, Problem, Value, problem};
use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850};

/// Excel's "CSV (MS-DOS)" in Western Europe and in America, which the web's encodings lack.
const DOS_850: Charset = Charset::Dos("IBM850", &DECODING_TABLE_CP850);
const DOS_437: Charset = Charset::Dos("IBM437", &DECODING_TABLE_CP437);

#[derive(Clone, Copy)]
pub enum Charset {
    Web(&'static Encoding),
    Dos(&'static str, &'static [char; 128]),
}

impl Charset {
    fn name(self) -> &'static str {
        match self {
            Self::Web(encoding) => encoding.name(),
            Self::Dos(name, _) => name,
        }
    }

    /// The text, and whether some bytes were not valid.
    fn decode(self, bytes: &[u8]) -> (String, bool) {
        match self {
            Self::Web(encoding) => {
                let (text, _, is_broken) = encoding.decode(bytes);
                (text.into_owned(), is_broken)
            }
            Self::Dos(_, table) => (oem_cp::decode_string_complete_table(bytes, table), false),
        }
    }
}

impl Field for Charset {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let label = value.as_str().unwrap_or_default().trim().to_ascii_lowercase();
        match label.trim_start_matches("ibm").trim_start_matches("cp").trim_start_matches('-') {
            "850" => Ok(DOS_850),
            "437" => Ok(DOS_437),
            _ => Encoding::for_label_no_replacement(label.as_bytes())
                .map(Self::Web)
                .ok_or_else(|| problem("encoding", "must name an encoding, such as utf-8, windows-1252 or shift_jis")),
        }
    }

    fn schema() -> Value {
        String::schema()
    }
}

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
    pub is_guess: bool,
}

/// URLs are ASCII, so half of their bytes in UTF-16 are zero, and always the same half.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |first| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    (even.max(odd) * 8 > bytes.len()).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// One stray byte must not make every accent of a UTF-8 file be read in a code page.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let accents =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii()).count();
    accents >= 3 * bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// Whether nothing stands where no one would type it, such as a sign or a capital in the middle of a word.
fn reads_as_latin(text: &str) -> bool {
    let letters: Vec<_> = std::iter::once(' ').chain(text.chars()).chain([' ']).collect();
    letters.array_windows().all(|&[before, letter, after]| match letter {
        '\0'..='\x7f' | '’' | '‘' | '´' | '–' | '—' | '…' | '·' | '•' | '×' | '®' | '™' | '\u{a0}' | '\u{ad}' => {
            true
        }
        '‚' | '„' | 'ƒ' | '†' | '‡' | 'ˆ' | '‰' | '¤' => !before.is_alphabetic(),
        'À'..='\u{24f}' => !(letter.is_uppercase() && before.is_lowercase()),
        '\u{80}'..='\u{9f}' | '─'..='▟' | char::REPLACEMENT_CHARACTER => false,
        'ª' | 'º' | 'µ' => !(before.is_alphabetic() && after.is_alphabetic()),
        _ if letter.is_alphabetic() => !before.is_ascii_alphabetic() && !after.is_ascii_alphabetic(),
        _ => !(before.is_alphabetic() && after.is_alphabetic()),
    })
}

/// The detector knows only the web's encodings, less Mac Roman. So Excel's two other formats are tried where its guess
/// gives nonsense among Latin letters, and a file's line endings say which comes first.
fn guess(bytes: &[u8]) -> Charset {
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    let detected = Charset::Web(detector.guess(None, false));
    let (text, is_broken) = detected.decode(bytes);
    let is_foreign = |letter: &char| letter.is_alphabetic() && *letter > '\u{24f}';
    let letters: Vec<_> = text.chars().collect();
    let has_foreign_word = letters.array_windows().any(|pair: &[char; 2]| pair.iter().all(is_foreign));
    if has_foreign_word && !is_broken {
        return detected;
    }
    let mac = Charset::Web(MACINTOSH);
    let [first, second] = if text.contains("\r\n") { [DOS_850, mac] } else { [mac, DOS_850] };
    [detected, first, second].into_iter().find(|charset| reads_as_latin(&charset.decode(bytes).0)).unwrap_or(detected)
}

pub fn decode(bytes: &[u8], named: Option<Charset>) -> Result<Decoded, Problem> {
    if [&b"PK\x03\x04"[..], b"\xd0\xcf\x11\xe0"].iter().any(|magic| bytes.starts_with(magic)) {
        return Err(problem("workbook", "This is a workbook. Save it as CSV first"));
    }
    if [b"\xff\xfe\0\0", b"\0\0\xfe\xff"].iter().any(|mark| bytes.starts_with(*mark)) {
        return Err(problem("utf-32", "This file is in UTF-32. Save it as UTF-8 first"));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| Charset::Web(encoding));
    let evident = || unmarked_utf16(bytes).or_else(|| is_mostly_utf8(bytes).then_some(UTF_8)).map(Charset::Web);
    let known = marked.or(named).or_else(evident);
    let encoding = known.unwrap_or_else(|| guess(bytes));
    let (text, is_broken) = encoding.decode(bytes);
    if is_broken {
        let line = text.lines().take_while(|line| !line.contains(char::REPLACEMENT_CHARACTER)).count() + 1;
        let phrase = format!("Line {line} is not valid {}. Mend it, or name the file's encoding", encoding.name());
        return Err(problem("wrong-encoding", phrase).with("line", line).with("encoding", encoding.name()));
    }
    // Files that were joined have marks inside, and DOS ends one with Ctrl-Z.
    let text =
        text.trim_end_matches(['\0', '\u{1a}']).replace('\u{feff}', "").replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, encoding: encoding.name(), is_guess: known.is_none() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn excels_dos_and_mac_formats_are_told_from_the_code_pages() {
        let files: [(&[u8], &str); 7] = [
            (b"title,url\r\nCaf\x82 M\x81ller,a.example\r\n", "Café Müller"),
            (b"title,url\r\nM\xa3sica en espa\xa4ol,a.example\r\n", "Música en español"),
            (b"title,url\rCaf\x8e B\x8ackerei,a.example\r", "Café Bäckerei"),
            (b"title,url\r\nCaf\xe9 \x96 Ana\x92s,a.example\r\n", "Café – Ana’s"),
            (b"title,url\r\n\x93New\x94 \x95 5\x80,a.example\r\n", "“New” • 5€"),
            (b"title,url\r\nNa\x9ae nov\xe1 p\xedsni\xe8ka p\xf8\xedb\xech,a.example\r\n", "Naše nová písnička příběh"),
            (b"title,url\r\n\xcc\xee\xe9 \xec\xe0\xe3\xe0\xe7\xe8\xed,a.example\r\n", "Мой магазин"),
        ];
        for (file, title) in files {
            assert_eq!(decode(file, None).unwrap().text, format!("title,url\n{title},a.example\n"));
        }
    }

    #[test]
    fn a_stray_byte_in_utf8_is_named_and_not_taken_for_a_code_page() {
        let file = ["title,url\nCafé déjà,a.example\nB".as_bytes(), b"\xe9,b.example"].concat();
        assert!(decode(&file, None).is_err_and(|cause| cause.phrase.starts_with("Line 3 is not valid UTF-8")));
    }
}
