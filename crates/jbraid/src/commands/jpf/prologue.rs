//! The code that makes a symbolic method's arguments and fields new inputs, at each call.

use jbraid_classes::flags::SYNTHETIC;
use jbraid_classes::rewrite::{Directive, Local, Step};
use jbraid_classes::{Classes, Field, FieldId, MemberRef, Method, Type};

use super::preconditions;
use super::settings::Settings;
use crate::entry;
use crate::harness::parameter_names;

pub const SYMBOLIC: &str = "Lgov/nasa/jpf/symbc/Symbolic;";
pub const PRECONDITIONS: &str = "Lgov/nasa/jpf/symbc/Preconditions;";

const DEBUG: &str = "gov/nasa/jpf/symbc/Debug";
const INPUTS: &str = "jbraid/jpf/Inputs";

#[derive(Default)]
pub struct Prologue {
    pub steps: Vec<Step>,
    /// Those that it makes inputs.
    pub fields: Vec<FieldId>,
    /// In words: what may have any value, and what may not.
    pub free: Vec<String>,
    pub limits: Vec<String>,
    /// What the configuration asks for and does not get.
    pub faults: Vec<String>,
    variables: Vec<Local>,
    slots: u16,
}

pub struct Writer<'a> {
    pub classes: &'a Classes,
    pub settings: &'a Settings,
    /// Those of the method's class.
    pub directives: &'a [Directive],
    pub method: &'a Method,
}

