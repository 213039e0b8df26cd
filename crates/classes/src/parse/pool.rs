//! Turns constant pool entries into checked symbols.
//!
//! Each entry is converted once for each `Pool`, so the work is linear in the size of the file
//! however often an entry is used. In support code, the names of overlays become their targets'.

use std::sync::Arc;

use noak::reader::cpool::{self, Index, Item, MethodKind};
use rustc_hash::FxHashMap;

use super::{Flaw, Parsed, Tables, flaw, require};
use crate::{
    Bootstrap, CallSite, Constant, DynamicConstant, HandleKind, InvokeKind, MemberRef,
    MethodHandle, Type, overlay_names, types,
};

/// Bounds the recursion through dynamic constants, and so ends cycles. javac nests two.
const MOST_NESTED_CONSTANTS: u32 = 16;

pub(super) struct Pool<'a> {
    pub tables: &'a Tables<'a>,
    is_support: bool,
    texts: FxHashMap<(u16, Grammar), Arc<str>>,
    strings: FxHashMap<u16, Arc<[u16]>>,
    types: FxHashMap<u16, Type>,
    arrays: FxHashMap<u16, Arc<str>>,
    slots: FxHashMap<u16, usize>,
    /// With the length of the longest chain of bootstraps that starts at it.
    bootstraps: FxHashMap<u16, (Arc<Bootstrap>, u32)>,
    nesting: u32,
    /// The longest chain among the arguments so far of the bootstrap being read.
    longest_chain: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Grammar {
    Any,
    Class,
    ClassOrArray,
    FieldName,
    MethodName,
    FieldDescriptor,
    MethodDescriptor,
}

