//! Reads the attributes of a class. One that is newer than the file's version means nothing.

use std::sync::Arc;

use noak::reader::attributes::{BootstrapMethod, BootstrapMethods, EnclosingMethod, InnerClasses};
use noak::reader::cpool::{self, ConstantPool, Index};
use noak::reader::{Attribute, AttributeContent, Class, DecodeMany};
use rustc_hash::FxHashSet;

use super::pool::{Grammar, Pool};
use super::{Parsed, flaw};
use crate::{Nesting, RecordComponent};

#[derive(Default)]
pub(crate) struct Attributes {
    pub source_file: Option<Arc<str>>,
    pub signature: Option<Arc<str>>,
    pub nesting: Option<Nesting>,
    pub nest_host: Option<Arc<str>>,
    pub nest_members: Vec<Arc<str>>,
    /// `None` unless the class is sealed.
    pub permitted_subclasses: Option<Vec<Arc<str>>>,
    pub record_components: Option<Vec<RecordComponent>>,
}

pub(super) fn read(pool: &mut Pool) -> Parsed<Attributes> {
    let mut found = Attributes::default();
    let (all, raw) = (pool.tables.class.attributes(), pool.raw());
    let known = [
        ("SourceFile", 45),
        ("InnerClasses", 45),
        ("EnclosingMethod", 49),
        ("Signature", 49),
        ("NestHost", 55),
        ("NestMembers", 55),
        ("Record", 60),
        ("PermittedSubclasses", 61),
    ];
    let version = pool.version();
    for (name, _) in known.into_iter().filter(|(_, oldest)| version >= *oldest) {
        let Some(attribute) = find(&all, raw, name)? else { continue };
        match attribute.read_content(raw)? {
            AttributeContent::SourceFile(it) => {
                found.source_file = Some(pool.text(it.source_file(), Grammar::Any)?);
            }
            AttributeContent::InnerClasses(it) => found.nesting = nesting(&it, pool)?,
            AttributeContent::EnclosingMethod(it) => enclose(&mut found.nesting, &it, pool)?,
            AttributeContent::Signature(it) => {
                found.signature = Some(pool.text(it.signature(), Grammar::Any)?);
            }
            AttributeContent::NestHost(it) => {
                found.nest_host = Some(pool.class(it.host_class(), Grammar::ClassOrArray)?);
            }
            AttributeContent::NestMembers(it) => found.nest_members = names(it.classes(), pool)?,
            AttributeContent::PermittedSubclasses(it) => {
                found.permitted_subclasses = Some(names(it.classes(), pool)?);
            }
            AttributeContent::Record(it) => {
                let components = it.components().iter().map(|component| {
                    let component = component?;
                    let name = pool.text(component.name(), Grammar::FieldName)?;
                    Ok(RecordComponent { name, ty: pool.field_type(component.descriptor())? })
                });
                found.record_components = Some(components.collect::<Parsed<_>>()?);
            }
            _ => unreachable!("noak decodes an attribute by its name"),
        }
    }
    Ok(found)
}

/// Finds an attribute that may occur only once.
pub(super) fn find<'a>(
    all: &DecodeMany<'a, Attribute<'a>, u16>,
    pool: &ConstantPool<'a>,
    name: &str,
) -> Parsed<Option<Attribute<'a>>> {
    let mut found = None;
    for attribute in all {
        let attribute = attribute?;
        let matches = pool.get(attribute.name())?.content.as_bytes() == name.as_bytes();
        if matches && found.replace(attribute).is_some() {
            return flaw(format!("the attribute {name} occurs twice"));
        }
    }
    Ok(found)
}

pub(super) fn bootstraps<'a>(class: &Class<'a>) -> Parsed<Vec<BootstrapMethod<'a>>> {
    let attribute = find(&class.attributes(), class.pool(), "BootstrapMethods")?;
    let Some(attribute) = attribute.filter(|_| class.version().major >= 51) else {
        return Ok(Vec::new());
    };
    let table = BootstrapMethods::try_from(attribute.read_content(class.pool())?)?;
    Ok(table.methods().iter().collect::<Result<_, _>>()?)
}

