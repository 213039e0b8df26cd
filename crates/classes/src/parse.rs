//! Reads class files and checks their format (JVMS 4.8).
//!
//! A file is split into its tables once, and a method's code is decoded when it is asked for. A JVM
//! rejects a class for a flaw in any part, so all of an application's class is checked at once.

mod annotations;
mod attributes;
mod bytecode;
mod declarations;
mod format;
mod frames;
mod instruction;
pub(crate) mod jacoco;
mod members;
mod pool;
mod raw;
mod reader;

use std::borrow::Cow;
use std::panic::catch_unwind;
use std::sync::Arc;

use noak::error::{DecodeError, DecodeErrorKind};
use noak::reader::attributes::BootstrapMethod;
use noak::reader::{Attribute, Class};
use rustc_hash::FxHashSet;

pub(crate) use self::attributes::{Attributes, exported_packages, providers};
pub use self::members::Declaration;
pub(crate) use self::members::{FieldDefinition, MethodHeader};
use self::pool::{Grammar, Pool};
use crate::types::OBJECT;
use crate::{Annotations, Code, LinkError, MemberRef, Origin, StackMapFrame, flags};

const OLDEST_VERSION: u16 = 45;
pub(crate) const NEWEST_VERSION: u16 = 69;
const PREVIEW_MINOR_VERSION: u16 = 0xffff;

/// The bytes of a class, and where they come from.
pub(crate) struct Found {
    pub bytes: Cow<'static, [u8]>,
    pub file: String,
    pub origin: Origin,
}

pub(crate) struct ClassFile {
    name: Arc<str>,
    /// For messages.
    pub file: Arc<str>,
    pub origin: Origin,
    tables: OwnedTables,
}

/// What a class file declares, with its methods in the file's order.
pub(crate) struct Contents {
    pub name: Arc<str>,
    pub flags: u16,
    pub version: u16,
    pub super_class: Option<Arc<str>>,
    pub interfaces: Vec<Arc<str>>,
    pub fields: Vec<FieldDefinition>,
    pub methods: Vec<MethodHeader>,
    pub attributes: Attributes,
}

type Bytes = Cow<'static, [u8]>;

self_cell::self_cell!(
    struct OwnedTables {
        owner: Bytes,
        #[covariant]
        dependent: Tables,
    }
);

struct Tables<'a> {
    class: Class<'a>,
    /// Each method's `Code` attribute.
    code: Vec<Option<Attribute<'a>>>,
    bootstraps: Vec<BootstrapMethod<'a>>,
}

/// Why a class file is malformed.
struct Flaw(String);

type Parsed<T = ()> = Result<T, Flaw>;

impl Found {
    pub fn support(name: &str, bytes: &'static [u8]) -> Found {
        let file = format!("jbraid's own {name}.class");
        Found { bytes: bytes.into(), file, origin: Origin::Support }
    }
}

impl ClassFile {
    pub fn parse(found: Found, jdk: u32) -> Result<Arc<ClassFile>, LinkError> {
        let Found { bytes, file, origin } = found;
        check_version(&bytes, &file, origin, jdk)?;
        // No input is known to make noak's reader panic here, but it does not promise that.
        let tables = catch_unwind(|| OwnedTables::try_new(bytes, |bytes| Tables::split(bytes)));
        let tables = tables.unwrap_or_else(|_| flaw("its tables are damaged"));
        let tables = tables.map_err(|flaw| flaw.in_file(&file))?;
        let split = tables.borrow_dependent();
        let name = Pool::new(split, false).class(split.class.this_class(), Grammar::Class);
        let name = name.map_err(|flaw| flaw.in_file(&file))?;
        Ok(Arc::new(ClassFile { name, file: file.into(), origin, tables }))
    }