impl<'a> Pool<'a> {
    pub fn new(tables: &'a Tables<'a>, is_support: bool) -> Pool<'a> {
        Pool {
            tables,
            is_support,
            texts: FxHashMap::default(),
            strings: FxHashMap::default(),
            types: FxHashMap::default(),
            arrays: FxHashMap::default(),
            slots: FxHashMap::default(),
            bootstraps: FxHashMap::default(),
            nesting: 0,
            longest_chain: 0,
        }
    }

    pub fn version(&self) -> u16 {
        self.tables.class.version().major
    }

    pub fn raw(&self) -> &'a cpool::ConstantPool<'a> {
        self.tables.class.pool()
    }

    pub fn check_all(&mut self) -> Parsed {
        for (index, item) in self.raw().iter_indices() {
            let oldest_version = match item {
                Item::MethodHandle(_) | Item::MethodType(_) | Item::InvokeDynamic(_) => 51,
                Item::Dynamic(_) => 55,
                _ => 0,
            };
            require(self.version() >= oldest_version, "a constant is too new for its version")?;
            match item {
                Item::Utf8(_) => {}
                Item::NameAndType(pair) => {
                    self.raw().get(pair.name).and(self.raw().get(pair.descriptor))?;
                }
                Item::FieldRef(_) => drop(self.field(index)?),
                Item::MethodRef(_) | Item::InterfaceMethodRef(_) => drop(self.method(index)?),
                Item::InvokeDynamic(_) => drop(self.call_site(Index::new(index.as_u16())?, 0)?),
                _ => drop(self.constant(index)?),
            }
        }
        Ok(())
    }

    pub fn text(&mut self, index: Index<cpool::Utf8<'a>>, grammar: Grammar) -> Parsed<Arc<str>> {
        if let Some(text) = self.texts.get(&(index.as_u16(), grammar)) {
            return Ok(text.clone());
        }
        let encoded = self.raw().get(index)?.content;
        let mut text: Arc<str> = match encoded.to_str() {
            Some(text) => text.into(),
            None => String::from_utf16(&utf16_of(encoded.as_bytes()))
                .or_else(|_| flaw("a name has an unpaired surrogate"))?
                .into(),
        };
        grammar.check(&text)?;
        if self.is_support {
            text = overlay_names::rename(text);
        }
        self.texts.insert((index.as_u16(), grammar), text.clone());
        Ok(text)
    }

    pub fn class(&mut self, index: Index<cpool::Class<'a>>, grammar: Grammar) -> Parsed<Arc<str>> {
        self.text(self.raw().get(index)?.name, grammar)
    }

    /// The name of the array class with this component.
    pub fn array_of(&mut self, index: Index<cpool::Class<'a>>) -> Parsed<Arc<str>> {
        let component = Type::Reference(self.class(index, Grammar::ClassOrArray)?);
        let name = self.raw().get(index)?.name;
        let array = self.arrays.entry(name.as_u16());
        Ok(array.or_insert_with(|| format!("[{}", component.descriptor()).into()).clone())
    }

    /// Of the method that was read from `index`.
    pub fn parameter_slots(&mut self, index: u16, method: &MemberRef) -> usize {
        let count = || types::parameter_slots(&method.descriptor);
        *self.slots.entry(index).or_insert_with(|| count().expect("the descriptor is checked"))
    }

    pub fn field_type(&mut self, descriptor: Index<cpool::Utf8<'a>>) -> Parsed<Type> {
        if let Some(ty) = self.types.get(&descriptor.as_u16()) {
            return Ok(ty.clone());
        }
        let ty = Type::parse(&self.text(descriptor, Grammar::FieldDescriptor)?);
        let ty = ty.expect("the descriptor is checked");
        self.types.insert(descriptor.as_u16(), ty.clone());
        Ok(ty)
    }

    pub fn method_name(&mut self, index: Index<cpool::Utf8<'a>>) -> Parsed<Arc<str>> {
        let name = self.text(index, Grammar::MethodName)?;
        // javac numbers the lambdas of an overlay as it did those of the target.
        let collides = self.is_support && name.starts_with("lambda$");
        Ok(if collides { format!("{name}$support").into() } else { name })
    }

    pub fn field(&mut self, index: Index<Item<'a>>) -> Parsed<MemberRef> {
        let Item::FieldRef(field) = self.raw().get(index)? else {
            return flaw("a constant is not the field that it should be");
        };
        let pair = self.raw().get(field.name_and_type)?;
        Ok(MemberRef {
            class: self.class(field.class, Grammar::ClassOrArray)?,
            name: self.text(pair.name, Grammar::FieldName)?,
            descriptor: self.text(pair.descriptor, Grammar::FieldDescriptor)?,
            interface: false,
        })
    }

    /// The method of a call or a handle.
    pub fn callee(&mut self, index: Index<Item<'a>>, kind: InvokeKind) -> Parsed<MemberRef> {
        let method = self.method(index)?;
        let fits = match kind {
            InvokeKind::Virtual => !method.interface,
            InvokeKind::Interface => method.interface,
            InvokeKind::Static | InvokeKind::Special => !method.interface || self.version() >= 52,
        };
        require(fits, "a call confuses a class with an interface")?;
        let may_construct = kind == InvokeKind::Special && !method.interface;
        require(may_construct || &*method.name != "<init>", "a constructor is called as a method")?;
        Ok(method)
    }

    pub fn constant(&mut self, index: Index<Item<'a>>) -> Parsed<Constant> {
        Ok(match self.raw().get(index)? {
            Item::Integer(number) => Constant::Int(number.value),
            Item::Long(number) => Constant::Long(number.value),
            Item::Float(number) => Constant::Float(number.value),
            Item::Double(number) => Constant::Double(number.value),
            Item::String(string) => {
                let encoded = self.raw().get(string.string)?.content.as_bytes();
                let units = self.strings.entry(string.string.as_u16());
                Constant::String(units.or_insert_with(|| utf16_of(encoded).into()).clone())
            }
            Item::Class(class) => Constant::Class(self.text(class.name, Grammar::ClassOrArray)?),
            Item::MethodType(ty) => {
                Constant::MethodType(self.text(ty.descriptor, Grammar::MethodDescriptor)?)
            }
            Item::MethodHandle(handle) => Constant::MethodHandle(self.handle(handle)?.into()),
            Item::Dynamic(dynamic) => {
                let pair = self.raw().get(dynamic.name_and_type)?;
                Constant::Dynamic(Arc::new(DynamicConstant {
                    name: self.text(pair.name, Grammar::FieldName)?,
                    ty: self.field_type(pair.descriptor)?,
                    bootstrap: self.bootstrap(dynamic.bootstrap_method_attr)?,
                }))
            }
            _ => return flaw(format!("constant {} is not a value", index.as_u16())),
        })
    }

    pub fn call_site(
        &mut self,
        index: Index<cpool::InvokeDynamic<'a>>,
        offset: u32,
    ) -> Parsed<CallSite> {
        let site = self.raw().get(index)?;
        let pair = self.raw().get(site.name_and_type)?;
        let name = self.text(pair.name, Grammar::MethodName)?;
        require(!name.starts_with('<'), "a call site has the name of an initializer")?;
        let descriptor = self.text(pair.descriptor, Grammar::MethodDescriptor)?;
        let bootstrap = self.bootstrap(site.bootstrap_method_attr)?;
        Ok(CallSite { name, descriptor, bootstrap, offset })
    }

    fn method(&mut self, index: Index<Item<'a>>) -> Parsed<MemberRef> {
        let (class, pair, interface) = match self.raw().get(index)? {
            Item::MethodRef(method) => (method.class, method.name_and_type, false),
            Item::InterfaceMethodRef(method) => (method.class, method.name_and_type, true),
            _ => return flaw("a constant is not the method that it should be"),
        };
        let pair = self.raw().get(pair)?;
        let name = self.method_name(pair.name)?;
        let descriptor = self.text(pair.descriptor, Grammar::MethodDescriptor)?;
        require(&*name != "<clinit>", "it refers to a static initializer")?;
        let returns_nothing = descriptor.ends_with(")V");
        require(&*name != "<init>" || returns_nothing, "it refers to a constructor with a result")?;
        let class = self.class(class, Grammar::ClassOrArray)?;
        Ok(MemberRef { class, name, descriptor, interface })
    }

    fn handle(&mut self, handle: &cpool::MethodHandle<'a>) -> Parsed<MethodHandle> {
        let kind = match handle.kind {
            MethodKind::GetField => HandleKind::GetField,
            MethodKind::GetStatic => HandleKind::GetStatic,
            MethodKind::PutField => HandleKind::PutField,
            MethodKind::PutStatic => HandleKind::PutStatic,
            MethodKind::InvokeVirtual => HandleKind::Invoke(InvokeKind::Virtual),
            MethodKind::InvokeStatic => HandleKind::Invoke(InvokeKind::Static),
            MethodKind::InvokeSpecial => HandleKind::Invoke(InvokeKind::Special),
            MethodKind::InvokeInterface => HandleKind::Invoke(InvokeKind::Interface),
            MethodKind::NewInvokeSpecial => HandleKind::Construct,
        };
        let member = match kind {
            HandleKind::Invoke(kind) => self.callee(handle.reference, kind)?,
            HandleKind::Construct => self.callee(handle.reference, InvokeKind::Special)?,
            _ => return Ok(MethodHandle { kind, member: self.field(handle.reference)? }),
        };
        let fits = (kind == HandleKind::Construct) == (&*member.name == "<init>");
        require(fits, "a method handle confuses a constructor with a method")?;
        Ok(MethodHandle { kind, member })
    }

    fn bootstrap(&mut self, index: u16) -> Parsed<Arc<Bootstrap>> {
        let (bootstrap, chain) = match self.bootstraps.get(&index) {
            Some(known) => known.clone(),
            None => self.read_bootstrap(index)?,
        };
        self.longest_chain = self.longest_chain.max(chain);
        Ok(bootstrap)
    }

    fn read_bootstrap(&mut self, index: u16) -> Parsed<(Arc<Bootstrap>, u32)> {
        let too_deep = || {
            flaw(format!(
                "dynamic constants are circular or nest over {MOST_NESTED_CONSTANTS} deep"
            ))
        };
        let Some(raw) = self.tables.bootstraps.get(usize::from(index)) else {
            return flaw(format!("it has no bootstrap method {index}"));
        };
        if self.nesting == MOST_NESTED_CONSTANTS {
            return too_deep();
        }
        let method = self.handle(self.raw().get(raw.method_ref())?)?;
        let outer_chain = std::mem::take(&mut self.longest_chain);
        self.nesting += 1;
        let arguments = raw.arguments().iter().map(|it| self.constant(it?)).collect::<Parsed<_>>();
        self.nesting -= 1;
        let chain = 1 + std::mem::replace(&mut self.longest_chain, outer_chain);
        if chain > MOST_NESTED_CONSTANTS {
            return too_deep();
        }
        let read = (Arc::new(Bootstrap { method, arguments: arguments? }), chain);
        self.bootstraps.insert(index, read.clone());
        Ok(read)
    }
}

