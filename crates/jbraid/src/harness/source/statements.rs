//! The parts of a call that Java cannot write as expressions: sequences of calls, and stubs.

use jbraid_classes::{MemberRef, Type, flags};

use super::{Writer, is_identifier, short_name};
use crate::harness::OBJECT;
use crate::harness::expression::{Expression, StubMethod, StubType, is_field};

const INDENT: &str = "  ";

impl Writer<'_> {
    pub fn take_statements(&self) -> Vec<String> {
        self.statements.take()
    }

    /// One expression, with its statements inside.
    pub fn self_contained(&self, expression: &Expression, needed: &Type) -> String {
        let value = self.value(expression, needed, false);
        let lines: Vec<String> =
            self.take_statements().iter().map(|it| it.trim().to_owned()).collect();
        match lines.is_empty() {
            true => value,
            false => {
                format!("switch (0) {{ default -> {{ {} yield {value}; }} }}", lines.join(" "))
            }
        }
    }

    /// Adds the statements that give a variable a value. Without a name, one is made of the type.
    pub fn declare(&self, expression: &Expression, ty: &Type, name: Option<&str>) -> String {
        let name = name.map_or_else(|| self.fresh_name(ty), str::to_owned);
        let (start, steps) = match expression {
            // The steps need the variable to have the type that they are members of.
            Expression::History(own, parts) if own == ty => (&parts[0], &parts[1..]),
            other => (other, &[][..]),
        };
        let head = format!("{} {name} = ", self.ty(ty));
        let lines = match start {
            Expression::Stub(stub, parts) => self.anonymous_class(head, stub, parts),
            _ => vec![format!("{head}{};", self.value(start, ty, false))],
        };
        self.statements.borrow_mut().extend(lines);
        self.take_steps(Some(&name), steps);
        name
    }

    /// Adds their statements. Without a receiver they are static.
    pub fn take_steps(&self, receiver: Option<&str>, steps: &[Expression]) {
        for step in steps {
            let Expression::Step(member, arguments) = step else {
                unreachable!("a history has only steps")
            };
            let lines = match receiver.filter(|_| is_field(member)) {
                Some(receiver) => self.assignment(receiver, member, &arguments[0]),
                None => vec![format!("{};", self.call(member, receiver, arguments))],
            };
            self.statements.borrow_mut().extend(lines);
        }
    }

    /// A field that a container injects may be private.
    fn assignment(&self, receiver: &str, member: &MemberRef, value: &Expression) -> Vec<String> {
        let field = self
            .classes
            .load(&member.class)
            .ok()
            .and_then(|it| self.classes.find_field(it, &member.name));
        let field = self.classes.field(field.expect("the planner found the field"));
        let (name, value) = (&member.name, self.value(value, &field.ty, false));
        if field.flags & flags::PUBLIC != 0 && !field.is_final() {
            return vec![format!("{receiver}.{name} = {value};")];
        }
        let ty = Type::reference("java/lang/reflect/Field");
        let variable = self.fresh_name(&ty);
        vec![
            format!(
                "{} {variable} = {}.class.getDeclaredField(\"{name}\");",
                self.ty(&ty),
                self.class(&member.class)
            ),
            format!("{variable}.setAccessible(true);"),
            format!("{variable}.set({receiver}, {value});"),
        ]
    }

    fn anonymous_class(&self, head: String, stub: &StubType, parts: &[Expression]) -> Vec<String> {
        let Expression::Call(constructor, arguments) = &parts[0] else {
            unreachable!("a stub has a superclass")
        };
        let arguments = arguments
            .iter()
            .zip(constructor.signature().parameters)
            .map(|(it, ty)| self.value(it, &ty, true));
        let mut lines = vec![format!(
            "{head}new {}({}) {{",
            self.ty(&stub.ty),
            arguments.collect::<Vec<_>>().join(", ")
        )];
        let outer = self.take_statements();
        for (nth, (method, step)) in stub.methods.iter().zip(&parts[1..]).enumerate() {
            // A method that narrows a generic one is the same method in source.
            let is_alike = |it: &StubMethod| {
                (&it.member.name, &it.parameters) == (&method.member.name, &method.parameters)
            };
            if !stub.methods[..nth].iter().any(is_alike) {
                let all = stub
                    .methods
                    .iter()
                    .zip(&parts[1..])
                    .filter(|it| is_alike(it.0))
                    .map(|it| it.1.parts());
                let answers = all.max_by_key(|it| it.len()).unwrap_or(step.parts());
                lines.extend(self.method(method, answers).iter().map(|it| format!("{INDENT}{it}")));
            }
        }
        *self.statements.borrow_mut() = outer;
        lines.push("};".to_owned());
        lines
    }

    fn method(&self, method: &StubMethod, mut answers: &[Expression]) -> Vec<String> {
        let parameters =
            method.parameters.iter().zip(1..).map(|(ty, nth)| format!("{} p{nth}", self.ty(ty)));
        let throws = method
            .throws
            .iter()
            .map(|it| self.ty(it))
            .filter(|_| answers.iter().any(|it| matches!(it, Expression::Throw(_))));
        let throws = throws.collect::<Vec<_>>().join(", ");
        let head = format!(
            "public {} {}({}){} {{",
            method.returns.as_ref().map_or("void".to_owned(), |it| self.ty(it)),
            method.member.name,
            parameters.collect::<Vec<_>>().join(", "),
            if throws.is_empty() { throws } else { format!(" throws {throws}") },
        );
        while let [.., before, last] = answers
            && before == last
        {
            answers = &answers[..answers.len() - 1];
        }
        let (mut fields, mut body) = (Vec::new(), Vec::new());
        match answers.split_last() {
            None if method.returns.is_none() => {}
            None => body.push(format!(
                "throw new {}();",
                self.class("java/lang/UnsupportedOperationException")
            )),
            Some((last, earlier)) => {
                let calls = earlier
                    .first()
                    .map(|_| self.unique(format!("{}Calls", method.member.name)))
                    .unwrap_or_default();
                fields.extend(earlier.first().map(|_| format!("int {calls};")));
                body.extend(earlier.first().map(|_| format!("{calls}++;")));
                for (answer, nth) in earlier.iter().zip(1..) {
                    body.extend(block(
                        format!("if ({calls} == {nth}) {{"),
                        self.answer(method, answer),
                    ));
                }
                body.extend(self.answer(method, last));
            }
        }
        fields.into_iter().chain(block(head, body)).collect()
    }

    /// A method that overrides another may throw no more than that, so what could throw more is wrapped.
    fn answer(&self, method: &StubMethod, answer: &Expression) -> Vec<String> {
        let last = match (answer, &method.returns) {
            (Expression::Throw(exception), _) => {
                format!("throw {};", self.value(exception, &Type::reference(OBJECT), false))
            }
            (value, Some(ty)) => format!("return {};", self.value(value, ty, false)),
            (_, None) => "return;".to_owned(),
        };
        let lines: Vec<String> = self.take_statements().into_iter().chain([last]).collect();
        if matches!(answer, Expression::Throw(_)) || !super::may_throw(self.classes, answer) {
            return lines;
        }
        let (thrown, error) =
            (self.class("java/lang/Throwable"), self.class("java/lang/AssertionError"));
        let handler = format!("catch ({thrown} unexpected) {{ throw new {error}(unexpected); }}");
        block("try {".to_owned(), lines).into_iter().chain([handler]).collect()
    }

    fn fresh_name(&self, ty: &Type) -> String {
        let name = short_name(ty).rsplit('.').next().unwrap_or_default().to_owned();
        let (first, rest) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
        let name = first.to_lowercase() + rest;
        self.unique(if is_identifier(&name) { name } else { "object".to_owned() })
    }

    fn unique(&self, stem: String) -> String {
        let mut declared = self.declared.borrow_mut();
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|it| format!("{stem}{it}")));
        let is_free =
            |it: &String| !declared.contains(it) && !self.variables.contains(it) && it != "result";
        let name = names.find(is_free).expect("there are more names than variables");
        declared.push(name.clone());
        name
    }
}

/// On one line, if it has no more than one statement.
fn block(head: String, body: Vec<String>) -> Vec<String> {
    match &body[..] {
        [] => vec![format!("{head}}}")],
        [only] => vec![format!("{head} {only} }}")],
        _ => [head]
            .into_iter()
            .chain(body.iter().map(|it| format!("{INDENT}{it}")))
            .chain(["}".to_owned()])
            .collect(),
    }
}