impl Writer<'_> {
    /// `marks` tells for each parameter whether it is symbolic.
    pub fn prologue(&self, marks: &[bool]) -> Result<Prologue, String> {
        let mut prologue =
            Prologue { slots: (!self.method.is_static()).into(), ..Prologue::default() };
        let described = entry::describe(self.classes, self.method.id);
        let names = parameter_names(self.classes, self.method);
        let is_nameless = names.iter().zip(marks).any(|(name, mark)| name.is_none() && *mark);
        if is_nameless && self.settings.has_named_bounds {
            prologue.faults.push(format!(
                "a bound is for inputs of one name, and the parameters of {described} have none; \
                 compile it with javac -g"
            ));
        }
        for (index, (ty, name)) in self.method.parameters.iter().zip(names).enumerate() {
            let local = prologue.declare(name.unwrap_or_else(|| format!("arg{index}")), ty);
            self.parameter(&mut prologue, local, marks[index]);
        }
        let fields = self.classes.class(self.method.class).fields.iter();
        for field in fields.map(|it| self.classes.field(*it)).filter(|it| self.is_symbolic(it)) {
            self.field(&mut prologue, field);
        }
        if let Some(text) = self.text_of(PRECONDITIONS, &self.method.name, &self.method.descriptor)
        {
            let steps = preconditions::assumptions(text, &prologue.variables).map_err(|fault| {
                format!(
                    "in the @Preconditions of {described}, {fault}; write comparisons such as \
                     x>0&&x<=y, and compile with javac -g"
                )
            })?;
            prologue.steps.extend(steps);
            prologue.limits.push(format!("the precondition {text}"));
        }
        Ok(prologue)
    }

    fn parameter(&self, prologue: &mut Prologue, local: Local, is_symbolic: bool) {
        let name = local.name.clone();
        match local.ty.class_name().filter(|_| local.ty.component().is_some()) {
            _ if !is_symbolic => prologue.limits.push(format!("{name} as passed")),
            Some(class) => {
                let descriptor =
                    "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;";
                prologue.steps.extend([
                    Step::Text(name.clone()),
                    Step::Load(local.clone()),
                    Step::Class(class.clone()),
                    Step::CallStatic(MemberRef::new(INPUTS, "makeArray", descriptor)),
                    Step::Cast(class.clone()),
                    Step::Store(local),
                ]);
                match self.settings.has_symbolic_arrays {
                    true => prologue.free.push(format!("{name} of any length")),
                    false => prologue.limits.push(format!(
                        "any numbers or strings in {name}, but its length, nulls and objects as passed"
                    )),
                }
            }
            None => drop(self.draw(prologue, &local, &name)),
        }
    }

    /// A constant is left out, since javac has copied it to where it is used.
    fn is_symbolic(&self, field: &Field) -> bool {
        let by_default = match field.is_static() {
            true => self.settings.has_symbolic_statics,
            false => self.settings.has_symbolic_fields,
        };
        let asked = self.text_of(SYMBOLIC, &field.name, &field.ty.descriptor());
        asked.map_or(by_default, |it| it.eq_ignore_ascii_case("true"))
            && (field.is_static() || !self.method.is_static())
            && field.flags & SYNTHETIC == 0
            && !(field.is_final() && field.constant.is_some())
    }

    fn field(&self, prologue: &mut Prologue, field: &Field) {
        let class = self.classes.class(field.class);
        let holder = if field.is_static() { class.java_name() } else { "this".to_owned() };
        let name = format!("{holder}.{}", field.name);
        if class.is_interface() {
            let fault = format!("{name} cannot be an input, as a field of an interface; move it");
            return prologue.faults.push(fault);
        }
        prologue.fields.push(field.id);
        let local = prologue.declare(field.name.to_string(), &field.ty);
        if !self.draw(prologue, &local, &name) {
            return;
        }
        let member = MemberRef::new(&class.name, &field.name, &field.ty.descriptor());
        let this = Local { name: holder, ty: Type::Reference(class.name.clone()), slot: 0 };
        prologue.steps.extend(match field.is_static() {
            true => vec![Step::Load(local), Step::PutStatic(member)],
            false => vec![Step::Load(this), Step::Load(local), Step::PutField(member)],
        });
    }

    /// Stores a new input, unless it would take a lazy object and those are off.
    fn draw(&self, prologue: &mut Prologue, local: &Local, name: &str) -> bool {
        let source = match (scalar_source(&local.ty), local.ty.class_name()) {
            (Some(source), _) => vec![Step::CallStatic(source)],
            (None, Some(class)) if self.settings.is_lazy => {
                let descriptor = "(Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
                let source = Step::CallStatic(MemberRef::new(INPUTS, "makeObject", descriptor));
                vec![Step::Class(class.clone()), source, Step::Cast(class.clone())]
            }
            _ => {
                prologue.limits.push(format!("{name} as it is, since symbolic.lazy is off"));
                return false;
            }
        };
        prologue.steps.push(Step::Text(name.to_owned()));
        prologue.steps.extend(source);
        prologue.steps.push(Step::Store(local.clone()));
        let is_string = local.ty == Type::reference("java/lang/String");
        prologue.free.push(format!("any {name}{}", if is_string { " but null" } else { "" }));
        true
    }

    fn text_of(&self, annotation: &str, name: &str, descriptor: &str) -> Option<&str> {
        let is_it = |it: &&Directive| {
            it.descriptor == annotation
                && it.member.as_ref().is_some_and(|it| it.0 == name && it.1 == descriptor)
        };
        self.directives.iter().find(is_it)?.text.as_deref()
    }
}

impl Prologue {
    fn declare(&mut self, name: String, ty: &Type) -> Local {
        let local = Local { name, ty: ty.clone(), slot: self.slots };
        self.slots = self.slots.saturating_add(ty.slots());
        self.variables.push(local.clone());
        local
    }
}

fn scalar_source(ty: &Type) -> Option<MemberRef> {
    let (class, name) = match ty {
        Type::Boolean => (DEBUG, "makeSymbolicBoolean"),
        Type::Byte => (DEBUG, "makeSymbolicByte"),
        Type::Char => (DEBUG, "makeSymbolicChar"),
        Type::Short => (DEBUG, "makeSymbolicShort"),
        Type::Int => (DEBUG, "makeSymbolicInteger"),
        Type::Long => (DEBUG, "makeSymbolicLong"),
        Type::Double => (DEBUG, "makeSymbolicReal"),
        Type::Float => (INPUTS, "makeFloat"),
        Type::Reference(name) if &**name == "java/lang/String" => (DEBUG, "makeSymbolicString"),
        Type::Reference(_) => return None,
    };
    Some(MemberRef::new(class, name, &format!("(Ljava/lang/String;){}", ty.descriptor())))
}
