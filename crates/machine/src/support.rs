//! The classes and methods that the machine itself refers to.

use jbraid_classes::{ClassId, Classes, MethodId};

use crate::fault::Fault;

#[derive(Clone, Copy)]
pub struct Support {
    pub class: ClassId,
    pub string: ClassId,
    /// The slot of a string's `char[]`.
    pub string_chars: u32,
    pub chars: ClassId,
    /// The class of the objects that hold static fields. No Java object has it.
    pub statics: ClassId,
    pub launch: MethodId,
    pub initialize: MethodId,
    pub new_nested_array: MethodId,
    pub null_pointer: MethodId,
    pub array_index: MethodId,
    pub zero_divisor: MethodId,
    pub negative_size: MethodId,
    pub class_cast: MethodId,
    pub array_store: MethodId,
    pub missing_class: MethodId,
    pub unlinkable: MethodId,
}

impl Support {
    pub fn find(classes: &Classes) -> Result<Self, Fault> {
        let method = |class: &str, name: &str| -> Result<MethodId, Fault> {
            let class = classes.load(&format!("jbraid/runtime/{class}"))?;
            let mut methods = classes.class(class).methods.iter().copied();
            let found = methods.find(|method| &*classes.method(*method).name == name);
            found.ok_or_else(|| Fault::internal(format!("the support method {name} is missing")))
        };
        let string = classes.load("java/lang/String")?;
        let string_chars = classes.find_field(string, "chars");
        let string_chars = string_chars.ok_or_else(|| Fault::internal("String has no overlay"))?;
        Ok(Self {
            class: classes.load("java/lang/Class")?,
            string,
            string_chars: classes.field(string_chars).slot,
            chars: classes.load("[C")?,
            statics: classes.primitive("void"),
            launch: method("Launcher", "launch")?,
            initialize: method("Initializer", "initialize")?,
            new_nested_array: method("NestedArrays", "allocate")?,
            null_pointer: method("Traps", "nullPointer")?,
            array_index: method("Traps", "arrayIndex")?,
            zero_divisor: method("Traps", "zeroDivisor")?,
            negative_size: method("Traps", "negativeSize")?,
            class_cast: method("Traps", "classCast")?,
            array_store: method("Traps", "arrayStore")?,
            missing_class: method("Traps", "missingClass")?,
            unlinkable: method("Traps", "unlinkable")?,
        })
    }
}
