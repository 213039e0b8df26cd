//! Loads a class after its supertypes, and checks that it may extend them (JVMS 5.3.5).
//!
//! The walk keeps its own stack, and no hierarchy is deeper than [`MOST_DEPTH`].

use std::sync::Arc;

use crate::classes::{Adding, Placement};
use crate::definition::{Definition, MethodDefinition};
use crate::parse::ClassFile;
use crate::types::{OBJECT, is_class_name, package_of};
use crate::{Class, ClassId, Classes, LinkError, Method, Origin, Outline, Type, flags};

/// Each class lists all its supertypes, so memory grows with the square of this.
const MOST_DEPTH: u32 = 1000;

/// A class whose supertypes are being loaded.
struct Waiting {
    definition: Definition,
    /// The superclass, and then interfaces.
    supertypes: Vec<ClassId>,
}

impl Classes {
    /// Loads a class or array by its internal name.
    pub fn load(&self, name: &str) -> Result<ClassId, LinkError> {
        if let Some(known) = self.known(name) {
            return known;
        }
        if name.starts_with('[') {
            return self.load_array(name);
        }
        let adding = self.lock();
        let loaded = self.load_class(name.into(), &adding);
        // Whether a hierarchy is too deep depends on where it starts, so only the start is marked.
        self.by_name.write().insert(name.into(), loaded.clone());
        loaded
    }

    /// The class of a type, primitive or not.
    pub fn load_type(&self, ty: &Type) -> Result<ClassId, LinkError> {
        match ty {
            Type::Reference(name) => self.load(name),
            _ => Ok(self.primitive(&ty.to_string())),
        }
    }

    pub fn array_of(&self, component: ClassId) -> ClassId {
        *self.loaded(component).array.get_or_init(|| {
            let class = self.class(component);
            let ty = class.primitive.clone().unwrap_or_else(|| Type::Reference(class.name.clone()));
            let mut definition = Definition::made(&format!("[{}", ty.descriptor()), class.origin);
            let visibility = flags::PUBLIC | flags::PROTECTED | flags::PRIVATE;
            definition.flags |= flags::ABSTRACT | class.modifiers() & visibility;
            // Only a damaged JDK lacks these, and then it fails to load the entry's class too.
            let interfaces = ["java/lang/Cloneable", "java/io/Serializable"].into_iter();
            let placement = Placement {
                super_class: self.load(OBJECT).ok(),
                interfaces: interfaces.filter_map(|name| self.load(name).ok()).collect(),
                component: Some(component),
                primitive: None,
            };
            self.add(definition, placement, &self.lock())
        })
    }

    /// Checks the format of a class's file, code included, and lists its methods. Loads nothing.
    pub fn inspect(&self, name: &str) -> Result<Outline, LinkError> {
        Ok(self.read(name)?.into_outline())
    }

    /// Defines a class that a call site has made, unless another thread has done so.
    pub(crate) fn define_hidden(&self, definition: Definition) -> Result<ClassId, LinkError> {
        let supertypes = definition.supertypes().map(|name| self.load(name));
        let supertypes = supertypes.collect::<Result<_, _>>()?;
        let adding = self.lock();
        let known = self.known(&definition.name);
        known.unwrap_or_else(|| self.define(Waiting { definition, supertypes }, &adding))
    }

    fn known(&self, name: &str) -> Option<Result<ClassId, LinkError>> {
        self.by_name.read().get(name).cloned()
    }

    fn load_array(&self, name: &str) -> Result<ClassId, LinkError> {
        let element = name.trim_start_matches('[');
        let ty = Type::parse(name).and(Type::parse(element));
        let ty = ty.ok_or_else(|| LinkError::MissingClass(name.replace('/', ".")))?;
        let dimensions = 0..name.len() - element.len();
        let array = dimensions.fold(self.load_type(&ty)?, |component, _| self.array_of(component));
        self.by_name.write().insert(name.into(), Ok(array));
        Ok(array)
    }

    fn load_class(&self, mut wanted: Arc<str>, adding: &Adding) -> Result<ClassId, LinkError> {
        let mut stack: Vec<Waiting> = Vec::new();
        loop {
            let mut finished = self.known(&wanted).transpose()?;
            if finished.is_none() {
                check_progress(&stack, &wanted)?;
                let mut definition = self.read(&wanted)?;
                if definition.origin != Origin::Support {
                    self.overlays.mix_into(&mut definition)?;
                }
                stack.push(Waiting { definition, supertypes: Vec::new() });
            }
            wanted = loop {
                let Some(mut top) = stack.pop() else {
                    return Ok(finished.expect("the stack empties when a class is finished"));
                };
                top.supertypes.extend(finished);
                if let Some(next) = top.next_supertype() {
                    stack.push(top);
                    break next;
                }
                finished = Some(self.define(top, adding)?);
            };
        }
    }

