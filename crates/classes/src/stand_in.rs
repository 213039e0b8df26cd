//! Hidden classes that implement an interface of the program by a template in the support code.
//!
//! The stand-in extends the template, and overrides each method of the interface that the template
//! does not have, default methods too. Such a method uses these of the template's:
//!
//! | Method of the template | Use |
//! |---|---|
//! | `void accept$(T)` | Called with each argument whose parameter has just the type `T`. |
//! | `R answer$...()` | Gives the result, if that has just the type `R`. The rest of its name is free. |
//! | `Object answer$(String)` | Gives any other result, by the method's name. Without it, the method is a gap. |

use crate::definition::{Body, Definition, MethodDefinition};
use crate::flags::{NATIVE, PUBLIC};
use crate::types::OBJECT;
use crate::{
    Assembler, Class, ClassId, Classes, Code, Instruction, LinkError, Method, Origin, Type,
};

const ANSWER_BY_NAME: &str = "(Ljava/lang/String;)Ljava/lang/Object;";

impl Classes {
    /// An interface has one stand-in, by the first template that it is asked for with.
    pub fn stand_in(&self, template: ClassId, interface: ClassId) -> Result<ClassId, LinkError> {
        let name = format!("{}.StandIn", self.class(interface).name);
        if let Some(known) = self.by_name.read().get(&*name) {
            return known.clone();
        }
        let template = self.class(template);
        let mut class = Definition::made(&name, Origin::Support);
        (class.hidden, class.super_class) = (true, Some(template.name.clone()));
        class.interfaces.push(self.class(interface).name.clone());
        let owners = [interface].into_iter().chain(self.loaded(interface).supertypes.clone());
        let owners = owners.map(|it| self.class(it)).filter(|it| it.is_interface());
        for method in owners.flat_map(|it| &it.methods).map(|it| self.method(*it)) {
            let (name, descriptor) = (&method.name, &method.descriptor);
            if method.is_static()
                || method.is_private()
                || self.find_method(template.id, name, descriptor).is_some()
                || class.methods.iter().any(|it| (&it.name, &it.descriptor) == (name, descriptor))
            {
                continue;
            }
            class.methods.push(match self.code_by_template(template, method) {
                Some(code) => MethodDefinition::made(name, descriptor, PUBLIC, code),
                None => MethodDefinition {
                    body: Body::Absent,
                    overlaid: true,
                    ..MethodDefinition::made(name, descriptor, PUBLIC | NATIVE, Code::default())
                },
            });
        }
        self.define_hidden(class)
    }

    fn code_by_template(&self, template: &Class, method: &Method) -> Option<Code> {
        let has =
            |name, descriptor: &str| self.find_method(template.id, name, descriptor).is_some();
        let receiver = [Type::Reference(template.name.clone())];
        let mut code = Assembler::new(&[&receiver, &method.parameters[..]].concat());
        for (index, parameter) in method.parameters.iter().enumerate() {
            let descriptor = format!("({})V", parameter.descriptor());
            if has("accept$", &descriptor) {
                code.load(0);
                code.load(1 + index);
                code.call_virtual(&template.name, "accept$", &descriptor);
            }
        }
        if let Some(result) = &method.returns {
            let descriptor = format!("(){}", result.descriptor());
            code.load(0);
            let mut own = template.methods.iter().map(|it| self.method(*it));
            if let Some(answer) =
                own.find(|it| it.name.starts_with("answer$") && *it.descriptor == descriptor)
            {
                code.call_virtual(&template.name, &answer.name, &descriptor);
            } else if has("answer$", ANSWER_BY_NAME) {
                code.string(&method.name.encode_utf16().collect::<Vec<_>>());
                code.call_virtual(&template.name, "answer$", ANSWER_BY_NAME);
                code.convert(&Type::reference(OBJECT), result);
            } else {
                return None;
            }
        }
        code.emit(Instruction::Return(method.returns.as_ref().map(Type::kind)));
        Some(code.finish())
    }
}
