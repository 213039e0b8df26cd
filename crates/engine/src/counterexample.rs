//! From a failing path to inputs that a JVM may be asked to run.

mod calls;
pub(crate) mod floats;
mod polish;
mod rehearsal;

use std::time::{Duration, Instant};

use jbraid_classes::ClassId;
use jbraid_machine::fault::GapKind;
use jbraid_machine::inputs::{Drawn, DrawnAt, InputValue, Source};
use jbraid_machine::interpret::Ending;
use jbraid_machine::launch::first_state;
use jbraid_machine::program::Program;
use jbraid_region::{Position, Site, Witness};
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{BinaryOp, Model, Primitive, Terms, Value};

pub(crate) use self::rehearsal::rehearsed;
use crate::conditions::conjunction;
use crate::gap::Gap;
use crate::stepping::decider::Decider;
use crate::stepping::task::Task;
use crate::stepping::{Progress, Stepper};
use crate::violation::{Candidate, Input};

/// Bounds on lengths, tried in turn. Lengths decide whether a replay fits in memory at all.
const LENGTHS: [i32; 8] = [0, 2, 8, 32, 256, 1 << 12, 1 << 17, 1 << 24];
const LONGEST_STRING: i32 = 1 << 24;
const LONGEST_ARRAY: i32 = 1 << 17;
const TIME_FOR_LENGTHS: Duration = Duration::from_secs(2);

/// Small numbers and printable text only help the reader, so they get little time.
const MAGNITUDES: [i32; 3] = [9, 999, 99_999];
const TIME_FOR_LOOKS: Duration = Duration::from_millis(30);
const MOST_UNITS_PRETTIED: i32 = 256;

/// The turns within which a rehearsal must be over.
const MOST_REHEARSAL_TURNS: u32 = 2_000;

/// Inputs for a path that ended with an uncaught exception of this class.
pub(crate) fn candidate<'p>(
    stepper: &mut Stepper<'p>,
    task: &Task<'p>,
    exception: ClassId,
) -> Result<Candidate, Gap> {
    let program = stepper.program;
    let Some(inputs) = inputs_for(stepper, task) else {
        let message = "a failure seems to need a string or an array that is too long to replay; \
                       assume a bound on its length";
        return Err(task.gap(program, GapKind::Limit, message));
    };
    let candidate = Candidate {
        exception: program.classes.class(exception).java_name().to_string(),
        inputs,
        readings: Vec::new(),
        location: task.location(program),
        is_by_chance: task.state.context.caveats.is_by_chance,
    };
    rehearsed(stepper, candidate, exception, task.state.context.caveats.is_approximated)
}

/// Plain inputs that take a path. `None` if one is too long to write down.
pub(crate) fn inputs_for<'p>(stepper: &mut Stepper<'p>, task: &Task<'p>) -> Option<Vec<Input>> {
    let drawn = task.state.context.inputs.in_order();
    let (program, witness) = (stepper.program, Witness::new(shrink(stepper, task, &drawn)));
    let mut inputs = Vec::new();
    for drawn in drawn.into_iter().filter(|it| witness.satisfies(&program.terms, it.guard)) {
        let values = values(&program.terms, &witness, drawn.source)?;
        inputs.extend(values.into_iter().map(|value| described(program, drawn.origin, value)));
    }
    Some(inputs)
}

/// The end of each execution on fixed inputs. `None` if one meets a gap or takes too long.
pub(crate) fn perform<'p>(
    stepper: &mut Stepper<'p>,
    inputs: &[Input],
) -> Option<Vec<(Task<'p>, Ending)>> {
    let script = inputs.iter().map(|input| input.value.clone()).collect();
    let state = first_state(stepper.program, Some(script)).ok()?;
    let (mut tasks, mut endings) = (vec![Task::first(state)], Vec::new());
    for _ in 0..MOST_REHEARSAL_TURNS {
        let Some(task) = tasks.pop() else { return Some(endings) };
        match stepper.advance(task) {
            _ if stepper.monitor.is_stopped() => return None,
            Progress::Continues(successors) => tasks.extend(successors),
            Progress::Ended(_, Ending::Gap(GapKind::NotReproduced, _)) => {}
            Progress::Ended(_, Ending::Gap(..)) => return None,
            Progress::Ended(task, ending) => endings.push((*task, ending)),
        }
    }
    None
}

