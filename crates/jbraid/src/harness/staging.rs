//! A call as Java statements.

use jbraid_classes::{Classes, Method, Type};

use super::source::{Writer, callee, can_name, is_identifier, package_of};
use super::{Call, Expression, has_receiver, is_constructor};

/// The statements that lead up to a call, and the call. Class names are marked, as `source` describes.
pub struct Staging {
    pub variables: Vec<String>,
    pub statements: Vec<String>,
    pub call: String,
}

impl Call<'_> {
    /// Whether it takes more than an expression for each argument to write it down.
    pub fn has_statements(&self) -> bool {
        let is_statement =
            |it: &Expression| matches!(it, Expression::History(..) | Expression::Stub(..));
        self.prelude.is_some() || self.arguments.iter().any(|it| it.any(&is_statement))
    }

    /// Whether code in the method's package can make it.
    pub fn is_writable(&self, classes: &Classes) -> bool {
        let method = classes.method(self.plan.target);
        let class = classes.class(method.class);
        let can_name = |ty: &Type| can_name(classes, ty, package_of(class));
        let is_private = |part: &Expression| callee(classes, part).is_some_and(Method::is_private);
        !method.is_private()
            && !self.plan.is_test()
            && !self.arguments.iter().any(|it| it.any(&is_private))
            && (is_constructor(method) || is_identifier(&method.name))
            && can_name(&Type::Reference(class.name.clone()))
            && method.parameters.iter().all(can_name)
    }

    /// The arguments with the `kept` indices get variables, as do the receiver and shared objects.
    pub fn staging(&self, classes: &Classes, kept: &[usize]) -> Staging {
        let (plan, method) = (self.plan, classes.method(self.plan.target));
        let name = |index: usize| match plan.name(index) {
            name if name == "this" => "subject".to_owned(),
            name if is_identifier(&name) && !["subject", "result"].contains(&&*name) => name,
            _ => format!("argument{index}"),
        };
        let variables: Vec<String> = (0..self.arguments.len()).map(name).collect();
        let writer = Writer::new(classes, &variables);
        self.prelude.iter().for_each(|it| writer.take_steps(None, &it.parts()[1..]));
        let mut arguments = self.arguments.clone();
        let receivers = usize::from(has_receiver(method) && plan.law.is_none());
        for (index, (argument, parameter)) in
            arguments.iter_mut().zip(plan.parameters()).enumerate()
        {
            if index < receivers
                || kept.contains(&index)
                || plan.law.is_some()
                || matches!(argument, Expression::History(..) | Expression::Stub(..))
                || self.arguments.iter().any(|it| it.any(&|it| *it == Expression::Same(index)))
            {
                writer.declare(argument, &parameter.ty, Some(&variables[index]));
                *argument = Expression::Same(index);
            }
        }
        let receiver = variables[..receivers].first().map(String::as_str);
        let call = writer.call(&plan.callee(classes), receiver, &arguments[receivers..]);
        Staging { statements: writer.take_statements(), call, variables }
    }
}
