//! Turns what `java/library/Script.java` writes into a method that the engine can run.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use jbraid_classes::{
    Assembler, Classes, Constant, Instruction, InvokeKind, Kind, MemberRef, MethodId, Signature,
    Type,
};

const CHECK: &str = "Check";
const OBJECT: &str = "java/lang/Object";

/// A sequence with the JVM's results.
pub(super) struct Script {
    pub mode: String,
    pub lines: Vec<String>,
}

impl Script {
    /// The JVM gave up on it, so it has no lines.
    pub fn is_endless(&self) -> bool {
        self.mode == "endless"
    }

    /// The index of each line that a script may be cut before, and what it says.
    pub fn notes(&self) -> impl Iterator<Item = (usize, &str)> {
        let lines = self.lines.iter().enumerate();
        lines.filter_map(|(index, line)| Some((index, line.strip_prefix("note ")?)))
    }
}

/// As many as `Check` has classes `AgreesN`.
pub(super) const LARGEST_BATCH: usize = 12;

type Methods = Vec<(String, String, Assembler)>;

/// The exception that ends the script at a place of a batch, if it has had the JVM's results.
pub(super) fn agreement(place: usize) -> String {
    format!("{CHECK}$Agrees{place}")
}

/// Defines a class of this name, whose entry runs any one of the scripts.
pub(super) fn define(classes: &Classes, class: &str, batch: &[&[String]]) -> Result<MethodId> {
    let (mut entry, mut methods) = (Assembler::new(&[]), Methods::new());
    let labels: Vec<u32> = batch.iter().map(|_| entry.label()).collect();
    if let [default, others @ ..] = &labels[..]
        && !others.is_empty()
    {
        entry.call_static(CHECK, "anyPlace", "()I");
        let cases = (1..).zip(others.iter().copied()).collect();
        entry.emit(Instruction::Switch { cases, default: *default });
    }
    for (place, (lines, label)) in batch.iter().zip(labels).enumerate() {
        let mut code = assemble(class, lines, &mut methods)?;
        code.allocate(&agreement(place));
        code.construct(&agreement(place), "()V");
        code.call_static(CHECK, "agree", "(Ljava/lang/Exception;)V");
        code.emit(Instruction::Return(None));
        methods.push((format!("script{place}"), "()V".to_owned(), code));
        entry.place(label);
        entry.call_static(class, &format!("script{place}"), "()V");
        entry.emit(Instruction::Return(None));
    }
    methods.push(("run".to_owned(), "()V".to_owned(), entry));
    let class = classes.define_support(class, methods)?;
    classes.find_method(class, "run", "()V").context("the batch has no entry")
}

/// Adds the methods of the class that the code calls.
fn assemble(class: &str, lines: &[String], methods: &mut Methods) -> Result<Assembler> {
    let (mut code, mut variables) = (Assembler::new(&[]), HashMap::new());
    for line in lines {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["note", ..] => {}
            ["null"] => code.emit(Instruction::Null),
            ["int", number] => code.int(number.parse()?),
            ["long", number] => code.emit(Instruction::Constant(Constant::Long(number.parse()?))),
            ["text", digits] => {
                let unit = |at| u16::from_str_radix(&digits[at..at + 4], 16);
                code.string(
                    &(0..digits.len()).step_by(4).map(unit).collect::<Result<Vec<_>, _>>()?,
                );
            }
            ["store", name] => _ = variables.insert(name, code.store(&Type::reference(OBJECT))),
            ["load", name] => code.load(*variables.get(name).context("a variable has no value")?),
            ["check", name, descriptor] => code.call_static(CHECK, name, descriptor),
            ["attempt", kind, owner, name, descriptor] => {
                let (descriptor, body) = attempt(kind, MemberRef::new(owner, name, descriptor));
                let name = format!("attempt{}", methods.len());
                code.call_static(class, &name, &descriptor);
                methods.push((name, descriptor, body));
            }
            _ => bail!("the JVM wrote `{line}`, which is no instruction"),
        }
    }
    Ok(code)
}

/// The descriptor and code of a method that unboxes its operands, makes a call, and boxes how it ends.
fn attempt(kind: &str, mut target: MemberRef) -> (String, Assembler) {
    let Signature { mut parameters, mut returns } = target.signature();
    let owner = Type::Reference(target.class.clone());
    let invocation = match kind {
        "new" => InvokeKind::Special,
        "static" => InvokeKind::Static,
        "interface" => InvokeKind::Interface,
        _ => InvokeKind::Virtual,
    };
    match invocation {
        InvokeKind::Special => returns = Some(owner),
        InvokeKind::Static => {}
        _ => parameters.insert(0, owner),
    }
    target.interface = invocation == InvokeKind::Interface;

    let object = Type::reference(OBJECT);
    let boxed = vec![object.clone(); parameters.len()];
    let mut code = Assembler::new(&boxed);
    if invocation == InvokeKind::Special {
        code.allocate(&target.class);
    }
    for (index, parameter) in parameters.iter().enumerate() {
        code.load(index);
        code.convert(&object, parameter);
    }
    code.emit(Instruction::Invoke(invocation, target));
    match returns {
        Some(result) => code.convert(&result, &object),
        None => code.emit(Instruction::Null),
    }
    code.emit(Instruction::Return(Some(Kind::Reference)));
    code.catch("java/lang/Throwable");
    code.call_static(CHECK, "thrown", "(Ljava/lang/Throwable;)Ljava/lang/Object;");
    code.emit(Instruction::Return(Some(Kind::Reference)));
    (Signature { parameters: boxed, returns: Some(object) }.descriptor(), code)
}