/// A model of the path with short arrays and strings, small numbers and printable text.
fn shrink<'p>(stepper: &mut Stepper<'p>, task: &Task<'p>, drawn: &[&Drawn]) -> Model {
    let terms = &stepper.program.terms;
    let mut wishes = Wishes {
        witness: stepper.decider.witness_of(task),
        decider: &mut stepper.decider,
        path: task.path.clone(),
        deadline: Instant::now() + TIME_FOR_LENGTHS,
    };
    let at_most = |size, bound| terms.binary(BinaryOp::Le, size, Value::Int(bound));
    let sizes: Vec<Value> = task.state.context.inputs.sizes.iter().copied().collect();
    wishes.first_of(
        LENGTHS.map(|bound| conjunction(terms, sizes.iter().map(|it| at_most(*it, bound)))),
    );

    wishes.deadline = Instant::now() + TIME_FOR_LOOKS;
    for drawn in drawn {
        match drawn.source {
            Source::String { length, units } => {
                let model = wishes.witness.model();
                wishes.witness =
                    Witness::new(polish::polish(terms, &wishes.path, model, length, units));
                wishes.first_of(LENGTHS.map(|bound| at_most(length, bound)));
                let count = wishes.witness.evaluate(terms, length).as_int().unwrap_or(0);
                let units: Vec<Value> = (0..count.min(MOST_UNITS_PRETTIED))
                    .map(|index| terms.apply(units, Value::Int(index), Value::Int(0)))
                    .collect();
                let printable = units.iter().map(|unit| is_printable(terms, *unit));
                wishes.first_of([at_most(length, count)]);
                if !wishes.first_of([conjunction(terms, printable.clone())]) {
                    printable.for_each(|wish| _ = wishes.first_of([wish]));
                }
            }
            Source::Array { length, elements } => {
                wishes.first_of(LENGTHS.map(|bound| at_most(length, bound)));
                let count = wishes.witness.evaluate(terms, length).as_int().unwrap_or(0);
                wishes.first_of([at_most(length, count)]);
                for index in (0..count.min(MOST_UNITS_PRETTIED)).map(Value::Int) {
                    wishes.plain(terms.apply(elements, index, Value::Int(0)), elements.result);
                }
            }
            Source::Primitive(variable) => wishes.plain(terms.variable(variable), variable.kind),
        }
    }
    floats::rounded(terms, task, &wishes.path, wishes.witness.model())
}

/// A path that grows by the wishes that it can grant.
struct Wishes<'w, 'p> {
    decider: &'w mut Decider<'p>,
    path: PathCondition,
    witness: Witness,
    deadline: Instant,
}

impl Wishes<'_, '_> {
    fn plain(&mut self, value: Value, kind: Primitive) {
        let terms = &self.decider.program.terms;
        match kind {
            Primitive::Boolean => false,
            Primitive::Char => self.first_of([is_printable(terms, value)]),
            _ => self.first_of(MAGNITUDES.map(|it| is_within(terms, value, kind, it))),
        };
    }

    fn first_of(&mut self, wishes: impl IntoIterator<Item = Value>) -> bool {
        let terms = &self.decider.program.terms;
        for wish in wishes {
            if !self.witness.satisfies(terms, wish) {
                let deadline = self.deadline.min(self.decider.options.deadline);
                let Some(left) = deadline.checked_duration_since(Instant::now()) else { continue };
                match self.decider.solve(&self.path, &self.witness.model(), wish, left / 4) {
                    Answer::Sat(model) => self.witness = Witness::new(model),
                    Answer::Unsat | Answer::Unknown => continue,
                }
            }
            self.path = self.path.with(terms, wish);
            return true;
        }
        false
    }
}

