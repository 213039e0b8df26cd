//! The interpreter: runs one state until it ends or has to choose. It never calls the solver, and
//! on concrete values it builds no terms.

mod block;
mod plain;

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::{Array, Heap, Hidden, Object};
use jbraid_ir::{Body, Edge, Op};
use jbraid_region::{Entry, NativeEffect, Position};
use jbraid_term::{ObjectId, Primitive, Value};
use smallvec::SmallVec;

use crate::assumption::Assumption;
use crate::context::PathContext;
use crate::fault::{Fault, GapKind};
use crate::observer::{Nobody, Observer};
use crate::program::native::{Call, Cycle, Role};
use crate::program::{Callable, Program};
use crate::state::{Frame, Next, State, Thread};
use crate::{admit, materialize, natives, opaque, probes, repetition, semantics};

/// Far deeper than a JVM's default stack, and still within the one that replays get.
const MOST_FRAMES: u32 = 100_000;
/// So many frames may well overflow a thread's stack.
const DEEP_STACK: u32 = 1_000;

/// Why the interpreter stopped.
pub enum Pause<'p> {
    OutOfFuel,
    /// Under the path condition, just one of the conditions holds.
    Choice(Vec<(Value, Next<'p>)>),
    /// A choice that arose in the middle of an instruction, where no region can start.
    InnerChoice(Vec<(Value, Next<'p>)>),
    /// The instruction completes, without a further result, only where the condition holds.
    Assume(Value),
    /// Where the condition holds, the state is an earlier one, and this reports it. The state can
    /// also just go on.
    Repeats(Value, Next<'p>),
    /// A watched state is at the header of a loop.
    Header(Entry),
    /// A watched state is at the start of a method.
    Called,
    Ended(Ending),
}

pub enum Ending {
    Returned(Option<Value>),
    Halted,
    Uncaught(ObjectId),
    Gap(GapKind, std::sync::Arc<str>),
}

/// Spends a unit of fuel on each instruction.
pub fn run<'p>(program: &'p Program<'p>, state: &mut State<'p>, fuel: &mut i64) -> Pause<'p> {
    run_to_pause::<Nobody>(Interpreter { program, state, fuel, observer: None })
}

/// Like [`run`], and shows each test to the observer.
pub fn run_observed<'p>(
    program: &'p Program<'p>,
    state: &mut State<'p>,
    fuel: &mut i64,
    observer: &mut impl Observer,
) -> Pause<'p> {
    run_to_pause(Interpreter { program, state, fuel, observer: Some(observer) })
}

/// Initializes a class on its own, and gives what that leaves. `None` if it does not simply return.
pub fn initialize<'p>(
    program: &'p Program<'p>,
    class: ClassId,
    heap: Heap<'p>,
    context: PathContext,
    fuel: &mut i64,
) -> Result<Option<(Heap<'p>, PathContext)>, Fault> {
    let arguments = [program.objects.mirror(class)];
    let mut state = State::calling(program, program.support.initialize, &arguments, heap, context)?;
    let has_returned = matches!(run(program, &mut state, fuel), Pause::Ended(Ending::Returned(_)));
    Ok(has_returned.then_some((state.heap, state.context)))
}

fn run_to_pause<'p, O: Observer>(mut interpreter: Interpreter<'_, 'p, O, false>) -> Pause<'p> {
    let mut next = std::mem::replace(&mut interpreter.state.thread.next, Next::Execute);
    loop {
        next = match interpreter.perform(next) {
            Ok(next) => next,
            Err(stop) => match interpreter.recover(stop) {
                Ok(next) => next,
                Err(pause) => return pause,
            },
        };
    }
}

/// Does only what is next for the state: one instruction, or one call, return or throw.
pub fn step<'p>(program: &'p Program<'p>, state: &mut State<'p>) -> Option<Pause<'p>> {
    let next = std::mem::replace(&mut state.thread.next, Next::Execute);
    let fuel = &mut if let Next::Execute = next { 0 } else { -1 };
    let mut interpreter = Interpreter::<Nobody, true> { program, state, fuel, observer: None };
    state.thread.next = match interpreter.perform(next).or_else(|stop| interpreter.recover(stop)) {
        Ok(next) => next,
        Err(pause) => return Some(pause),
    };
    None
}

struct Interpreter<'s, 'p, O, const STEPWISE: bool> {
    program: &'p Program<'p>,
    state: &'s mut State<'p>,
    fuel: &'s mut i64,
    observer: Option<&'s mut O>,
}

