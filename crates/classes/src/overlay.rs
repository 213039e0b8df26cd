//! Mixes support classes into those of the JDK and of libraries.
//!
//! `jbraid/overlay/java/lang/String_` is the overlay of `java/lang/String`. It is never loaded, and
//! in all support code its name stands for its target's. Its members act as follows.
//!
//! | Member of the overlay | Effect on the target |
//! |---|---|
//! | `@Replace` method or constructor | Replaces the code, if the target has that member. A method's old code becomes `name$original`. |
//! | `clinit$` | Replaces the static initializer, which becomes `clinit$original`. |
//! | `closed$` | Each method that the overlay does not replace becomes a gap, and the static initializer is dropped. |
//! | `get$f`, `set$f` | Added, and called for each access to the field `f` outside overlay code. |
//! | `call$m` | Added, and called in place of each static method `m` of its descriptor that the target's own code calls. |
//! | Other constructor, static initializer | None. |
//! | Other method or field | Added, unless the target declares it. |

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::class_path::Support;
use crate::definition::{Body, Definition, MethodDefinition};
use crate::flags::{ABSTRACT, NATIVE, PRIVATE, STATIC, SYNCHRONIZED, SYNTHETIC};
use crate::overlay_names::target_of;
use crate::parse::{ClassFile, FieldDefinition, Found};
use crate::{Code, Instruction, LinkError};

pub(crate) const GETTER: &str = "get$";
pub(crate) const SETTER: &str = "set$";
pub(crate) const CALLER: &str = "call$";

pub(crate) struct Overlays {
    jdk: u32,
    by_target: FxHashMap<&'static str, Overlay>,
    accessors: OnceLock<Result<Accessors, LinkError>>,
}

struct Overlay {
    name: &'static str,
    bytes: &'static [u8],
    definition: OnceLock<Result<Definition, LinkError>>,
}

/// By the name of the field or method.
type Accessors = FxHashMap<String, Vec<Accessor>>;

pub(crate) struct Accessor {
    pub target: &'static str,
    pub name: Arc<str>,
}

impl Overlays {
    pub fn new(support: Support, jdk: u32) -> Overlays {
        let overlays = support.iter().filter_map(|&(name, bytes)| {
            Some((target_of(name)?, Overlay { name, bytes, definition: OnceLock::new() }))
        });
        Overlays { jdk, by_target: overlays.collect(), accessors: OnceLock::new() }
    }

    pub fn has_one_for(&self, class: &str) -> bool {
        self.by_target.contains_key(class)
    }

    pub fn mix_into(&self, target: &mut Definition) -> Result<(), LinkError> {
        let Some(overlay) = self.by_target.get(&*target.name) else { return Ok(()) };
        let overlay = overlay.definition(self.jdk)?;
        for field in &overlay.fields {
            if !target.fields.iter().any(|it| it.name == field.name && it.ty == field.ty) {
                target
                    .fields
                    .push(FieldDefinition { flags: field.flags | SYNTHETIC, ..field.clone() });
            }
        }
        if overlay.methods.iter().any(|method| &*method.name == "closed$") {
            close(target);
        }
        // Replacing comes first, because it declares what the `$original` stubs are aliases of.
        for method in &overlay.methods {
            if &*method.name == "clinit$" {
                replace_initializer(target, method);
            } else if let Some(index) = position(target, method).filter(|_| method.replaces) {
                replace(target, index, method, &method.name);
            }
        }
        for method in &overlay.methods {
            let is_special = method.name.starts_with('<') || &*method.name == "clinit$";
            if !method.replaces && !is_special && position(target, method).is_none() {
                target.methods.push(MethodDefinition {
                    overlaid: true,
                    declared_flags: None,
                    ..method.clone()
                });
            }
        }
        Ok(())
    }

    pub fn accessors(&self) -> Result<&Accessors, LinkError> {
        let collect = || {
            let mut accessors = Accessors::default();
            for (target, overlay) in &self.by_target {
                for MethodDefinition { name, .. } in &overlay.definition(self.jdk)?.methods {
                    let prefixes = [GETTER, SETTER, CALLER];
                    if let Some(member) = prefixes.iter().find_map(|it| name.strip_prefix(it)) {
                        let accessor = Accessor { target, name: name.clone() };
                        accessors.entry(member.into()).or_default().push(accessor);
                    }
                }
            }
            Ok(accessors)
        };
        self.accessors.get_or_init(collect).as_ref().map_err(LinkError::clone)
    }
}

impl Overlay {
    fn definition(&self, jdk: u32) -> Result<&Definition, LinkError> {
        let read =
            || Definition::of(&ClassFile::parse(Found::support(self.name, self.bytes), jdk)?);
        self.definition.get_or_init(read).as_ref().map_err(LinkError::clone)
    }
}

fn position(class: &Definition, method: &MethodDefinition) -> Option<usize> {
    class.methods.iter().position(|it| it.name == method.name && it.descriptor == method.descriptor)
}

fn replace(target: &mut Definition, index: usize, replacement: &MethodDefinition, name: &str) {
    let method = &mut target.methods[index];
    let body = std::mem::replace(&mut method.body, replacement.body.clone());
    // Being private, the original of a superclass is never overridden by that of a subclass.
    let flags = method.flags & (STATIC | NATIVE | SYNCHRONIZED) | PRIVATE;
    let has_original = method.flags & ABSTRACT == 0 && name != "<init>";
    let name = format!("{name}$original").into();
    let original = MethodDefinition { name, flags, declared_flags: None, body, ..method.clone() };
    method.flags = method.flags & !(NATIVE | ABSTRACT) | replacement.flags & (NATIVE | ABSTRACT);
    method.overlaid = true;
    target.methods.extend(has_original.then_some(original));
}

/// For a class whose state only a booted JVM has: its code would take that state for null.
fn close(target: &mut Definition) {
    target.methods.retain(|method| &*method.name != "<clinit>");
    for method in target.methods.iter_mut().filter(|method| method.flags & ABSTRACT == 0) {
        (method.body, method.overlaid) = (Body::Absent, true);
        method.flags |= NATIVE;
    }
}

fn replace_initializer(target: &mut Definition, replacement: &MethodDefinition) {
    let index = target.methods.iter().position(|method| &*method.name == "<clinit>");
    let index = index.unwrap_or_else(|| {
        let instructions = vec![Instruction::Return(None)];
        let code = Code { instructions, lines: vec![0], ..Code::default() };
        target.methods.push(MethodDefinition::made("<clinit>", "()V", STATIC, code));
        target.methods.len() - 1
    });
    replace(target, index, replacement, "clinit");
}