    fn read(&self, name: &str) -> Result<Definition, LinkError> {
        let expected = || name.replace('/', ".");
        if !is_class_name(name) {
            return Err(LinkError::MissingClass(expected()));
        }
        let file = ClassFile::parse(self.path.find(name)?, self.jdk_version())?;
        let definition = Definition::of(&file)?;
        if &*definition.name != name {
            let (file, found) = (definition.file.to_string(), definition.name.replace('/', "."));
            return Err(LinkError::WrongName { file, expected: expected(), found });
        }
        Ok(definition)
    }

    fn define(&self, waiting: Waiting, adding: &Adding) -> Result<ClassId, LinkError> {
        let Waiting { definition, supertypes } = waiting;
        let mut supertypes = supertypes.into_iter();
        let (super_class, interfaces) = (supertypes.next(), supertypes.collect());
        let placement = Placement { super_class, interfaces, ..Placement::default() };
        if definition.origin == Origin::Application {
            let checked = self.check_placement(&definition, &placement);
            checked.map_err(|cause| misplaced(&definition, cause))?;
        }
        let name = definition.name.clone();
        let id = self.add(definition, placement, adding);
        self.by_name.write().insert(name, Ok(id));
        Ok(id)
    }

    fn check_placement(&self, class: &Definition, placement: &Placement) -> Result<(), String> {
        let Some(parent) = placement.super_class.map(|id| self.class(id)) else { return Ok(()) };
        if parent.is_interface() || parent.is_final() {
            let kind = if parent.is_final() { "final class" } else { "interface" };
            return Err(format!("it extends the {kind} {}", parent.java_name()));
        }
        self.check_supertype(class, parent)?;
        for interface in placement.interfaces.iter().map(|id| self.class(*id)) {
            if !interface.is_interface() {
                return Err(format!("it implements the class {}", interface.java_name()));
            }
            self.check_supertype(class, interface)?;
        }
        match class.methods.iter().find_map(|it| self.final_overridden(class, it, parent.id)) {
            Some(method) => Err(format!("it overrides the final method {}", self.describe(method))),
            None => Ok(()),
        }
    }

    fn check_supertype(&self, class: &Definition, parent: &Class) -> Result<(), String> {
        let loaded = self.loaded(parent.id);
        if loaded.depth >= MOST_DEPTH {
            return Err(too_deep());
        }
        let is_neighbour = is_neighbour(class, parent);
        let is_accessible = is_neighbour || parent.is_public() && self.is_exported(parent);
        if !is_accessible && !class.hidden {
            return Err(format!("it may not access its supertype {}", parent.java_name()));
        }
        let Some(permitted) = &loaded.permitted_subclasses else { return Ok(()) };
        let is_visible = is_neighbour || class.flags & flags::PUBLIC != 0;
        if is_visible && parent.origin != Origin::Jdk && permitted.contains(&class.name) {
            return Ok(());
        }
        Err(format!("its sealed supertype {} does not permit it", parent.java_name()))
    }

    fn final_overridden(
        &self,
        class: &Definition,
        method: &MethodDefinition,
        parent: ClassId,
    ) -> Option<&Method> {
        if method.flags & (flags::PRIVATE | flags::STATIC) != 0 {
            return None;
        }
        self.superclasses(parent).find_map(|ancestor| {
            let old = self.declared_method(ancestor.id, &method.name, &method.descriptor)?;
            let is_visible = old.is_public() || old.is_protected() || is_neighbour(class, ancestor);
            (old.is_final() && !old.is_private() && !old.is_static() && is_visible).then_some(old)
        })
    }
}

impl Waiting {
    fn next_supertype(&self) -> Option<Arc<str>> {
        self.definition.supertypes().nth(self.supertypes.len()).cloned()
    }
}

fn check_progress(stack: &[Waiting], wanted: &str) -> Result<(), LinkError> {
    if let Some(circular) = stack.iter().find(|it| &*it.definition.name == wanted) {
        return Err(misplaced(&circular.definition, "it is its own supertype".into()));
    }
    if stack.len() > MOST_DEPTH as usize {
        return Err(misplaced(&stack[0].definition, too_deep()));
    }
    Ok(())
}

/// Whether an application's class is in the same run-time package as another.
fn is_neighbour(class: &Definition, other: &Class) -> bool {
    other.origin != Origin::Jdk && package_of(&class.name) == package_of(&other.name)
}

fn too_deep() -> String {
    format!("its supertypes go deeper than the limit of {MOST_DEPTH} levels")
}

fn misplaced(class: &Definition, cause: String) -> LinkError {
    LinkError::Hierarchy {
        class: class.name.replace('/', "."),
        file: class.file.to_string(),
        cause,
    }
}
