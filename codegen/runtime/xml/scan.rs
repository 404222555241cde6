//! Searches over a few bytes. Names, values and indentation are so short that calling `memchr` or
//! `memcmp` would cost more than the search.

/// Compares two names.
#[inline(always)]
pub(crate) fn is_same(left: &[u8], right: &[u8]) -> bool {
    fn ends<const N: usize>(name: &[u8]) -> Option<(&[u8; N], &[u8; N])> {
        name.first_chunk().zip(name.last_chunk())
    }
    match left.len() {
        length if length != right.len() => false,
        4..=8 => ends::<4>(left) == ends(right),
        9..=16 => ends::<8>(left) == ends(right),
        2..=3 => ends::<2>(left) == ends(right),
        _ => left == right,
    }
}

/// Whether an element's name can begin with the first of these bytes.
#[inline(always)]
pub(super) fn begins_name(bytes: &[u8]) -> bool {
    matches!(bytes, [b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80..=0xFF, ..])
}

/// The bytes after any white space.
#[inline(always)]
pub(super) fn after_space(mut bytes: &[u8]) -> &[u8] {
    if let [b'<', ..] = bytes {
        return bytes;
    }
    if let [b'\n', rest @ ..] = bytes {
        bytes = rest;
        while let Some(rest) = bytes.strip_prefix(b"    ") {
            bytes = rest;
        }
    }
    bytes.trim_ascii_start()
}

/// The index of the first byte of a block that is wanted.
#[inline(always)]
fn find(block: &[u8; 16], is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    // In this form it compiles to vector comparisons.
    let mut marks = [0; 16];
    for (mark, &byte) in marks.iter_mut().zip(block) {
        *mark = u8::from(is_wanted(byte)).wrapping_neg();
    }
    let marks = u128::from_le_bytes(marks);
    (marks != 0).then(|| marks.trailing_zeros() as usize / 8)
}

/// Where the first `<`, `&` or carriage return is: the end of text that can be taken as it is.
#[inline(always)]
pub(super) fn plain_length(bytes: &[u8]) -> Option<usize> {
    if let Some(start) = bytes.first_chunk::<48>() {
        for (index, block) in start.as_chunks().0.iter().enumerate() {
            if let Some(at) = find(block, |byte| {
                (byte == b'<') | (byte == b'&') | (byte == b'\r')
            }) {
                return Some(index * 16 + at);
            }
        }
    }
    memchr::memchr3(b'<', b'&', b'\r', bytes)
}

/// The length of the name with which the bytes begin. Any byte that is not ASCII may be in it.
#[inline(always)]
pub(super) fn name_length(bytes: &[u8]) -> usize {
    let is_end = |byte: u8| {
        let is_letter = (byte | 0x20).wrapping_sub(b'a') < 26;
        // These are `-`, `.`, the digits and `:`.
        let is_inner = (byte.wrapping_sub(b'-') < 14) & (byte != b'/');
        !(is_letter | is_inner | (byte == b'_') | !byte.is_ascii())
    };
    let (blocks, rest) = bytes.as_chunks();
    for (index, block) in blocks.iter().enumerate() {
        if let Some(at) = find(block, is_end) {
            return index * 16 + at;
        }
    }
    let end = rest.iter().position(|&byte| is_end(byte));
    blocks.len() * 16 + end.unwrap_or(rest.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_text_ends_at_the_first_special_byte_among_any_others() {
        let is_special = |byte: &u8| b"<&\r".contains(byte);
        for (filler, special) in (0..=u8::MAX).flat_map(|byte| b"<&\r".map(|end| (byte, end))) {
            for (length, at) in [9, 48, 60]
                .into_iter()
                .flat_map(|n| (0..n).map(move |at| (n, at)))
            {
                let mut bytes = vec![filler; length];
                bytes[at] = special;
                assert_eq!(plain_length(&bytes), bytes.iter().position(is_special));
            }
        }
        assert_eq!(plain_length(&[b'a'; 50]), None);
    }

    #[test]
    fn names_differ_by_any_one_byte_or_by_length() {
        for length in 0..40 {
            let name = vec![b'a'; length];
            assert!(is_same(&name, &name.clone()));
            assert!(!is_same(&name, &vec![b'a'; length + 1]));
            for at in 0..length {
                let mut other = name.clone();
                other[at] = b'b';
                assert!(!is_same(&name, &other), "{at} of {length}");
            }
        }
    }

    #[test]
    fn a_name_ends_at_the_first_byte_that_no_name_has() {
        for (length, byte) in (1..40).flat_map(|n| (0..=u8::MAX).map(move |byte| (n, byte))) {
            let goes_on = byte.is_ascii_alphanumeric() || b"-._:".contains(&byte) || byte > 127;
            for after in ["", ">", "> and the text that comes after it"] {
                let bytes = [&vec![b'n'; length][..], &[byte], after.as_bytes()].concat();
                assert_eq!(name_length(&bytes), length + usize::from(goes_on));
            }
        }
    }

    #[test]
    fn any_indentation_is_passed_over() {
        for space in [
            "",
            " ",
            "\n",
            "\n    ",
            "\n      ",
            "\r\n\t",
            "\n    \n    ",
        ] {
            assert_eq!(after_space(format!("{space}<a> ").as_bytes()), b"<a> ");
            assert_eq!(after_space(space.as_bytes()), b"");
        }
    }
}