/// The packages that a JDK module's descriptor exports to the class path.
pub(crate) fn exported_packages(descriptor: &[u8]) -> Option<FxHashSet<String>> {
    let class = Class::new(descriptor).ok()?;
    let pool = class.pool();
    // An incubating module is not resolved by default, which the lowest bit here says.
    let resolution = find(&class.attributes(), pool, "ModuleResolution").ok()?;
    if resolution.is_some_and(|it| it.content().last().is_some_and(|flags| flags & 1 != 0)) {
        return Some(FxHashSet::default());
    }
    // noak wants a version for each required module, though that is optional.
    let module = find(&class.attributes(), pool, "Module").ok()??.content();
    let mut words = module.as_chunks().0.iter().map(|word| u16::from_be_bytes(*word)).skip(3);
    let required = usize::from(words.next()?);
    let mut packages = FxHashSet::default();
    for _ in 0..words.nth(3 * required)? {
        let (package, friends) = (words.next()?, words.nth(1)?);
        if friends > 0 {
            words.nth(usize::from(friends) - 1);
            continue;
        }
        let package: &cpool::Package = pool.get(Index::new(package).ok()?).ok()?;
        packages.insert(pool.get(package.name).ok()?.content.to_str()?.into());
    }
    Some(packages)
}

/// The classes that a module's descriptor gives for a service, all by their internal names.
pub(crate) fn providers(descriptor: &[u8], service: &str) -> Option<Vec<String>> {
    let class = Class::new(descriptor).ok()?;
    let pool = class.pool();
    let name = |index: u16| {
        let class: &cpool::Class = pool.get(Index::new(index).ok()?).ok()?;
        pool.get(class.name).ok()?.content.to_str()
    };
    let module = find(&class.attributes(), pool, "Module").ok()??.content();
    let words: Vec<u16> = module.as_chunks().0.iter().map(|it| u16::from_be_bytes(*it)).collect();
    let count = |at: usize| words.get(at).map(|it| usize::from(*it));
    // It comes after the tables of what is required, exported, opened and used.
    let mut at = 4 + 3 * count(3)?;
    for _ in 0..2 {
        at = (0..count(at)?).try_fold(at + 1, |at, _| Some(at + 3 + count(at + 2)?))?;
    }
    at += 1 + count(at)?;
    let services = count(at)?;
    at += 1;
    for _ in 0..services {
        let classes = words.get(at + 2..at + 2 + count(at + 1)?)?;
        if name(words[at])? == service {
            return classes.iter().map(|it| name(*it).map(String::from)).collect();
        }
        at += 2 + classes.len();
    }
    Some(Vec::new())
}

/// The table lists each nested class that the file mentions; the class's own row counts.
fn nesting<'a>(table: &InnerClasses<'a>, pool: &mut Pool<'a>) -> Parsed<Option<Nesting>> {
    let raw = pool.raw();
    let own_name = raw.retrieve(pool.tables.class.this_class())?.name;
    for row in table.classes() {
        let row = row?;
        if raw.retrieve(row.inner_class())?.name != own_name {
            continue;
        }
        let outer_class = row.outer_class().map(|it| pool.class(it, Grammar::Class));
        return Ok(Some(Nesting {
            simple_name: row.inner_name().map(|it| pool.text(it, Grammar::Any)).transpose()?,
            outer_class: outer_class.transpose()?,
            enclosing_class: None,
            flags: row.inner_access_flags().bits(),
        }));
    }
    Ok(None)
}

fn enclose<'a>(
    nesting: &mut Option<Nesting>,
    enclosing: &EnclosingMethod<'a>,
    pool: &mut Pool<'a>,
) -> Parsed {
    let class = pool.class(enclosing.class(), Grammar::Class)?;
    if let Some(nesting) = nesting {
        nesting.enclosing_class = Some(class);
    }
    Ok(())
}

fn names<'a>(
    classes: DecodeMany<'a, Index<cpool::Class<'a>>, u16>,
    pool: &mut Pool<'a>,
) -> Parsed<Vec<Arc<str>>> {
    classes.iter().map(|class| pool.class(class?, Grammar::ClassOrArray)).collect()
}
