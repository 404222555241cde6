//! Undoes gzip piece by piece, so that memory does not grow with the body.

use std::io::{self, BufRead, Read};

use bytes::{Buf, Bytes};
use flate2::bufread::GzDecoder;

const PIECE: usize = 32 << 10;

/// What a decoder has for its reader.
pub(super) enum Output {
    Data(Bytes),
    NeedsInput,
    End,
}

/// The input that has come so far. It asks for more by failing with `WouldBlock`.
#[derive(Default)]
struct Compressed {
    bytes: Bytes,
    has_ended: bool,
}

impl BufRead for Compressed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.bytes.is_empty() && !self.has_ended {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        Ok(&self.bytes)
    }

    fn consume(&mut self, count: usize) {
        self.bytes.advance(count);
    }
}

impl Read for Compressed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// One layer of gzip, which may have several members.
#[derive(Default)]
pub(super) struct Gunzip {
    /// The input while no member is being read.
    between: Compressed,
    member: Option<Box<GzDecoder<Compressed>>>,
}

impl Gunzip {
    /// Gives the next input, or `None` at its end, after [`Output::NeedsInput`].
    pub(super) fn feed(&mut self, bytes: Option<Bytes>) {
        let input = match &mut self.member {
            Some(member) => member.get_mut(),
            None => &mut self.between,
        };
        input.has_ended = bytes.is_none();
        input.bytes = bytes.unwrap_or_default();
    }

    pub(super) fn next(&mut self) -> io::Result<Output> {
        loop {
            let Some(member) = &mut self.member else {
                // Scripts often print a line end after the last member, and tape formats add zeros.
                let is_padding = |byte: &&u8| byte.is_ascii_whitespace() || **byte == 0;
                let padding = self.between.bytes.iter().take_while(is_padding).count();
                self.between.consume(padding);
                match (self.between.bytes.is_empty(), self.between.has_ended) {
                    (true, true) => return Ok(Output::End),
                    (true, false) => return Ok(Output::NeedsInput),
                    (false, _) => {}
                }
                self.member = Some(Box::new(GzDecoder::new(std::mem::take(&mut self.between))));
                continue;
            };
            let mut piece = vec![0; PIECE];
            match member.read(&mut piece) {
                Ok(0) => {
                    self.between = std::mem::take(member.get_mut());
                    self.member = None;
                }
                Ok(count) => {
                    piece.truncate(count);
                    return Ok(Output::Data(piece.into()));
                }
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    return Ok(Output::NeedsInput);
                }
                Err(error) => return Err(error),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::{Compression, write::GzEncoder};

    use super::*;

    fn gunzip(input: &[u8], piece: usize) -> io::Result<Vec<u8>> {
        let (mut layer, mut pieces, mut all) = (Gunzip::default(), input.chunks(piece), Vec::new());
        loop {
            match layer.next()? {
                Output::Data(bytes) => all.extend(bytes),
                Output::NeedsInput => layer.feed(pieces.next().map(Bytes::copy_from_slice)),
                Output::End => return Ok(all),
            }
        }
    }

    #[test]
    fn the_input_may_be_split_anywhere_but_not_cut_short() {
        let text = "a line of the report\n".repeat(5000);
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(text.as_bytes()).unwrap();
        let member = encoder.finish().unwrap();
        let two = [&member[..], &member, b"\r\n"].concat();
        for piece in [1, 7, 100, two.len()] {
            assert!(gunzip(&two, piece).unwrap() == text.repeat(2).as_bytes());
        }
        for length in 1..member.len() {
            assert!(gunzip(&member[..length], 50).is_err(), "{length}");
        }
        assert!(gunzip(&[&member[..], b"junk"].concat(), 50).is_err());
    }
}