    /// As the file has it, even for an overlay.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn contents(&self) -> Result<Contents, LinkError> {
        self.read_contents(&mut self.pool()).map_err(|flaw| flaw.in_file(&self.file))
    }

    /// The method must have code.
    pub fn code(&self, method: usize) -> Result<Code, LinkError> {
        let attribute = self.code_attribute(method);
        let code = bytecode::decode(attribute, &mut self.pool());
        let mut code = code.map_err(|flaw| flaw.in_file(&self.file))?;
        jacoco::remove_probes(&mut code, |method| self.declares_synthetic(method));
        Ok(code)
    }

    /// The method must have code.
    pub fn stack_map(&self, method: usize) -> Result<Vec<StackMapFrame>, LinkError> {
        frames::decode(self.code_attribute(method), &mut self.pool())
            .map_err(|flaw| flaw.in_file(&self.file))
    }

    pub fn declaration(&self, method: usize) -> Declaration {
        members::declaration(method, &mut self.pool()).unwrap_or_default()
    }

    fn declares_synthetic(&self, wanted: &MemberRef) -> bool {
        let mut pool = self.pool();
        let mut methods = pool.tables.class.methods().iter().flatten();
        wanted.class == self.name
            && methods.any(|it| {
                let mut is =
                    |index, text| pool.text(index, Grammar::Any).is_ok_and(|it| it == text);
                it.access_flags().bits() & flags::SYNTHETIC != 0
                    && is(it.name(), wanted.name.clone())
                    && is(it.descriptor(), wanted.descriptor.clone())
            })
    }

    pub fn annotations(&self) -> Result<Annotations, LinkError> {
        annotations::read(&mut self.pool()).map_err(|flaw| flaw.in_file(&self.file))
    }

    pub fn declarations(&self) -> Result<crate::Declarations, LinkError> {
        declarations::read(&mut self.pool()).map_err(|flaw| flaw.in_file(&self.file))
    }

    fn code_attribute(&self, method: usize) -> &Attribute<'_> {
        let attribute = self.tables.borrow_dependent().code[method].as_ref();
        attribute.expect("only a method with code has an encoded body")
    }

    fn pool(&self) -> Pool<'_> {
        Pool::new(self.tables.borrow_dependent(), self.origin == Origin::Support)
    }

    fn read_contents<'a>(&'a self, pool: &mut Pool<'a>) -> Parsed<Contents> {
        let class = &pool.tables.class;
        let flags = members::class_flags(class.access_flags().bits(), pool.version())?;
        let super_class = class.super_class().map(|it| pool.class(it, Grammar::Class));
        let super_class = super_class.transpose()?;
        require(super_class.is_some() || &*self.name == OBJECT, "it has no superclass")?;
        let is_interface = flags & flags::INTERFACE != 0;
        let extends_object = super_class.as_deref() == Some(OBJECT);
        require(
            !is_interface || extends_object,
            "an interface has a superclass other than Object",
        )?;
        let interfaces = class.interfaces().iter().map(|it| pool.class(it?, Grammar::Class));
        let interfaces = interfaces.collect::<Parsed<Vec<_>>>()?;

        if self.origin == Origin::Application {
            pool.check_all()?;
        }
        let contents = Contents {
            name: pool.class(class.this_class(), Grammar::Class)?,
            flags,
            version: pool.version(),
            super_class,
            interfaces,
            fields: members::fields(pool, is_interface)?,
            methods: members::methods(self.origin, pool, is_interface)?,
            attributes: attributes::read(pool)?,
        };
        if self.origin == Origin::Application {
            check_duplicates(&contents)?;
            format::check_class(pool)?;
            bytecode::check_all(&contents.methods, pool)?;
        }
        Ok(contents)
    }
}

impl<'a> Tables<'a> {
    fn split(bytes: &'a [u8]) -> Parsed<Tables<'a>> {
        let class = Class::new(bytes)?;
        require(class.buffer_size() == bytes.len(), "it has extra bytes at its end")?;
        let code = class.methods().iter();
        let code = code.map(|it| attributes::find(&it?.attributes(), class.pool(), "Code"));
        let code = code.collect::<Parsed<_>>()?;
        Ok(Tables { code, bootstraps: attributes::bootstraps(&class)?, class })
    }
}

/// The release of Java whose compiler writes this version of class file by default.
pub(crate) fn release_of(bytes: &[u8]) -> Option<u32> {
    let (_, major) = version_of(bytes)?;
    Some(u32::from(major.checked_sub(OLDEST_VERSION)?) + 1)
}

/// Minor and major.
fn version_of(bytes: &[u8]) -> Option<(u16, u16)> {
    let [0xCA, 0xFE, 0xBA, 0xBE, a, b, c, d, ..] = *bytes else { return None };
    Some((u16::from_be_bytes([a, b]), u16::from_be_bytes([c, d])))
}

fn check_version(bytes: &[u8], file: &str, origin: Origin, jdk: u32) -> Result<(), LinkError> {
    let Some((minor, major)) = version_of(bytes) else {
        return Err(Flaw("it does not start as a class file does".into()).in_file(file));
    };
    let unknown = || Flaw(format!("there is no version {major}.{minor}")).in_file(file);
    let needed = release_of(bytes).ok_or_else(unknown)?;
    if needed > jdk {
        return Err(LinkError::TooNew { file: file.into(), needed, jdk });
    }
    match minor {
        _ if major < 56 || origin == Origin::Jdk => Ok(()),
        0 => Ok(()),
        PREVIEW_MINOR_VERSION => Err(LinkError::Preview { file: file.into() }),
        _ => Err(unknown()),
    }
}

fn check_duplicates(class: &Contents) -> Parsed {
    let mut interfaces = FxHashSet::default();
    if let Some(name) = class.interfaces.iter().find(|name| !interfaces.insert(*name)) {
        return flaw(format!("it implements {name} twice"));
    }
    let mut fields = FxHashSet::default();
    if let Some(field) = class.fields.iter().find(|it| !fields.insert((&it.name, &it.ty))) {
        return flaw(format!("it declares the field {} twice", field.name));
    }
    let mut methods = FxHashSet::default();
    match class.methods.iter().find(|it| !methods.insert((&it.name, &it.descriptor))) {
        Some(it) => flaw(format!("it declares the method {}{} twice", it.name, it.descriptor)),
        None => Ok(()),
    }
}

#[cold]
fn flaw<T>(cause: impl Into<String>) -> Parsed<T> {
    Err(Flaw(cause.into()))
}

fn require(holds: bool, otherwise: &str) -> Parsed {
    if holds { Ok(()) } else { flaw(otherwise) }
}

impl Flaw {
    fn in_file(self, file: &str) -> LinkError {
        LinkError::Malformed { file: file.into(), cause: self.0 }
    }

    fn in_member(self, kind: &str, name: &str) -> Flaw {
        Flaw(format!("in the {kind} {name}, {}", self.0))
    }
}

impl From<DecodeError> for Flaw {
    fn from(error: DecodeError) -> Flaw {
        Flaw(match error.kind() {
            DecodeErrorKind::UnexpectedEoi => format!("it is truncated ({error})"),
            DecodeErrorKind::TagMismatch => "a constant pool entry is of the wrong kind".into(),
            _ => error.to_string(),
        })
    }
}
