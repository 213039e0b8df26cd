//! The methods whose contracts `jbraid.harness.Laws` tests.

use jbraid_classes::{Classes, MemberRef, Method, Type, flags};

use super::OBJECT;

const LAWS: &str = "jbraid/harness/Laws";

pub struct Law {
    pub member: MemberRef,
    /// Each with its name.
    pub parameters: Vec<(&'static str, Type)>,
}

/// The compiler's bridge is no method that a user names, so the one behind it stands for both.
pub fn law_of(classes: &Classes, method: &Method) -> Option<Law> {
    let own = Type::Reference(classes.class(method.class).name.clone());
    let implements = |name| classes.load(name).is_ok_and(|it| classes.is_subtype(method.class, it));
    let of_own =
        |count| ["a", "b", "c"].into_iter().take(count).map(|it| (it, own.clone())).collect();
    (!method.is_static() && method.flags & flags::BRIDGE == 0).then_some(())?;
    let (name, parameters): (_, Vec<_>) =
        match (&*method.name, &method.parameters[..], &method.returns) {
            ("equals", [other], Some(Type::Boolean)) if *other == Type::reference(OBJECT) => {
                ("ofEquals", of_own(3))
            }
            ("hashCode", [], Some(Type::Int)) => ("ofHashCode", of_own(2)),
            ("compareTo", [other], Some(Type::Int))
                if implements("java/lang/Comparable") && is_subtype(classes, &own, other) =>
            {
                ("ofCompareTo", of_own(3))
            }
            ("compare", [first, second], Some(Type::Int))
                if implements("java/util/Comparator")
                    && first == second
                    && first.class_name().is_some() =>
            {
                let compared = ["a", "b", "c"].map(|it| (it, first.clone()));
                ("ofCompare", [("order", own.clone())].into_iter().chain(compared).collect())
            }
            _ => return None,
        };
    let laws = classes.class(classes.load(LAWS).ok()?);
    let law = laws.methods.iter().map(|it| classes.method(*it)).find(|it| &*it.name == name)?;
    Some(Law { member: MemberRef::new(LAWS, name, &law.descriptor), parameters })
}

fn is_subtype(classes: &Classes, sub: &Type, sup: &Type) -> bool {
    (classes.load_type(sub).ok().zip(classes.load_type(sup).ok()))
        .is_some_and(|it| classes.is_subtype(it.0, it.1))
}