fn is_between(terms: &Terms, low: Value, value: Value, high: Value) -> Value {
    terms.and(terms.binary(BinaryOp::Le, low, value), terms.binary(BinaryOp::Le, value, high))
}

fn is_printable(terms: &Terms, unit: Value) -> Value {
    is_between(terms, Value::Int(' ' as i32), unit, Value::Int('~' as i32))
}

fn is_within(terms: &Terms, value: Value, kind: Primitive, magnitude: i32) -> Value {
    let kind = kind.sort().primitive().expect("a primitive has a numeric sort");
    let bound = |bound| jbraid_term::UnaryOp::To(kind).apply(Value::Int(bound));
    is_between(terms, bound(-magnitude), value, bound(magnitude))
}

/// `None` for a string or an array that is too long to write down.
fn values(terms: &Terms, witness: &Witness, source: Source) -> Option<Vec<InputValue>> {
    let model = witness.model();
    let primitive = |kind, value: Value| Some(InputValue::Primitive(kind, value.to_bits(kind)?));
    let cells = |function, length, longest| {
        let length = witness.evaluate(terms, length).as_int().filter(|it| *it <= longest)?;
        let model = &model;
        Some((0..length).map(move |at| model.application(function, Value::Int(at), Value::Int(0))))
    };
    match source {
        Source::Primitive(variable) => Some(vec![primitive(variable.kind, model.get(variable))?]),
        Source::String { length, units } => {
            let units = cells(units, length, LONGEST_STRING)?;
            Some(vec![InputValue::String(
                units.map(|it| it.as_int().unwrap_or(0) as u16).collect(),
            )])
        }
        Source::Array { length, elements } => {
            let cells = cells(elements, length, LONGEST_ARRAY)?;
            let length = primitive(Primitive::Int, Value::Int(cells.len() as i32));
            [length].into_iter().chain(cells.map(|it| primitive(elements.result, it))).collect()
        }
    }
}

/// A value with the name and the place that a report gives it.
pub(crate) fn described(program: &Program, origin: DrawnAt, value: InputValue) -> Input {
    let location = match origin {
        DrawnAt::Call(site) | DrawnAt::World(site) => site.map(|it| program.location(it)),
        _ => None,
    };
    Input { name: input_name(program, origin).map(str::to_owned), value, location, origin }
}

/// The parameter or variable that received an input.
pub(crate) fn input_name<'p>(program: &'p Program, origin: DrawnAt) -> Option<&'p str> {
    match origin {
        DrawnAt::Parameter(index) => {
            let body =
                &program.code_at(Site { method: program.entry, position: Position::ENTRY }).body;
            body.name(jbraid_ir::Reg(index))
        }
        DrawnAt::Call(site) => receiving_variable(program, site?),
        _ => None,
    }
}

/// The variable that gets the result of a call, perhaps after widening or boxing.
fn receiving_variable<'p>(program: &'p Program, site: Site) -> Option<&'p str> {
    let code = program.code_at(site);
    let result = code.instruction(site.position)?.op.target()?;
    code.body.name(result).or_else(|| {
        let next = &code.instruction(site.position.next())?.op;
        let converts = match next {
            jbraid_ir::Op::Unary { op, .. } => matches!(op, jbraid_term::UnaryOp::To(_)),
            jbraid_ir::Op::Invoke { link, .. } => {
                matches!(code.body.link(*link), jbraid_ir::Link::Method(_, it) if &*it.name == "valueOf")
            }
            _ => false,
        };
        (converts && next.operands().eq([result])).then(|| code.body.name(next.target()?))?
    })
}
