//! Builds the code of a hidden method. Until `finish`, a jump's target is a label.

use crate::definition::{Definition, MethodDefinition};
use crate::flags::{PUBLIC, STATIC, SYNTHETIC};
use crate::parse::FieldDefinition;
use crate::{
    ClassId, Classes, Code, Constant, ExceptionHandler, Instruction, InvokeKind, LinkError,
    LocalVariable, MemberRef, Origin, Type,
};

/// Above the arguments of one call, which may each widen to two slots, code needs only a few slots.
const SPARE_STACK: u16 = 8;

pub struct Assembler {
    /// The type and slot of each, the receiver included.
    parameters: Vec<(Type, u16)>,
    slots: u16,
    largest_call: u16,
    instructions: Vec<Instruction>,
    labels: Vec<u32>,
    handlers: Vec<ExceptionHandler>,
    names: Vec<LocalVariable>,
}

impl Assembler {
    pub fn new(parameters: &[Type]) -> Assembler {
        let mut slots = 0;
        let place = |ty: &Type| {
            slots += ty.slots();
            (ty.clone(), slots - ty.slots())
        };
        let parameters = parameters.iter().map(place).collect();
        let (instructions, labels, handlers, names) = Default::default();
        Assembler { parameters, slots, largest_call: 0, instructions, labels, handlers, names }
    }

    pub fn emit(&mut self, instruction: Instruction) {
        if let Instruction::Invoke(_, method) = &instruction {
            let slots = method.signature().parameters.iter().map(Type::slots).sum();
            self.largest_call = self.largest_call.max(slots);
        }
        self.instructions.push(instruction);
    }

    pub fn emit_all(&mut self, instructions: impl IntoIterator<Item = Instruction>) {
        instructions.into_iter().for_each(|instruction| self.emit(instruction));
    }

    pub fn load(&mut self, parameter: usize) {
        let (ty, slot) = &self.parameters[parameter];
        self.emit(Instruction::Load(ty.kind(), *slot));
    }

    /// Pops a value into a new variable, which `load` takes like a further parameter.
    pub fn store(&mut self, ty: &Type) -> usize {
        self.emit(Instruction::Store(ty.kind(), self.slots));
        self.parameters.push((ty.clone(), self.slots));
        self.slots += ty.slots();
        self.parameters.len() - 1
    }

    /// Sets a variable that `store` has made.
    pub fn assign(&mut self, variable: usize) {
        let (ty, slot) = &self.parameters[variable];
        self.emit(Instruction::Store(ty.kind(), *slot));
    }

    /// Gives a variable a name in reports.
    pub fn name(&mut self, variable: usize, name: &str) {
        let (start, slot) = (self.instructions.len() as u32, self.parameters[variable].1);
        self.names.push(LocalVariable { start, end: start, slot, name: name.into() });
    }

    /// What follows handles the exceptions of this class from all the code so far.
    pub fn catch(&mut self, class: &str) {
        let end = self.instructions.len() as u32;
        let catches = Some(class.into());
        self.handlers.push(ExceptionHandler { start: 0, end, target: end, catches });
    }

    pub fn int(&mut self, value: i32) {
        self.emit(Instruction::Constant(Constant::Int(value)));
    }

    pub fn string(&mut self, units: &[u16]) {
        self.emit(Instruction::Constant(Constant::String(units.into())));
    }

    pub fn return_int(&mut self, value: i32) {
        self.int(value);
        self.emit(Instruction::Return(Some(crate::Kind::Int)));
    }

    /// Pushes a new object twice: once for its constructor.
    pub fn allocate(&mut self, class: &str) {
        self.emit_all([Instruction::New(class.into()), Instruction::Dup]);
    }

    pub fn construct(&mut self, class: &str, descriptor: &str) {
        let constructor = MemberRef::new(class, "<init>", descriptor);
        self.emit(Instruction::Invoke(InvokeKind::Special, constructor));
    }

    pub fn call_static(&mut self, class: &str, name: &str, descriptor: &str) {
        self.emit(Instruction::Invoke(InvokeKind::Static, MemberRef::new(class, name, descriptor)));
    }

    pub fn call_virtual(&mut self, class: &str, name: &str, descriptor: &str) {
        self.emit(Instruction::Invoke(
            InvokeKind::Virtual,
            MemberRef::new(class, name, descriptor),
        ));
    }

    pub fn label(&mut self) -> u32 {
        self.labels.push(u32::MAX);
        self.labels.len() as u32 - 1
    }

    /// Makes the label stand for the next instruction.
    pub fn place(&mut self, label: u32) {
        self.labels[label as usize] = self.instructions.len() as u32;
    }

    pub fn finish(mut self) -> Code {
        for instruction in &mut self.instructions {
            instruction.for_each_target(|target| *target = self.labels[*target as usize]);
        }
        self.names.iter_mut().for_each(|it| it.end = self.instructions.len() as u32);
        Code {
            max_locals: self.slots,
            max_stack: self.largest_call + SPARE_STACK,
            lines: vec![0; self.instructions.len()],
            instructions: self.instructions,
            handlers: self.handlers,
            local_variables: self.names,
        }
    }
}

impl Classes {
    /// Defines a class of static methods, each given by name, descriptor and code. Like all support
    /// code, they may use any member. The name must be new.
    pub fn define_support(
        &self,
        name: &str,
        methods: Vec<(String, String, Assembler)>,
    ) -> Result<ClassId, LinkError> {
        let mut class = Definition::made(name, Origin::Support);
        class.hidden = true;
        class.methods.extend(methods.into_iter().map(|(name, descriptor, code)| {
            MethodDefinition::made(&name, &descriptor, STATIC | SYNTHETIC, code.finish())
        }));
        self.define_hidden(class)
    }

    /// Likewise, for a class of instance methods and fields that extends or implements `parent`. It may
    /// even be final, and need not get all its methods.
    pub fn define_stub(
        &self,
        name: &str,
        parent: ClassId,
        fields: &[(&str, Type)],
        methods: Vec<(String, String, Assembler)>,
    ) -> Result<ClassId, LinkError> {
        let (mut class, parent) = (Definition::made(name, Origin::Support), self.class(parent));
        class.hidden = true;
        match parent.is_interface() {
            true => class.interfaces.push(parent.name.clone()),
            false => class.super_class = Some(parent.name.clone()),
        }
        class.fields.extend(fields.iter().map(|(name, ty)| FieldDefinition {
            name: (*name).into(),
            ty: ty.clone(),
            flags: SYNTHETIC,
            constant: None,
        }));
        class.methods.extend(methods.into_iter().map(|(name, descriptor, code)| {
            MethodDefinition::made(&name, &descriptor, PUBLIC, code.finish())
        }));
        self.define_hidden(class)
    }
}
