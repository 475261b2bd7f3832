//! A small UTF-8 decoder, for use both at compile time and at run time.

/// Splits valid UTF-8 into its first code point and the rest. Unlike `str::chars`, this is const.
pub const fn split_code_point(text: &[u8]) -> Option<(u32, &[u8])> {
    let [first, after_first @ ..] = text else { return None };
    let mut rest = after_first;
    // Mask off the leading bits, which give the length of the sequence.
    let mut point = match *first {
        0..=0x7F => *first,
        0x80..=0xDF => *first & 0x1F,
        0xE0..=0xEF => *first & 0x0F,
        0xF0.. => *first & 0x07,
    } as u32;
    while let [next @ 0x80..=0xBF, later @ ..] = rest {
        point = point << 6 | (*next & 0x3F) as u32;
        rest = later;
    }
    Some((point, rest))
}

/// Use this instead of `str::chars`, which is inlined and costs 350 bytes for each use on an AVR.
pub fn chars(text: &str) -> Chars<'_> {
    Chars(text.as_bytes())
}

/// An iterator over the characters of valid UTF-8.
#[derive(Clone)]
pub struct Chars<'a>(pub &'a [u8]);

impl Iterator for Chars<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let point;
        (point, self.0) = split_code_point(self.0)?;
        char::from_u32(point)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_character_decodes_as_in_the_standard_library() {
        let text: std::string::String = ('\0'..=char::MAX).collect();
        assert!(super::chars(&text).eq(text.chars()));
    }
}
