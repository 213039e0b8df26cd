//! Links the calls of a `VarHandle`, whose descriptors differ from site to site.
//!
//! Each becomes a static method that boxes the arguments and hands them to `jbraid.runtime.Handle`.

use super::{Linked, TARGET};
use crate::Assembler;
use crate::definition::{Definition, MethodDefinition};
use crate::flags::{NATIVE, STATIC, VARARGS};
use crate::types::OBJECT;
use crate::{Classes, Constant, Element, Instruction, MemberRef, MethodId, Origin, Type};

const VAR_HANDLE: &str = "java/lang/invoke/VarHandle";
const HANDLE: &str = "jbraid/runtime/Handle";

/// The endings of a method's name that only choose an order of memory.
const MODES: [&str; 5] = ["Volatile", "Acquire", "Release", "Opaque", "Plain"];

impl Classes {
    /// The method that stands for a call, if that accesses a variable through a handle. Its first
    /// parameter is the handle.
    pub fn link_var_handle(
        &self,
        resolved: MethodId,
        call: &MemberRef,
    ) -> Linked<Option<MethodId>> {
        let method = self.method(resolved);
        let is_polymorphic =
            method.declared_flags.is_some_and(|it| it & (NATIVE | VARARGS) == NATIVE | VARARGS);
        if !is_polymorphic || &*self.class(method.class).name != VAR_HANDLE {
            return Ok(None);
        }
        let mut signature = call.signature();
        signature.parameters.insert(0, Type::reference(VAR_HANDLE));
        let mut code = Assembler::new(&signature.parameters);
        access(&mut code, &call.name, &signature.parameters[1..]);
        return_as(&mut code, signature.returns.as_ref());

        // No class file can hold a name with a dot.
        let name = format!("{HANDLE}.{}{}", call.name, call.descriptor);
        let mut hidden = Definition::made(&name, Origin::Support);
        hidden.hidden = true;
        let descriptor = signature.descriptor();
        hidden.methods.push(MethodDefinition::made(TARGET, &descriptor, STATIC, code.finish()));
        Ok(Some(self.class(self.define_hidden(hidden)?).methods[0]))
    }
}

/// Leaves the boxed result on the stack.
fn access(code: &mut Assembler, name: &str, arguments: &[Type]) {
    code.load(0);
    code.emit(Instruction::CheckCast(HANDLE.into()));
    code.int(arguments.len() as i32);
    code.emit(Instruction::NewArray(format!("[L{OBJECT};").into(), 1));
    for (index, argument) in arguments.iter().enumerate() {
        code.emit(Instruction::Dup);
        code.int(index as i32);
        code.load(index + 1);
        code.convert(argument, &Type::reference(OBJECT));
        code.emit(Instruction::ArrayStore(Element::Reference));
    }
    code.int(matches!(name, "get" | "set").into());
    let operation = MODES.iter().find_map(|mode| name.strip_suffix(mode)).unwrap_or(name);
    let operation = operation.replace("weakCompare", "compare");
    code.call_virtual(HANDLE, &operation, &format!("([L{OBJECT};Z)L{OBJECT};"));
}

fn return_as(code: &mut Assembler, result: Option<&Type>) {
    let Some(result) = result else {
        return code.emit_all([Instruction::Pop, Instruction::Return(None)]);
    };
    code.emit(match result.class_name() {
        Some(class) => Instruction::Constant(Constant::Class(class.clone())),
        None => {
            Instruction::GetStatic(MemberRef::new(result.wrapper(), "TYPE", "Ljava/lang/Class;"))
        }
    });
    code.call_static(HANDLE, "convert", &format!("(L{OBJECT};Ljava/lang/Class;)L{OBJECT};"));
    code.convert(&Type::reference(OBJECT), result);
    code.emit(Instruction::Return(Some(result.kind())));
}