enum Stop<'p> {
    Pause(Pause<'p>),
    Fault(Fault),
}

type Step<'p> = Result<Next<'p>, Stop<'p>>;

impl From<Fault> for Stop<'_> {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// Goes on with the one alternative that can hold, or else pauses.
fn choose<'p>(alternatives: impl IntoIterator<Item = (Value, Next<'p>)>) -> Step<'p> {
    let mut open: Vec<_> = alternatives.into_iter().filter(|(it, _)| *it != Value::FALSE).collect();
    match open.len() {
        0 => Err(no_object().into()),
        1 => Ok(open.remove(0).1),
        _ => Err(Stop::Pause(Pause::Choice(open))),
    }
}

/// A state is always feasible, so its checks leave some object for each access.
fn no_object() -> Fault {
    Fault::internal("no object fits an access that a path reaches")
}

impl<'p, O: Observer, const STEPWISE: bool> Interpreter<'_, 'p, O, STEPWISE> {
    fn perform(&mut self, next: Next<'p>) -> Step<'p> {
        let (program, frame) = (self.program, &mut self.state.thread.frame);
        match next {
            Next::Execute => self.run_blocks(),
            Next::Complete(result) => {
                let target = frame.code.instruction(frame.position).and_then(|it| it.op.target());
                if let (Some(target), Some(result)) = (target, result) {
                    frame.registers[target.index()] = result;
                }
                frame.position.index += 1;
                self.run_blocks()
            }
            Next::Take(edge) => Ok(self.enter(edge, None)),
            Next::Enter(entry) => match frame.code.is_loop_header(frame.position.block) {
                true => Err(Stop::Pause(Pause::Header(entry))),
                false => Ok(Next::Execute),
            },
            Next::Begin => Err(Stop::Pause(Pause::Called)),
            Next::Call(method, arguments) => self.call(method, &arguments, false),
            Next::Initialize(class) => {
                self.call(program.support.initialize, &[program.objects.mirror(class)], true)
            }
            Next::Materialize(Hidden::Unknown(kind)) => {
                let generator = program.unknowns.generators()?.of_kind(program.classes, kind);
                self.call(generator.map_err(Fault::from)?, &[], true)
            }
            Next::Materialize(_) => Err(opaque::uncovered().into()),
            Next::Settle(reference) => self.settle(reference),
            Next::Trap => {
                let (method, arguments) = semantics::trap(
                    program,
                    &self.state.heap,
                    frame.code,
                    frame.position,
                    &frame.registers,
                )?;
                self.call(method, &arguments, false)
            }
            Next::Throw(exception) => self.throw(exception),
            Next::Propagate(exception) => self.propagate(exception),
            Next::Return(result) => match self.state.thread.callers.pop() {
                Some((caller, retries)) => {
                    *frame = caller;
                    Ok(match retries {
                        true => result.map_or(Next::Execute, Next::Settle),
                        false => Next::Complete(result),
                    })
                }
                None => Err(Stop::Pause(Pause::Ended(Ending::Returned(result)))),
            },
            Next::Halt => Err(Stop::Pause(Pause::Ended(Ending::Halted))),
        }
    }

    /// What follows a stop, unless the state must pause.
    fn recover(&self, stop: Stop<'p>) -> Result<Next<'p>, Pause<'p>> {
        let (program, thread) = (self.program, &self.state.thread);
        match stop {
            Stop::Pause(pause) => Err(pause),
            Stop::Fault(Fault::Uninitialized(class)) => Ok(Next::Initialize(class)),
            Stop::Fault(Fault::Gap(kind, why)) => Err(Pause::Ended(Ending::Gap(kind, why))),
            Stop::Fault(Fault::Missing(error)) => {
                let sites = std::iter::once(thread.frame.site()).chain(thread.callers.sites());
                match probes::failing_link(program, sites, &error) {
                    Some(name) => Ok(Next::Call(program.support.missing_class, vec![name])),
                    None => Err(Pause::Ended(Ending::Gap(
                        GapKind::MissingClass,
                        error.to_string().into(),
                    ))),
                }
            }
        }
    }

    #[inline]
    fn call(&mut self, method: MethodId, arguments: &[Value], retries: bool) -> Step<'p> {
        let code = match self.program.callable(method)? {
            Callable::Code(code) => code,
            Callable::Native(native) => {
                let State { thread: Thread { frame, callers, .. }, heap, context, .. } =
                    &mut *self.state;
                let effect = natives::run(
                    native,
                    Call {
                        program: self.program,
                        heap,
                        context,
                        arguments,
                        guard: Value::TRUE,
                        callers: &mut std::iter::once(frame.site()).chain(callers.sites()),
                    },
                )?;
                if context.notes.is_postponed || context.notes.print_request.is_some() {
                    *self.fuel = -1;
                }
                return match (native.role, effect) {
                    (Role::Finding, NativeEffect::Return(Some(Value::Ref(finding)))) => {
                        Err(Stop::Pause(Pause::Ended(Ending::Uncaught(finding))))
                    }
                    // A proof ranks its loops, and single steps must do as a region does.
                    (Role::Probe(cycle), _) if !STEPWISE && !context.abstraction.is_proving => {
                        self.probe(method, cycle)
                    }
                    (_, effect) => self.apply(effect, method, arguments),
                };
            }
        };
        if self.state.thread.callers.depth() >= DEEP_STACK {
            self.program.lean_on(Assumption::EnoughStack);
            if self.state.thread.callers.depth() >= MOST_FRAMES {
                let message =
                    format!("calls nest more than {MOST_FRAMES} deep; bound the recursion");
                return Err(Fault::Gap(GapKind::Limit, message.into()).into());
            }
        }
        let caller =
            std::mem::replace(&mut self.state.thread.frame, Frame::entering(code, arguments));
        self.state.thread.callers.push(caller, retries);
        Ok(if self.state.is_watched { Next::Begin } else { Next::Execute })
    }

    fn probe(&mut self, probe: MethodId, cycle: Cycle) -> Step<'p> {
        let repeats = repetition::visit(&self.program.terms, self.state, cycle);
        if repeats == Value::FALSE {
            return Ok(Next::Complete(None));
        }
        let classes = self.program.classes;
        let fail = classes.find_method(classes.method(probe).class, "fail", "()V");
        let fail = Next::Call(fail.expect("a probe's class can fail"), Vec::new());
        if repeats == Value::TRUE {
            return Ok(fail);
        }
        self.state.thread.next = Next::Complete(None);
        Err(Stop::Pause(Pause::Repeats(repeats, fail)))
    }

    fn enter(&mut self, edge: &Edge, exception: Option<Value>) -> Next<'p> {
        let is_next_iteration = edge.target <= self.state.thread.frame.position.block;
        take(&mut self.state.thread.frame, edge, exception);
        match self.state.is_watched {
            true => Next::Enter(Entry { is_next_iteration, narrowing_iterations: 0 }),
            false => Next::Execute,
        }
    }

    fn apply(&self, effect: NativeEffect, method: MethodId, arguments: &[Value]) -> Step<'p> {
        match effect {
            NativeEffect::Return(result) => Ok(Next::Complete(result)),
            NativeEffect::Assume(Value::TRUE) => Ok(Next::Complete(None)),
            NativeEffect::Assume(condition) => Err(Stop::Pause(Pause::Assume(condition))),
            NativeEffect::Halt => Ok(Next::Halt),
            NativeEffect::Call(method, arguments) => Ok(Next::Call(method, arguments)),
            NativeEffect::Split(index) => self.split(arguments[index], |value| {
                let mut arguments = arguments.to_vec();
                arguments[index] = value;
                Next::Call(method, arguments)
            }),
        }
    }

    fn split(&self, value: Value, next: impl Fn(Value) -> Next<'p>) -> Step<'p> {
        let cases = self.program.terms.cases(value).expect("the value has cases");
        let alternatives = cases.iter().map(|case| (case.guard, next(case.value))).collect();
        Err(Stop::Pause(Pause::InnerChoice(alternatives)))
    }

    /// Each kind of unknown object gets a path of its own, since its generator may drop executions.
    #[cold]
    fn settle(&mut self, reference: Value) -> Step<'p> {
        let (program, terms) = (self.program, &self.program.terms);
        let (mut alternatives, mut others) = (Vec::new(), Vec::new());
        for case in terms.cases(reference).expect("a reference always has cases").iter() {
            match case.value.as_object().and_then(Hidden::behind) {
                None | Some(Hidden::Instance(_)) => others.push((case.guard, case.value)),
                Some(hidden) => alternatives.push((case.guard, Next::Materialize(hidden))),
            }
        }
        if alternatives.is_empty() {
            let (revealed, facts) = materialize::reveal(program, self.state, reference);
            materialize::settle(program, self.state, revealed)?;
            // The prover guesses facts only about the summary objects that it has seen revealed.
            return match revealed == reference && facts == Value::TRUE {
                true => Ok(Next::Complete(None)),
                false => Err(Stop::Pause(Pause::Assume(facts))),
            };
        }
        if !others.is_empty() {
            let is_other = others.iter().fold(Value::FALSE, |any, it| terms.or(any, it.0));
            alternatives.push((is_other, Next::Settle(terms.select(&others))));
        }
        match alternatives.len() {
            1 => Ok(alternatives.remove(0).1),
            _ => Err(Stop::Pause(Pause::InnerChoice(alternatives))),
        }
    }

    fn throw(&mut self, exception: Value) -> Step<'p> {
        let (program, frame) = (self.program, &mut self.state.thread.frame);
        for handler in frame.code.handlers_at(frame.position) {
            let catches = match handler.catches {
                Some(link) => {
                    let (heap, class) = (&self.state.heap, frame.code.class(program, link)?);
                    admit::admit_type_test(program, heap, exception, class)?;
                    semantics::is_instance(program, heap, exception, class)
                }
                None => Value::TRUE,
            };
            match catches {
                Value::TRUE => return Ok(self.enter(&handler.edge, Some(exception))),
                Value::FALSE => {}
                _ => return self.split(exception, Next::Throw),
            }
        }
        Ok(Next::Propagate(exception))
    }

    fn propagate(&mut self, exception: Value) -> Step<'p> {
        if self.state.thread.callers.is_protected() {
            self.state.thread.frame =
                self.state.thread.callers.pop().expect("some caller is protected").0;
            return Ok(Next::Throw(exception));
        }
        admit::admit_uncaught(self.program, &self.state.heap, exception)?;
        // The frames stay, to tell where the exception came from.
        match exception {
            Value::Ref(exception) => {
                probes::admit_escape(self.program, &self.state.heap, exception)?;
                Err(Stop::Pause(Pause::Ended(Ending::Uncaught(exception))))
            }
            _ => self.split(exception, Next::Propagate),
        }
    }

    /// Hands a nested array of many or unknown rows to a loop in Java.
    #[cold]
    fn allocate_rows(&mut self, op: &Op) -> Step<'p> {
        let Op::NewArray { link, lengths, .. } = op else { unreachable!("only arrays have rows") };
        let (program, State { thread: Thread { frame, .. }, heap, context, .. }) =
            (self.program, &mut *self.state);
        let class = program.objects.mirror(frame.code.class(program, *link)?);
        let lengths = lengths.iter().map(|length| frame.registers[length.index()]);
        let ints = program.classes.array_of(program.classes.primitive("int"));
        let lengths = Object::with_array(ints, Array::of(Some(Primitive::Int), lengths));
        let lengths = Value::Ref(heap.allocate(&mut context.ids.allocator, lengths));
        Ok(Next::Call(program.support.new_nested_array, vec![class, lengths, Value::Int(0)]))
    }
}

