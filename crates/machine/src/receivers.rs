//! Receivers whose class overrides the method that is checked.

use jbraid_classes::{ClassId, Classes, Instruction, InvokeKind, MethodId};

/// How a method gets to run on the objects of a class.
#[derive(PartialEq)]
pub enum Route {
    /// A call of it selects it.
    Direct,
    /// Only code of the class can get there, so no call that a report could print does.
    Super,
    None,
}

pub fn route(classes: &Classes, method: MethodId, receiver: ClassId) -> Route {
    let (named, declaring) = (classes.method(method), classes.method(method).class);
    if !classes.is_subtype(receiver, declaring) {
        return Route::None;
    }
    let Ok(selected) = classes.select(method, receiver) else { return Route::Super };
    if classes.behind_bridge(selected) == method {
        return Route::Direct;
    }
    let is_super_call = |it: &Instruction| {
        matches!(it, Instruction::Invoke(InvokeKind::Special, callee)
            if (&callee.name, &callee.descriptor) == (&named.name, &named.descriptor))
    };
    let may_call = |id: &MethodId| {
        classes
            .code(*id)
            .map_or(true, |code| code.is_some_and(|it| it.instructions.iter().any(is_super_call)))
    };
    let below = classes.superclasses(receiver).take_while(|it| it.id != declaring);
    match classes.class(declaring).is_interface() || below.flat_map(|it| &it.methods).any(may_call)
    {
        true => Route::Super,
        false => Route::None,
    }
}
