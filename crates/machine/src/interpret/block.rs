//! The interpreter's inner loop, over the blocks of one frame.

use jbraid_ir::{End, LinkId, Op, Reg};
use jbraid_region::{Place, Site, switch_conditions};
use jbraid_term::Value;
use smallvec::SmallVec;

use super::{Interpreter, Pause, Step, Stop, choose, no_object, plain, take};
use crate::observer::{CalledSite, Observer};
use crate::semantics;
use crate::state::{Next, State, Thread};

impl<'p, O: Observer, const STEPWISE: bool> Interpreter<'_, 'p, O, STEPWISE> {
    /// Runs until the frame calls, returns, throws or has to choose.
    pub(super) fn run_blocks(&mut self) -> Step<'p> {
        let (program, terms) = (self.program, &self.program.terms);
        let State { thread: Thread { frame, callers, .. }, heap, context, is_watched, .. } =
            &mut *self.state;
        let code = frame.code;
        let here = |position| {
            CalledSite(Site { method: code.body.method, position }, callers.sites().next())
        };
        macro_rules! loaded {
            ($value:expr) => {
                match $value.ok_or_else(no_object)? {
                    value if heap.may_be_hidden(terms, value) => return Ok(Next::Settle(value)),
                    value => value,
                }
            };
        }
        let may_jump = !*is_watched && self.observer.is_none();
        loop {
            if !STEPWISE {
                *self.fuel = plain::run(terms, frame, heap, *self.fuel, may_jump);
            }
            if *self.fuel < 0 {
                return Err(Stop::Pause(Pause::OutOfFuel));
            }
            let block = code.body.block(frame.position.block);
            let registers = &mut frame.registers[..];
            if let Some(instruction) = block.instructions.get(frame.position.index as usize) {
                *self.fuel -= 1;
                let op = &instruction.op;
                match *op {
                    Op::Unary { target, op, operand } => {
                        registers[target.index()] = terms.unary(op, registers[operand.index()]);
                    }
                    Op::Binary { target, op, left, right } => {
                        registers[target.index()] =
                            terms.binary(op, registers[left.index()], registers[right.index()]);
                    }
                    Op::Check(check) => {
                        if let Some(observer) = &mut self.observer {
                            observer.check(here(frame.position), check, terms, heap, registers);
                        }
                        let passes = semantics::passes(program, heap, code, check, registers)?;
                        if passes != Value::TRUE {
                            let fails = terms.not(passes);
                            return choose([(fails, Next::Trap), (passes, Next::Complete(None))]);
                        }
                    }
                    Op::GetField { target, object, link } => {
                        let field = code.field(program, link, false)?;
                        let object = registers[object.index()];
                        let owns = |class| {
                            object.is_concrete() || program.classes.is_subtype(class, field.owner)
                        };
                        let value = heap.get_field(terms, object, field.slot, owns);
                        registers[target.index()] = loaded!(value);
                    }
                    Op::PutField { object, link, value } => {
                        let field = code.field(program, link, false)?;
                        let object = registers[object.index()];
                        let owns = |class| {
                            object.is_concrete() || program.classes.is_subtype(class, field.owner)
                        };
                        heap.put_field(terms, object, field.slot, owns, registers[value.index()]);
                    }
                    Op::GetStatic { target: register, .. }
                    | Op::PutStatic { value: register, .. } => {
                        let Place::Static { holder, slot } =
                            semantics::place(program, heap, context, code, op)?
                        else {
                            unreachable!("a static access has a static place")
                        };
                        let (holder, register) =
                            (Value::Ref(holder), &mut registers[register.index()]);
                        if let Op::PutStatic { .. } = op {
                            heap.put_field(terms, holder, slot, |_| true, *register);
                        } else {
                            let value = heap.get_field(terms, holder, slot, |_| true);
                            *register = loaded!(value);
                        }
                    }
                    Op::ArrayLength { target, array } => {
                        let length = heap.array_length(terms, registers[array.index()]);
                        registers[target.index()] = length.ok_or_else(no_object)?;
                    }
                    Op::ArrayLoad { target, array, index } => {
                        let (array, index) = (registers[array.index()], registers[index.index()]);
                        let element = heap.array_load(terms, array, index, code.body.sort(target));
                        registers[target.index()] = loaded!(element);
                    }
                    Op::ArrayStore { array, index, value } => {
                        let (array, index) = (registers[array.index()], registers[index.index()]);
                        heap.array_store(terms, array, index, registers[value.index()]);
                    }
                    Op::Constant { target, .. }
                    | Op::New { target, .. }
                    | Op::NewArray { target, .. }
                    | Op::InstanceOf { target, .. } => {
                        match semantics::evaluate(program, heap, context, code, op, registers)? {
                            Some(value) => registers[target.index()] = value,
                            None => return self.allocate_rows(op),
                        }
                    }
                    Op::Invoke { link, ref arguments, .. } => return self.invoke(link, arguments),
                }
                frame.position.index += 1;
                if STEPWISE {
                    return Ok(Next::Execute);
                }
                continue;
            }
            *self.fuel -= 1;
            if let Some(observer) = &mut self.observer {
                observer.end(here(frame.position), block, registers);
            }
            let edge = match block.end {
                End::Jump(ref edge) => edge,
                End::Branch { op, left, right, ref then, ref otherwise } => {
                    let operands = [registers[left.index()], registers[right.index()]];
                    let branch = Site { method: code.body.method, position: frame.position };
                    match semantics::compare(program, heap, context, branch, op, operands) {
                        Value::Bool(true) => then,
                        Value::Bool(false) => otherwise,
                        holds => {
                            let fails = terms.not(holds);
                            return choose([
                                (holds, Next::Take(then)),
                                (fails, Next::Take(otherwise)),
                            ]);
                        }
                    }
                }
                End::Switch { key, ref cases, ref edges } => match registers[key.index()] {
                    Value::Int(key) => {
                        let case = cases.binary_search_by_key(&key, |(key, _)| *key);
                        &edges[case.map_or(0, |case| cases[case].1 as usize)]
                    }
                    key => {
                        let mut arms = switch_conditions(terms, key, cases);
                        let any = arms.iter().fold(Value::FALSE, |any, arm| terms.or(any, arm.1));
                        arms.push((0, terms.not(any)));
                        return choose(
                            arms.iter().map(|(edge, it)| (*it, Next::Take(&edges[*edge]))),
                        );
                    }
                },
                End::Return(result) => {
                    return Ok(Next::Return(result.map(|it| registers[it.index()])));
                }
                End::Throw { exception, .. } => {
                    return Ok(Next::Throw(registers[exception.index()]));
                }
            };
            if *is_watched {
                return Ok(Next::Take(edge));
            }
            take(frame, edge, None);
        }
    }

    fn invoke(&mut self, link: LinkId, arguments: &[Reg]) -> Step<'p> {
        let State { thread: Thread { frame, .. }, heap, context, .. } = &*self.state;
        let mut arguments: SmallVec<[Value; 8]> =
            arguments.iter().map(|argument| frame.registers[argument.index()]).collect();
        let receiver = arguments.first().copied();
        let targets = semantics::targets(self.program, heap, context, frame.code, link, receiver)?;
        if let [only] = targets[..]
            && only.receiver.is_none()
        {
            return self.call(only.method, &arguments, false);
        }
        choose(targets.into_iter().map(|target| {
            arguments[0] = target.receiver.expect("dispatch narrows the receiver");
            (target.condition, Next::Call(target.method, arguments.to_vec()))
        }))
    }
}
