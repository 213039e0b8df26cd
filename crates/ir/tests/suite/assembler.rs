//! Writes class `T` with one method `m` from raw bytecode, for what `javac` never produces.

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use jbraid_classes::Classes;
use tempfile::TempDir;

use crate::java::{jdks, load};

#[rustfmt::skip]
pub mod opcode {
    pub const NOP: u8 = 0x00; pub const ACONST_NULL: u8 = 0x01; pub const ICONST_0: u8 = 0x03;
    pub const LCONST_0: u8 = 0x09; pub const FCONST_0: u8 = 0x0b; pub const BIPUSH: u8 = 0x10;
    pub const ILOAD: u8 = 0x15; pub const LLOAD: u8 = 0x16; pub const ALOAD: u8 = 0x19;
    pub const IALOAD: u8 = 0x2e; pub const ISTORE: u8 = 0x36; pub const LSTORE: u8 = 0x37;
    pub const ASTORE: u8 = 0x3a; pub const POP: u8 = 0x57; pub const DUP: u8 = 0x59;
    pub const ISUB: u8 = 0x64; pub const IREM: u8 = 0x70; pub const IINC: u8 = 0x84;
    pub const I2B: u8 = 0x91; pub const IFEQ: u8 = 0x99; pub const IF_ICMPLT: u8 = 0xa1;
    pub const GOTO: u8 = 0xa7; pub const JSR: u8 = 0xa8; pub const RET: u8 = 0xa9;
    pub const IRETURN: u8 = 0xac; pub const ARETURN: u8 = 0xb0; pub const RETURN: u8 = 0xb1;
    pub const INVOKEVIRTUAL: u8 = 0xb6; pub const INVOKESPECIAL: u8 = 0xb7; pub const NEW: u8 = 0xbb;
    pub const ATHROW: u8 = 0xbf; pub const MONITORENTER: u8 = 0xc2; pub const MONITOREXIT: u8 = 0xc3;
    pub const WIDE: u8 = 0xc4;
}

/// Entries of the constant pool.
pub const OBJECT: u8 = 4;
pub const OBJECT_CONSTRUCTOR: u8 = 8;
pub const OBJECT_FINALIZE: u8 = 11;

#[derive(Clone)]
pub struct Assembly {
    pub version: u16,
    /// A constructor, in place of the static method `m`.
    pub is_constructor: bool,
    pub descriptor: &'static str,
    pub max_stack: u16,
    pub max_locals: u16,
    pub code: Vec<u8>,
    /// Start, end, target and class, as in a class file.
    pub handlers: Vec<[u16; 4]>,
    /// The content of a `StackMapTable`.
    pub stack_map: Option<Vec<u8>>,
}

impl Assembly {
    /// The class is old enough to have subroutines and no stack maps.
    pub fn new(descriptor: &'static str, code: &[u8]) -> Assembly {
        Assembly {
            version: 49,
            is_constructor: false,
            descriptor,
            max_stack: 8,
            max_locals: 300,
            code: code.to_vec(),
            handlers: Vec::new(),
            stack_map: None,
        }
    }

    /// The folder must outlive the classes.
    pub fn load(&self) -> (Classes, TempDir) {
        static JDK: LazyLock<PathBuf> = LazyLock::new(|| jdks().remove(0));
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("T.class"), self.bytes()).unwrap();
        (load(&JDK, &[folder.path()]), folder)
    }

    fn bytes(&self) -> Vec<u8> {
        let text = |it: &str| [&[1], &words(&[it.len() as u16])[..], it.as_bytes()].concat();
        let entry = |tag: u8, indices: &[u16]| [vec![tag], words(indices)].concat();
        let pool = [
            text("T"),
            entry(7, &[1]),
            text("java/lang/Object"),
            entry(7, &[3]),
            text("<init>"),
            text("()V"),
            entry(12, &[5, 6]),
            entry(10, &[4, 7]),
            text("finalize"),
            entry(12, &[9, 6]),
            entry(10, &[4, 10]),
            text("m"),
            text(self.descriptor),
            text("Code"),
            text("StackMapTable"),
        ];
        let sized = |content: &[u8]| [&(content.len() as u32).to_be_bytes(), content].concat();
        let code = [
            words(&[self.max_stack, self.max_locals]),
            sized(&self.code),
            words(&[self.handlers.len() as u16]),
            words(self.handlers.as_flattened()),
            self.stack_map.as_ref().map_or(words(&[0]), |it| [words(&[1, 15]), sized(it)].concat()),
        ];
        let (flags, name) = if self.is_constructor { (1, 5) } else { (9, 12) };
        [
            words(&[0xcafe, 0xbabe, 0, self.version, pool.len() as u16 + 1]),
            pool.concat(),
            words(&[0x21, 2, 4, 0, 0, 1, flags, name, 13, 1, 14]),
            sized(&code.concat()),
            words(&[0]),
        ]
        .concat()
    }
}

fn words(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|it| it.to_be_bytes()).collect()
}
