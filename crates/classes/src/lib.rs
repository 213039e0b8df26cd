//! Internal to jbraid, with no stable API: class loading, resolution and dispatch.
//!
//! A class is read when it is first named, and a method's code when it is first asked for. Bad
//! input gives an error, never a panic. The limits are 16 MiB for a class file or a manifest, 1000
//! levels of supertypes, and 16 levels of dynamic constants.
//!
//! | Module | Job |
//! |---|---|
//! | `class_path` | From the name of a class or resource to bytes. |
//! | `parse` | From bytes to checked declarations, and to `code`. |
//! | `definition` | A class before it is linked, read from a file or generated. |
//! | `overlay`, `accessors` | Edit the definitions of the JDK and of libraries, and the code that uses their fields. |
//! | `load`, `classes` | Places a definition in the hierarchy, and stores it. |
//! | `hierarchy`, `resolve`, `access`, `select` | The linking rules of JVMS 5.4. |
//! | `annotations`, `declarations` | What test frameworks read, and what harnesses do. |
//! | `call_site` | Hidden classes in place of `java.lang.invoke`. |
//! | `reflection` | The raw attributes and constants that the JDK's reflection parses. |
//! | `stand_in` | Hidden classes that implement an interface by a template. |
//! | `assembler`, `rewrite` | Generated code, and edited class files. |

mod access;
mod accessors;
mod annotations;
mod assembler;
mod call_site;
mod class_path;
mod classes;
mod code;
mod declarations;
mod definition;
mod error;
mod hierarchy;
mod load;
mod model;
mod overlay;
mod overlay_names;
mod parse;
mod reflection;
mod renaming;
mod resolve;
pub mod rewrite;
mod select;
mod stack_map;
mod stand_in;
mod symbols;
mod types;

pub use annotations::{Annotation, Annotations};
pub use assembler::Assembler;
pub use class_path::{ClassPath, Resource};
pub use classes::Classes;
pub use code::{
    Arithmetic, Code, Comparison, Element, ExceptionHandler, Instruction, LocalVariable,
};
pub use declarations::{Annotated, Declarations, Declared};
pub use definition::{MethodOutline, Outline};
pub use error::{LinkError, LoadError};
pub use model::{
    Class, ClassId, Field, FieldId, Method, MethodId, Nesting, Origin, RecordComponent, flags,
};
pub use parse::Declaration;
pub use reflection::Bearer;
pub use stack_map::{FrameType, StackMapFrame};
pub use symbols::{
    Bootstrap, CallSite, Constant, DynamicConstant, HandleKind, InvokeKind, MemberRef, MethodHandle,
};
pub use types::{Kind, Signature, Type};
