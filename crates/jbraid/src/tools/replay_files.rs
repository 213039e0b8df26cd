//! Our end of the files that `jbraid.replay.Exchange` reads and writes; it describes their layout.

use jbraid_engine::{Input, InputValue, Location, Reproduction};

/// `entry` is the class, the method's name and its descriptor.
pub fn request(entry: [&str; 3], inputs: &[Input]) -> Vec<u8> {
    let mut bytes = Vec::new();
    entry.into_iter().for_each(|text| write_text(&mut bytes, text));
    bytes.extend((inputs.len() as u32).to_be_bytes());
    for input in inputs {
        write_text(&mut bytes, crate::report::type_name(&input.value));
        match &input.value {
            InputValue::Primitive(_, bits) => bytes.extend(bits.to_be_bytes()),
            InputValue::String(units) => write_units(&mut bytes, units),
        }
    }
    bytes
}

/// What was thrown, or what happened instead. `None` if the file was cut short.
pub fn response(bytes: &[u8]) -> Option<Result<Reproduction, String>> {
    let mut reader = Reader(bytes);
    if !reader.boolean()? {
        return Some(Err(reader.text()?));
    }
    let (exception, message, trace) = (reader.text()?, reader.optional_text()?, reader.text()?);
    let stack = (0..reader.number()?).map(|_| reader.frame()).collect::<Option<_>>()?;
    Some(Ok(Reproduction { exception, message, stack, trace }))
}

fn write_text(bytes: &mut Vec<u8>, text: &str) {
    write_units(bytes, &text.encode_utf16().collect::<Vec<_>>());
}

fn write_units(bytes: &mut Vec<u8>, units: &[u16]) {
    bytes.extend((units.len() as u32).to_be_bytes());
    bytes.extend(units.iter().flat_map(|unit| unit.to_be_bytes()));
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn frame(&mut self) -> Option<Location> {
        Some(Location {
            class: self.text()?,
            method: self.text()?,
            file: self.optional_text()?,
            line: Some(self.number()?).filter(|line| *line > 0),
        })
    }

    fn boolean(&mut self) -> Option<bool> {
        Some(*self.0.split_off_first()? != 0)
    }

    fn number(&mut self) -> Option<u32> {
        Some(u32::from_be_bytes(self.0.split_off(..4)?.try_into().ok()?))
    }

    fn text(&mut self) -> Option<String> {
        let length = self.number()? as usize;
        let (pairs, _) = self.0.split_off(..2 * length)?.as_chunks();
        let units: Vec<u16> = pairs.iter().copied().map(u16::from_be_bytes).collect();
        Some(String::from_utf16_lossy(&units))
    }

    fn optional_text(&mut self) -> Option<Option<String>> {
        if self.boolean()? { self.text().map(Some) } else { Some(None) }
    }
}