impl Grammar {
    fn check(self, text: &str) -> Parsed {
        let (is_valid, what) = match self {
            Grammar::Any => return Ok(()),
            Grammar::Class => (types::is_class_name(text), "class name"),
            Grammar::ClassOrArray => (types::is_class_or_array_name(text), "class name"),
            Grammar::FieldName => (types::is_field_name(text), "field name"),
            Grammar::MethodName => (types::is_method_name(text), "method name"),
            Grammar::FieldDescriptor => (types::is_field_descriptor(text), "field descriptor"),
            Grammar::MethodDescriptor => {
                let slots = types::parameter_slots(text);
                (slots.is_some_and(|it| it <= types::MOST_PARAMETER_SLOTS), "method descriptor")
            }
        };
        if is_valid {
            return Ok(());
        }
        let start: String = text.chars().take(100).collect();
        Err(Flaw(format!("{start:?} is not a valid {what}")))
    }
}

/// Decodes modified UTF-8, which noak has checked.
pub(super) fn utf16_of(encoded: &[u8]) -> Vec<u16> {
    let mut units: Vec<u16> = Vec::with_capacity(encoded.len());
    for byte in encoded.iter().map(|byte| u16::from(*byte)) {
        match (byte, units.last_mut()) {
            (0x80..0xC0, Some(unit)) => *unit = *unit << 6 | byte & 0x3F,
            (0xC0.., _) => units.push(byte & 0x1F),
            _ => units.push(byte),
        }
    }
    units
}
