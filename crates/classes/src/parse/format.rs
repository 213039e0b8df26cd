//! Checks the parts of an application's class that nothing here reads, but for whose flaws a JVM
//! refuses the class: the form of each attribute that it knows, and unused names in the pool.

use noak::reader::cpool::{self, Index, Item};
use noak::reader::{Attribute, DecodeMany};
use rustc_hash::FxHashSet;

use super::pool::{Grammar, Pool};
use super::reader::Reader;
use super::{Flaw, Parsed, members, require};
use crate::{Code, flags};

/// The name and content of each.
type Attributes<'a> = Vec<(&'a [u8], Reader<'a>)>;

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Class,
    Field,
    StaticField,
    Method,
    RecordComponent,
}

pub(super) fn check_class(pool: &mut Pool) -> Parsed {
    let class = &pool.tables.class;
    for item in pool.raw().iter() {
        let Item::NameAndType(pair) = item else { continue };
        let (name, descriptor) = match pool.raw().get(pair.descriptor)?.content.as_bytes() {
            [b'(', ..] => (Grammar::MethodName, Grammar::MethodDescriptor),
            _ => (Grammar::FieldName, Grammar::FieldDescriptor),
        };
        pool.text(pair.name, name).and(pool.text(pair.descriptor, descriptor))?;
    }
    for field in class.fields() {
        let field = field?;
        let is_static = field.access_flags().bits() & flags::STATIC != 0;
        let owner = if is_static { Owner::StaticField } else { Owner::Field };
        check_attributes(owner, listed(&field.attributes(), pool)?, pool)?;
    }
    for method in class.methods() {
        check_attributes(Owner::Method, listed(&method?.attributes(), pool)?, pool)?;
    }
    check_attributes(Owner::Class, listed(&class.attributes(), pool)?, pool)
}

fn check_attributes<'a>(owner: Owner, attributes: Attributes<'a>, pool: &mut Pool<'a>) -> Parsed {
    let mut seen = FxHashSet::default();
    for (name, mut content) in attributes {
        let mut check = || {
            if check_attribute(owner, name, &mut content, pool)? {
                let may_repeat = matches!(name, b"Synthetic" | b"Deprecated" | b"Exceptions");
                require(seen.insert(name) || may_repeat, "there are two")?;
                require(content.is_at_end(), "there are extra bytes")?;
            }
            Ok(())
        };
        check()
            .map_err(|flaw: Flaw| flaw.in_member("attribute", &String::from_utf8_lossy(name)))?;
    }
    let is_both = seen.contains(&b"NestHost"[..]) && seen.contains(&b"NestMembers"[..]);
    require(!is_both, "it is both the host and a member of a nest")
}

