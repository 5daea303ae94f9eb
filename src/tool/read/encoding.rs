//! The one place where bytes become text.

use std::io::{self, Cursor, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The bytes that may show the encoding, and the lines of them that the detector is given: it is slow.
const SAMPLE_BYTES: u64 = 4 << 20;
const SAMPLE_LINES: usize = 100;

/// The source as UTF-8. Its byte order mark says what it is in, or else `chardetng` does.
pub fn decoder<R: Read>(mut source: R) -> io::Result<impl Read + use<R>> {
    let mut sample = Vec::new();
    source.by_ref().take(SAMPLE_BYTES).read_to_end(&mut sample)?;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = sample.split_inclusive(|byte| b"\r\n".contains(byte));
    for line in lines.filter(|line| !line.is_ascii()).take(SAMPLE_LINES) {
        detector.feed(line, false);
    }
    // A Western domain favours Windows-1252 where there is as little to go by as a µ or a £.
    let encoding = detector.guess(Some(b"de"), Utf8Detection::Allow);
    // No domain keeps it from taking "µm,µs" for Big5.
    let encoding = if encoding == encoding_rs::BIG5 { encoding_rs::WINDOWS_1252 } else { encoding };
    let whole = Cursor::new(sample).chain(source);
    Ok(DecodeReaderBytesBuilder::new()
        .encoding(Some(encoding))
        .bom_override(true)
        .strip_bom(true)
        .build(whole))
}

pub fn decode(bytes: &[u8]) -> String {
    decoder(bytes).and_then(io::read_to_string).unwrap_or_default()
}
