//! The paper's concrete semantics: a plain interpreter of the region language.
//!
//! It is the judge of the transformations, so it shares only the language and the definitions of
//! the operators with them. It has a heap of its own, and runs φ, γ, `return` and `finish` alike.

use std::collections::BTreeMap;

use jbraid_classes::MethodId;
use jbraid_ir::{BlockId, Check, LinkId, Op, Reg};
use jbraid_region::{Edge, End, Frame, Join, Position, Procedure, Resume, Site};
use jbraid_term::{ObjectId, Value};

use crate::world::{
    Class, FORWARDED, Field, LITERAL, Link, Native, STATICS, TRAP, class_of, field_of, find,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub class: Class,
    /// Fields or elements.
    pub cells: Vec<Value>,
}

#[derive(Clone)]
pub struct Machine<'p> {
    pub procedures: &'p [Procedure],
    /// The innermost comes last.
    pub frames: Vec<Frame<'p>>,
    pub heap: BTreeMap<ObjectId, Object>,
    /// Zeros follow these.
    pub inputs: Vec<Value>,
    pub drawn: usize,
    pub printed: Vec<Value>,
    pub steps: Vec<Step>,
}

/// A statement or an end that ran. Those that TR2 adds and those of traps are left out.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub site: Site,
    pub depth: usize,
    pub operands: Operands,
    pub cell: Option<(ObjectId, usize)>,
    pub jumped_to: Option<BlockId>,
    pub has_trapped: bool,
}

/// All that can be observed of a run, with objects numbered in the order that they are reached.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub ending: Ending,
    pub printed: Vec<Value>,
    pub drawn: usize,
    pub heap: Vec<Object>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Returned(Option<Value>),
    Threw(Value),
    Halted,
    AssumedAway,
    TooLong,
}

pub const MOST_STEPS: usize = 1000;

/// The code of a trap. That of a bounds check is its index.
pub fn trap_code(check: Check, registers: &[Value]) -> Value {
    match check {
        Check::Bounds { index, .. } => registers[index.index()],
        Check::NonNull(_) => Value::Int(1),
        Check::NonZero(_) => Value::Int(2),
        Check::NonNegative(_) => Value::Int(3),
        Check::Cast { .. } => Value::Int(4),
        Check::Store { .. } => Value::Int(5),
    }
}

/// The values of the first two variables that a statement or a branch reads.
pub type Operands = [Option<Value>; 2];

pub fn operands(procedure: &Procedure, position: Position, registers: &[Value]) -> Operands {
    let read: Vec<Reg> = match (procedure.statement(position), &procedure.block(position.block).end)
    {
        (Some(statement), _) => statement.op.operands().collect(),
        (None, End::Branch { left, right, .. }) => vec![*left, *right],
        (None, End::Switch { key, .. }) => vec![*key],
        _ => Vec::new(),
    };
    [0, 1].map(|index| Some(registers[read.get(index)?.index()]))
}

