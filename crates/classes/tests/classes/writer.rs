//! Writes class files and jars that no compiler would.

use std::fs;
use std::io::Write;
use std::path::Path;

use jbraid_classes::flags::{PUBLIC, STATIC};
use zip::write::{SimpleFileOptions, ZipWriter};

pub const RETURN: u8 = 177;

pub struct ClassWriter {
    pub version: [u16; 2],
    pub flags: u16,
    name: String,
    names: [u16; 2],
    pool: Vec<Vec<u8>>,
    fields: Vec<Vec<u8>>,
    methods: Vec<Vec<u8>>,
    bootstraps: Vec<Vec<u8>>,
}

impl ClassWriter {
    pub fn new(name: &str) -> ClassWriter {
        ClassWriter::extending(name, "java/lang/Object")
    }

    pub fn extending(name: &str, parent: &str) -> ClassWriter {
        let [pool, fields, methods, bootstraps] = Default::default();
        let (version, flags, name, names) = ([0, 61], PUBLIC, name.into(), [0, 0]);
        let mut it = ClassWriter { version, flags, name, names, pool, fields, methods, bootstraps };
        it.names = [it.class(&it.name.clone()), it.class(parent)];
        it
    }

    pub fn field(mut self, flags: u16, name: &str, descriptor: &str) -> ClassWriter {
        let field = words(&[flags, self.text(name), self.text(descriptor), 0]);
        self.fields.push(field);
        self
    }

    pub fn method(mut self, flags: u16, name: &str, descriptor: &str, code: &[u8]) -> ClassWriter {
        let mut method = words(&[flags, self.text(name), self.text(descriptor)]);
        let code = [words(&[9, 9]), sized(code), words(&[0, 0])].concat();
        method.extend(table(&[[words(&[self.text("Code")]), sized(&code)].concat()]));
        self.methods.push(method);
        self
    }

    /// Adds `static void run()`.
    pub fn running(self, code: &[u8]) -> ClassWriter {
        self.method(STATIC, "run", "()V", code)
    }

    /// Returns the new entry's index, as do the others that add to a table.
    pub fn entry(&mut self, tag: &[u8], operands: &[u16]) -> u16 {
        self.pool.push([tag, &words(operands)].concat());
        self.pool.len() as u16
    }

    pub fn text(&mut self, text: &str) -> u16 {
        self.entry(&[&[1], &words(&[text.len() as u16])[..], text.as_bytes()].concat(), &[])
    }

    pub fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.entry(&[7], &[name])
    }

    pub fn name_and_type(&mut self, name: &str, descriptor: &str) -> u16 {
        let texts = [self.text(name), self.text(descriptor)];
        self.entry(&[12], &texts)
    }

    pub fn bootstrap(&mut self, [class, name, descriptor]: [&str; 3], arguments: &[u16]) -> u16 {
        let parts = [self.class(class), self.name_and_type(name, descriptor)];
        let method = self.entry(&[10], &parts);
        let head = [self.entry(&[15, 6], &[method]), arguments.len() as u16];
        self.bootstraps.push(words(&[&head, arguments].concat()));
        self.bootstraps.len() as u16 - 1
    }

    pub fn bytes(mut self) -> Vec<u8> {
        let name = self.text("BootstrapMethods");
        let bootstraps = [words(&[name]), sized(&table(&self.bootstraps))].concat();
        let [minor, major] = self.version;
        let head = words(&[0xCAFE, 0xBABE, minor, major, self.pool.len() as u16 + 1]);
        let class = words(&[self.flags, self.names[0], self.names[1], 0]);
        let (fields, methods) = (table(&self.fields), table(&self.methods));
        [head, self.pool.concat(), class, fields, methods, table(&[bootstraps])].concat()
    }

    pub fn save(self, folder: &Path) {
        let path = folder.join(format!("{}.class", self.name));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, self.bytes()).unwrap();
    }
}

pub fn write_jar(path: &Path, entries: &[(&str, &[u8])]) {
    let mut jar = ZipWriter::new(fs::File::create(path).unwrap());
    for (name, bytes) in entries {
        jar.start_file(*name, SimpleFileOptions::default()).unwrap();
        jar.write_all(bytes).unwrap();
    }
    jar.finish().unwrap();
}

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

fn table(rows: &[Vec<u8>]) -> Vec<u8> {
    [words(&[rows.len() as u16]), rows.concat()].concat()
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_be_bytes(), bytes].concat()
}
