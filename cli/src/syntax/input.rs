//! The bytes of a script as UTF-8, with their places. It reads no further than it must, so another
//! program can hold a conversation through a pipe.

use crate::error::{Error, Place, Result, refuse};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{BufRead, BufReader, ErrorKind, Read};

/// The longest script that is read.
pub const MAX_BYTES: u64 = 1 << 28;

pub struct Input<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Box<[u8]>,
    next: usize,
    end: usize,
    total: u64,
    previous: u8,
    pub place: Place,
}

impl<'a> Input<'a> {
    pub fn new(source: impl Read + 'a) -> Result<Self> {
        let mut source = BufReader::new(source);
        // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
        let encoding = match source.fill_buf()? {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
                return refuse("this is UTF-32 or no text; save it as UTF-8");
            }
            [0, ..] => Some(UTF_16BE),
            [_, 0, ..] => Some(UTF_16LE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        let source =
            Box::new(decoder.encoding(encoding).utf8_passthru(true).strip_bom(true).build(source));
        Ok(Self::with_buffer(source, 1 << 16))
    }

    pub fn of_text(text: &'a str) -> Self {
        Self::with_buffer(Box::new(text.as_bytes()), text.len().clamp(1, 1 << 16))
    }

    fn with_buffer(source: Box<dyn Read + 'a>, size: usize) -> Self {
        let (buffer, place) = (vec![0; size].into(), Place { line: 1, column: 1 });
        Self { source, buffer, next: 0, end: 0, total: 0, previous: 0, place }
    }

    #[inline]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        if self.next == self.end {
            self.fill()?;
        }
        Ok((self.next < self.end).then(|| self.buffer[self.next]))
    }

    #[cold]
    fn fill(&mut self) -> Result<()> {
        self.end = loop {
            match self.source.read(&mut self.buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        (self.next, self.total) = (0, self.total + self.end as u64);
        if self.total > MAX_BYTES {
            Err(Error::fatal(format_args!("a script may have at most {} MiB", MAX_BYTES >> 20)))
        } else {
            Ok(())
        }
    }

    /// The next byte, if there is one and it is `wanted`.
    #[inline]
    pub fn take_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Result<Option<u8>> {
        let Some(byte) = self.peek()?.filter(|&byte| wanted(byte)) else { return Ok(None) };
        self.next += 1;
        match (std::mem::replace(&mut self.previous, byte), byte) {
            (b'\r', b'\n') | (_, 0x80..0xc0) => {}
            (_, b'\r' | b'\n') => self.place = Place { line: self.place.line + 1, column: 1 },
            _ => self.place.column += 1,
        }
        Ok(Some(byte))
    }
}