/// Returns whether the attribute means anything in this place and version.
fn check_attribute<'a>(
    owner: Owner,
    name: &[u8],
    content: &mut Reader<'a>,
    pool: &mut Pool<'a>,
) -> Parsed<bool> {
    use Owner::{Class, Method, RecordComponent, StaticField};
    match (name, owner, pool.version()) {
        (b"Synthetic" | b"Deprecated", _, _) if owner != RecordComponent => {}
        (b"Signature", _, 49..) | (b"SourceFile", Class, _) => text(content.u16()?, pool)?,
        (b"ConstantValue", StaticField, _) => drop(content.u16()?),
        (b"MethodParameters", Method, _) => {
            let count = content.u8()?;
            content.take(4 * usize::from(count))?;
        }
        (b"Exceptions", Method, _) | (b"NestMembers", Class, 55..) => classes(content, pool)?,
        (b"PermittedSubclasses", Class, 61..) => {
            let is_final = pool.tables.class.access_flags().bits() & flags::FINAL != 0;
            require(!is_final, "a final class is sealed")?;
            classes(content, pool)?;
        }
        (b"NestHost", Class, 55..) => drop(pool.class(content.index()?, Grammar::ClassOrArray)?),
        (b"EnclosingMethod", Class, 49..) => {
            pool.class(content.index()?, Grammar::ClassOrArray)?;
            if let Ok(method) = Index::<cpool::NameAndType>::new(content.u16()?) {
                pool.raw().get(method)?;
            }
        }
        (b"InnerClasses", Class, _) => check_inner_classes(content, pool)?,
        (b"BootstrapMethods", Class, 51..) => {
            for _ in 0..content.u16()? {
                pool.raw().get(content.index::<cpool::MethodHandle>()?)?;
                for _ in 0..content.u16()? {
                    pool.constant(content.index()?)?;
                }
            }
        }
        (b"Record", Class, 60..) => {
            for _ in 0..content.u16()? {
                content.take(4)?;
                check_attributes(RecordComponent, read_attributes(content, pool)?, pool)?;
            }
        }
        // A JVM looks inside these only when reflection asks.
        (b"SourceDebugExtension", Class, _)
        | (b"RuntimeVisibleAnnotations" | b"RuntimeInvisibleAnnotations", _, 49..)
        | (b"RuntimeVisibleTypeAnnotations" | b"RuntimeInvisibleTypeAnnotations", _, 49..)
        | (b"RuntimeVisibleParameterAnnotations" | b"AnnotationDefault", Method, 49..)
        | (b"RuntimeInvisibleParameterAnnotations", Method, 49..) => {
            content.take(content.remaining())?;
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn check_inner_classes(content: &mut Reader, pool: &mut Pool) -> Parsed {
    let mut rows = FxHashSet::default();
    for _ in 0..content.u16()? {
        let row = [content.u16()?, content.u16()?, content.u16()?, content.u16()?];
        let [inner, outer, name, flags] = row;
        pool.class(Index::new(inner)?, Grammar::ClassOrArray)?;
        if let Ok(outer) = Index::new(outer) {
            pool.class(outer, Grammar::Class)?;
        }
        if name != 0 {
            text(name, pool)?;
        }
        members::class_flags(flags, pool.version())?;
        require(inner != outer, "a class is nested in itself")?;
        require(rows.insert(row) || pool.version() < 49, "a class is listed twice")?;
    }
    // Old compilers left bytes behind the table.
    if pool.version() < 49 {
        content.take(content.remaining())?;
    }
    Ok(())
}

/// Checks the attributes of a `Code` attribute, which decodes to `code`.
pub(super) fn check_code(attribute: &Attribute, code: &Code, pool: &mut Pool) -> Parsed {
    let CodeParts { bytecode, attributes } = CodeParts::split(attribute, pool)?;
    let (mut variables, mut generic) = (Vec::new(), Vec::new());
    let mut stack_maps = 0;
    for (name, mut table) in attributes {
        match (name, pool.version()) {
            (b"LineNumberTable", _) => {
                let rows = table.u16()?;
                table.take(4 * usize::from(rows))?;
            }
            (b"LocalVariableTable", _) | (b"LocalVariableTypeTable", 49..) => {
                let is_generic = name != b"LocalVariableTable";
                for _ in 0..table.u16()? {
                    let row =
                        read_variable(&mut table, is_generic, bytecode.remaining(), code, pool)?;
                    if is_generic { &mut generic } else { &mut variables }.push(row);
                }
            }
            (b"StackMapTable", 50..) => {
                stack_maps += 1;
                continue;
            }
            _ => continue,
        }
        require(table.is_at_end(), "a table of lines or variables has extra bytes")?;
    }
    require(stack_maps < 2, "there are two stack maps")?;
    let are_aligned = variables.len() == code.local_variables.len() || pool.version() < 51;
    require(are_aligned, "a variable's scope does not line up with the instructions")?;
    let mut distinct: FxHashSet<_> = variables.iter().collect();
    let are_distinct = distinct.len() == variables.len() || pool.version() < 49;
    require(are_distinct, "a variable is listed twice")?;
    let are_matched = variables.is_empty() || generic.iter().all(|row| distinct.remove(row));
    require(are_matched, "a generic type belongs to no variable")
}

/// Returns what identifies the variable.
fn read_variable(
    table: &mut Reader,
    is_generic: bool,
    code_bytes: usize,
    code: &Code,
    pool: &mut Pool,
) -> Parsed<[u16; 4]> {
    let (start, length, name, ty) = (table.u16()?, table.u16()?, table.u16()?, table.u16()?);
    let slot = table.u16()?;
    let is_inside = usize::from(start) + usize::from(length.max(1)) <= code_bytes;
    require(is_inside, "a variable's scope lies outside the code")?;
    pool.text(Index::new(name)?, Grammar::FieldName)?;
    text(ty, pool)?;
    let slots = if is_generic { 1 } else { pool.field_type(Index::new(ty)?)?.slots() };
    require(slots <= code.max_locals.saturating_sub(slot), "a variable exceeds max_locals")?;
    Ok([start, length, name, slot])
}

pub(super) struct CodeParts<'a> {
    pub bytecode: Reader<'a>,
    pub attributes: Attributes<'a>,
}

impl<'a> CodeParts<'a> {
    pub fn split(code: &Attribute<'a>, pool: &Pool<'a>) -> Parsed<CodeParts<'a>> {
        let mut reader = Reader::new(code.content());
        reader.take(4)?;
        let bytecode = reader.section()?;
        let handlers = reader.u16()?;
        reader.take(8 * usize::from(handlers))?;
        Ok(CodeParts { bytecode, attributes: read_attributes(&mut reader, pool)? })
    }
}

fn read_attributes<'a>(reader: &mut Reader<'a>, pool: &Pool<'a>) -> Parsed<Attributes<'a>> {
    let count = reader.u16()?;
    let read = |_| {
        let name = pool.raw().get(reader.index::<cpool::Utf8>()?)?.content.as_bytes();
        Ok((name, reader.section()?))
    };
    (0..count).map(read).collect()
}

fn listed<'a>(all: &DecodeMany<'a, Attribute<'a>, u16>, pool: &Pool<'a>) -> Parsed<Attributes<'a>> {
    let read = |attribute: Attribute<'a>| {
        Ok((pool.raw().get(attribute.name())?.content.as_bytes(), Reader::new(attribute.content())))
    };
    all.iter().map(|attribute| read(attribute?)).collect()
}

fn text(index: u16, pool: &Pool) -> Parsed {
    pool.raw().get(Index::<cpool::Utf8>::new(index)?)?;
    Ok(())
}

fn classes(content: &mut Reader, pool: &mut Pool) -> Parsed {
    for _ in 0..content.u16()? {
        pool.class(content.index()?, Grammar::ClassOrArray)?;
    }
    Ok(())
}