impl Machine<'_> {
    /// Runs to the end. `roots` are the objects that can be observed whatever refers to them.
    pub fn run(mut self, mut next: Resume, roots: &[ObjectId]) -> (Outcome, Vec<Step>) {
        let ending = loop {
            match self.advance(next) {
                Ok(_) if self.steps.len() > MOST_STEPS => break Ending::TooLong,
                Ok(resume) => next = resume,
                Err(ending) => break ending,
            }
        };
        (self.observe(ending, roots), self.steps)
    }

    fn advance(&mut self, next: Resume) -> Result<Resume, Ending> {
        let Frame { procedure, position, .. } = *self.frames.last().unwrap();
        match next {
            Resume::Execute => self.execute(procedure, position),
            Resume::Trap => {
                let Op::Check(check) = procedure.statement(position).unwrap().op else {
                    panic!("only a check traps")
                };
                let code = trap_code(check, &self.frames.last().unwrap().registers);
                Ok(Resume::Throw(self.allocate(Class::Trap, vec![code])))
            }
            Resume::Throw(exception) => {
                let block = procedure.block(position.block);
                let handlers = match (block.statements.get(position.index as usize), &block.end) {
                    (Some(statement), _) => &statement.handlers,
                    (None, End::Throw { handlers, .. }) => handlers,
                    _ => panic!("nothing throws at {position:?}"),
                };
                let class = self.object(exception).class;
                let catches = |link: LinkId| class.extends(class_of(link));
                Ok(match handlers.iter().find(|it| it.catches.is_none_or(catches)) {
                    Some(handler) => self.enter(handler.edge, Some(exception)),
                    None => Resume::Propagate(exception),
                })
            }
            Resume::Propagate(exception) => {
                self.frames.pop();
                self.frames.last().ok_or(Ending::Threw(exception))?;
                Ok(Resume::Throw(exception))
            }
            Resume::Return(value) => {
                self.frames.pop();
                self.frames.last().ok_or(Ending::Returned(value))?;
                Ok(self.complete(value))
            }
            Resume::Halt => Err(Ending::Halted),
        }
    }

    fn execute(&mut self, procedure: &Procedure, position: Position) -> Result<Resume, Ending> {
        let block = procedure.block(position.block);
        if procedure.method != TRAP && block.end != End::Finish {
            let (site, depth) = (Site { method: procedure.method, position }, self.frames.len());
            let operands = operands(procedure, position, &self.frames[depth - 1].registers);
            self.steps.push(Step {
                site,
                depth,
                operands,
                cell: None,
                jumped_to: None,
                has_trapped: false,
            });
        }
        if let Some(statement) = block.statements.get(position.index as usize) {
            return self.operate(&statement.op);
        }
        let edge = match block.end {
            End::Jump(edge) => edge,
            End::Branch { op, left, right, then, otherwise } => {
                let holds = op.apply(self.get(left), self.get(right)) == Value::TRUE;
                if holds { then } else { otherwise }
            }
            End::Switch { key, ref cases, ref edges } => {
                let case = cases.iter().find(|case| case.0 == self.int(key));
                edges[case.map_or(0, |case| case.1 as usize)]
            }
            End::Return(value) => return Ok(Resume::Return(value.map(|it| self.get(it)))),
            End::Finish => return Ok(Resume::Return(procedure.result.map(|it| self.get(it)))),
            End::Throw { exception, .. } => return Ok(Resume::Throw(self.get(exception))),
        };
        self.note(|step| step.jumped_to = Some(edge.target));
        Ok(self.enter(edge, None))
    }

    fn enter(&mut self, edge: Edge, exception: Option<Value>) -> Resume {
        let frame = self.frames.last_mut().unwrap();
        let block = frame.procedure.block(edge.target);
        let entry = block.entries.iter().position(|gate| *gate == edge.gate).expect("an entry");
        let copy = |join: &Join| match join {
            Join::Phi { target, operands } => (*target, frame.registers[operands[entry].index()]),
            Join::Gamma { target, arms, otherwise } => {
                let arm = arms.iter().find(|arm| arm.0 == edge.gate);
                (*target, frame.registers[arm.map_or(*otherwise, |arm| arm.1).index()])
            }
        };
        assert_eq!(block.caught.is_some(), exception.is_some(), "at {}", edge.target);
        let copies: Vec<_> = block.joins.iter().map(copy).collect();
        for (target, value) in copies.into_iter().chain(block.caught.zip(exception)) {
            frame.registers[target.index()] = value;
        }
        frame.position = Position { block: edge.target, index: 0 };
        Resume::Execute
    }

    fn operate(&mut self, op: &Op) -> Result<Resume, Ending> {
        let slot = |link| field_of(link).place().1 as usize;
        let result = match *op {
            Op::Unary { op, operand, .. } => op.apply(self.get(operand)),
            Op::Binary { op, left, right, .. } => op.apply(self.get(left), self.get(right)),
            Op::Constant { .. } => Value::Ref(LITERAL),
            Op::Check(check) if self.passes(check) => return Ok(self.complete(None)),
            Op::Check(_) => {
                self.note(|step| step.has_trapped = true);
                return Ok(Resume::Trap);
            }
            Op::GetField { object, link, .. } => *self.cell(self.get(object), slot(link)),
            Op::GetStatic { link, .. } => *self.cell(Value::Ref(STATICS), slot(link)),
            Op::ArrayLoad { array, index, .. } => {
                *self.cell(self.get(array), self.int(index) as usize)
            }
            Op::PutField { object, link, value } => {
                return Ok(self.write(self.get(object), slot(link), self.get(value)));
            }
            Op::PutStatic { link, value } => {
                return Ok(self.write(Value::Ref(STATICS), slot(link), self.get(value)));
            }
            Op::ArrayStore { array, index, value } => {
                let value = match self.object(self.get(array)).class {
                    Class::Bytes => Value::Int((self.int(value) as i8).into()),
                    _ => self.get(value),
                };
                return Ok(self.write(self.get(array), self.int(index) as usize, value));
            }
            Op::ArrayLength { array, .. } => {
                Value::Int(self.object(self.get(array)).cells.len() as i32)
            }
            Op::New { link, .. } => self.allocate(class_of(link), class_of(link).blank()),
            Op::NewArray { link, ref lengths, .. } => {
                let zero = class_of(link).primitive().map_or(Value::NULL, |_| Value::Int(0));
                self.allocate(class_of(link), vec![zero; self.int(lengths[0]) as usize])
            }
            Op::InstanceOf { object, link, .. } => {
                let object = self.get(object);
                Value::Int((object != Value::NULL && self.fits(object, class_of(link))).into())
            }
            Op::Invoke { link, ref arguments, .. } => {
                let arguments: Vec<_> = arguments.iter().map(|it| self.get(*it)).collect();
                let method = match Link::of(link) {
                    Link::Method(method) => method,
                    _ => self.object(arguments[0]).class.visitor(),
                };
                return self.invoke(method, &arguments);
            }
        };
        Ok(self.complete(Some(result)))
    }

    fn passes(&self, check: Check) -> bool {
        match check {
            Check::NonNull(object) => self.get(object) != Value::NULL,
            Check::Bounds { array, index } => {
                (0..self.object(self.get(array)).cells.len() as i32).contains(&self.int(index))
            }
            Check::NonZero(divisor) => self.int(divisor) != 0,
            Check::NonNegative(size) => self.int(size) >= 0,
            Check::Cast { object, link } => self.fits(self.get(object), class_of(link)),
            Check::Store { array, value } => {
                self.fits(self.get(value), self.object(self.get(array)).class.component().unwrap())
            }
        }
    }

    fn invoke(&mut self, method: MethodId, arguments: &[Value]) -> Result<Resume, Ending> {
        let Some(native) = Native::of(method) else {
            let procedure = find(self.procedures, method);
            let mut registers = procedure.registers.clone();
            registers[..procedure.parameter_count as usize].copy_from_slice(arguments);
            self.frames.push(Frame { procedure, position: Position::ENTRY, registers });
            return Ok(Resume::Execute);
        };
        let result = match native {
            Native::Input => {
                self.printed.extend(arguments);
                self.drawn += 1;
                Some(self.inputs.get(self.drawn - 1).copied().unwrap_or(Value::Int(0)))
            }
            Native::Print => {
                self.printed.extend(arguments);
                None
            }
            Native::Assume if arguments[0] == arguments[1] => return Err(Ending::AssumedAway),
            Native::Assume => None,
            Native::Halt => return Ok(Resume::Halt),
            Native::Forward => return self.invoke(FORWARDED, arguments),
            Native::Exchange => {
                let count = self.cell(Value::Ref(STATICS), Field::Count.place().1 as usize);
                Some(std::mem::replace(count, arguments[0]))
            }
        };
        Ok(self.complete(result))
    }

    /// Gives the statement of the innermost frame its result, and moves past it.
    fn complete(&mut self, result: Option<Value>) -> Resume {
        let frame = self.frames.last_mut().unwrap();
        if let Some(target) = frame.procedure.statement(frame.position).unwrap().op.target() {
            frame.registers[target.index()] = result.expect("a result");
        }
        frame.position.index += 1;
        Resume::Execute
    }

    fn observe(&self, ending: Ending, roots: &[ObjectId]) -> Outcome {
        let mut reached = roots.to_vec();
        let number = |reached: &mut Vec<ObjectId>, value: Value| match value {
            Value::Ref(id) if id != ObjectId::NULL => {
                let index = reached.iter().position(|it| *it == id).unwrap_or_else(|| {
                    reached.push(id);
                    reached.len() - 1
                });
                Value::Ref(ObjectId(index as u32 + 1))
            }
            _ => value,
        };
        let ending = match ending {
            Ending::Returned(Some(value)) => Ending::Returned(Some(number(&mut reached, value))),
            Ending::Threw(exception) => Ending::Threw(number(&mut reached, exception)),
            other => other,
        };
        let printed = self.printed.iter().map(|it| number(&mut reached, *it)).collect();
        let mut heap = Vec::new();
        while let Some(Object { class, cells }) = reached.get(heap.len()).map(|id| &self.heap[id]) {
            let cells = cells.iter().map(|it| number(&mut reached, *it)).collect();
            heap.push(Object { class: *class, cells });
        }
        Outcome { ending, printed, drawn: self.drawn, heap }
    }

    fn allocate(&mut self, class: Class, cells: Vec<Value>) -> Value {
        // Above all ids that the symbolic heap hands out in a test.
        let id = ObjectId((1 << 30) + self.heap.len() as u32);
        self.heap.insert(id, Object { class, cells });
        Value::Ref(id)
    }

    fn write(&mut self, object: Value, index: usize, value: Value) -> Resume {
        *self.cell(object, index) = value;
        self.complete(None)
    }

    fn cell(&mut self, object: Value, index: usize) -> &mut Value {
        let id = object.as_object().unwrap();
        self.note(|step| step.cell = Some((id, index)));
        &mut self.heap.get_mut(&id).expect("the object exists").cells[index]
    }

    fn note(&mut self, change: impl FnOnce(&mut Step)) {
        self.steps.last_mut().map(change);
    }

    fn fits(&self, reference: Value, class: Class) -> bool {
        reference == Value::NULL || self.object(reference).class.extends(class)
    }

    fn object(&self, reference: Value) -> &Object {
        &self.heap[&reference.as_object().unwrap()]
    }

    fn int(&self, register: Reg) -> i32 {
        self.get(register).as_int().unwrap()
    }

    fn get(&self, register: Reg) -> Value {
        self.frames.last().unwrap().registers[register.index()]
    }
}