/// Moves a frame along an edge.
#[inline]
fn take(frame: &mut Frame, edge: &Edge, exception: Option<Value>) {
    frame.position = Position::start_of(edge.target);
    pass_arguments(&frame.code.body, &mut frame.registers, edge, exception);
}

/// The arguments are copied in parallel.
#[inline(always)]
fn pass_arguments(body: &Body, registers: &mut [Value], edge: &Edge, exception: Option<Value>) {
    if edge.arguments.is_empty() && exception.is_none() {
        return;
    }
    let parameters = &body.block(edge.target).parameters;
    match (&parameters[..], &edge.arguments[..]) {
        ([], _) => {}
        // Reading a whole value just after only its int was written stalls the processor.
        ([only], [argument]) => match registers[argument.index()] {
            Value::Int(int) => registers[only.index()] = Value::Int(int),
            ref other => registers[only.index()] = *other,
        },
        ([first, second], [for_first, for_second]) => {
            (registers[first.index()], registers[second.index()]) =
                (registers[for_first.index()], registers[for_second.index()]);
        }
        (parameters, arguments) => {
            let mut values = SmallVec::<[Value; 12]>::new();
            values.extend(exception);
            values.extend(arguments.iter().map(|argument| registers[argument.index()]));
            for (parameter, value) in parameters.iter().zip(values) {
                registers[parameter.index()] = value;
            }
        }
    }
}
