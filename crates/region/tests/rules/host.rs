//! A host for the world of test programs.
//!
//! The path condition is a list of models, so feasibility can be decided exactly by trying each.

use fastrand::Rng;
use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::{Allocator, Array, Heap, Object};
use jbraid_ir::{Check, LinkId, Op};
use jbraid_region::{
    Blocked, Callee, Event, Feasibility, Frame, Frontier, Host, NativeEffect, Place, Procedure,
    Question, Site, Target, Witness,
};
use jbraid_term::{BinaryOp, Function, Primitive, Terms, Value};
use smallvec::{SmallVec, smallvec};

use crate::concrete::{Operands, operands, trap_code};
use crate::world::{
    Class, FORWARDED, Field, LITERAL, Link, Native, STATICS, TRAP, class_of, field_of, find,
};

/// From the number of inputs drawn so far to the next one.
pub const INPUTS: Function = Function { index: 0, result: Primitive::Int };

/// What a path has done outside the heap.
#[derive(Clone)]
pub struct PathContext {
    pub allocator: Allocator,
    pub drawn: Value,
    /// Each value with its guard.
    pub printed: Vec<(Value, Value)>,
}

/// The choices that are the host's to make. None may change what a program does.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// Out of 100 questions, how many get an answer.
    pub decided: u8,
    /// Out of 100 requests, how many are refused.
    pub blocked: u8,
    pub most_steps: u64,
    pub unroll_limit: u32,
    pub recursion_limit: usize,
    pub most_callers: usize,
}

impl Policy {
    pub const GENEROUS: Self = Self {
        decided: 100,
        blocked: 0,
        most_steps: 600,
        unroll_limit: 8,
        recursion_limit: 4,
        most_callers: usize::MAX,
    };

    pub fn random(random: &mut Rng) -> Self {
        let mut policy = Self { decided: [0, 50, 100][random.usize(..3)], ..Self::GENEROUS };
        match random.u8(..8) {
            0 | 1 => policy.most_steps = random.u64(..80),
            2 => policy.blocked = 4,
            3 => {
                (policy.unroll_limit, policy.recursion_limit) = (random.u32(..2), random.usize(..2))
            }
            4 => policy.most_callers = random.usize(..2),
            _ => {}
        }
        policy
    }
}

pub struct MockHost<'a, 'p> {
    terms: &'p Terms,
    procedures: &'p [Procedure],
    /// The innermost comes last.
    callers: &'a [Frame<'p>],
    models: &'a [Witness],
    pub context: PathContext,
    policy: Policy,
    random: Rng,
    /// How many calls had more than one target.
    pub dispatches: u32,
    pub questions: Vec<Question>,
    pub events: Vec<Sighting>,
}

/// An event, with what the frontier showed.
pub struct Sighting {
    pub event: Event,
    pub site: Site,
    /// The values of what the statement or end at the site reads, if it is reached.
    pub operands: Operands,
    pub depth: isize,
    pub guard: Value,
}

impl<'a, 'p> MockHost<'a, 'p> {
    pub fn new(
        terms: &'p Terms,
        procedures: &'p [Procedure],
        callers: &'a [Frame<'p>],
        models: &'a [Witness],
        context: PathContext,
        policy: Policy,
        seed: u64,
    ) -> Self {
        let (random, questions, events) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        Self {
            terms,
            procedures,
            callers,
            models,
            context,
            policy,
            random,
            dispatches: 0,
            questions,
            events,
        }
    }

    fn may_refuse(&mut self) -> Result<(), Blocked> {
        if self.random.u8(..100) < self.policy.blocked { Err(Blocked) } else { Ok(()) }
    }

    fn is_instance(&self, heap: &Heap, reference: Value, class: Class) -> Value {
        heap.has_class(self.terms, reference, |actual| Class::of(actual).extends(class))
    }

    fn fits(&self, heap: &Heap, reference: Value, class: Class) -> Value {
        let is_null = self.terms.eq(reference, Value::NULL);
        self.terms.or(is_null, self.is_instance(heap, reference, class))
    }

    fn count(&self, condition: Value) -> Value {
        self.terms.ite(condition, Value::Int(1), Value::Int(0))
    }
}

impl<'p> Host<'p> for MockHost<'_, 'p> {
    fn terms(&self) -> &'p Terms {
        self.terms
    }

    fn caller(&self, nth: usize) -> Option<Frame<'p>> {
        self.callers.iter().rev().take(self.policy.most_callers).nth(nth).cloned()
    }

    fn has_handler_from(&self, nth: usize) -> bool {
        let mut callers = self.callers.iter().rev().skip(nth);
        callers.any(|it| !it.procedure.statement(it.position).unwrap().handlers.is_empty())
    }

    fn class(&mut self, _: MethodId, link: LinkId) -> Result<ClassId, Blocked> {
        self.may_refuse().map(|()| class_of(link).id())
    }

    fn is_subtype(&self, class: ClassId, supertype: ClassId) -> bool {
        Class::of(class).extends(Class::of(supertype))
    }

    fn place(&mut self, _: &Heap<'p>, _: MethodId, op: &Op) -> Result<Place, Blocked> {
        self.may_refuse()?;
        Ok(match field_of(op.link().unwrap()).place() {
            (Class::Statics, slot) => Place::Static { holder: STATICS, slot },
            (owner, slot) => Place::Instance { owner: owner.id(), slot },
        })
    }

    fn passes(
        &mut self,
        heap: &Heap<'p>,
        _: MethodId,
        check: Check,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        self.may_refuse()?;
        let (terms, get) = (self.terms, |register: jbraid_ir::Reg| registers[register.index()]);
        Ok(match check {
            Check::NonNull(object) => terms.binary(BinaryOp::Ne, get(object), Value::NULL),
            Check::Bounds { array, index } => (heap.array_length(terms, get(array)))
                .map_or(Value::TRUE, |length| terms.binary(BinaryOp::Below, get(index), length)),
            Check::NonZero(divisor) => terms.binary(BinaryOp::Ne, get(divisor), Value::Int(0)),
            Check::NonNegative(size) => terms.binary(BinaryOp::Ge, get(size), Value::Int(0)),
            Check::Cast { object, link } => self.fits(heap, get(object), class_of(link)),
            Check::Store { array, value } => {
                let accepts = |array: &Object| {
                    Some(self.fits(heap, get(value), Class::of(array.class).component()?))
                };
                heap.read(terms, get(array), accepts).unwrap_or(Value::TRUE)
            }
        })
    }

    fn trap(
        &mut self,
        _: &Heap<'p>,
        site: Site,
        registers: &[Value],
    ) -> Result<(MethodId, Vec<Value>), Blocked> {
        self.may_refuse()?;
        let statement = find(self.procedures, site.method).statement(site.position);
        let Op::Check(check) = statement.unwrap().op else { panic!("only a check traps") };
        Ok((TRAP, vec![trap_code(check, registers)]))
    }

    fn evaluate(
        &mut self,
        heap: &mut Heap<'p>,
        _: MethodId,
        op: &Op,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        self.may_refuse()?;
        let object = match *op {
            Op::New { link, .. } => {
                Object::with_fields(class_of(link).id(), class_of(link).blank())
            }
            Op::NewArray { link, ref lengths, .. } => {
                let array =
                    Array::zeroed(class_of(link).primitive(), registers[lengths[0].index()]);
                Object::with_array(class_of(link).id(), array)
            }
            Op::InstanceOf { object, link, .. } => {
                let fits = self.is_instance(heap, registers[object.index()], class_of(link));
                return Ok(self.count(fits));
            }
            _ => return Ok(Value::Ref(LITERAL)),
        };
        Ok(Value::Ref(heap.allocate(&mut self.context.allocator, object)))
    }

    fn targets(
        &mut self,
        heap: &Heap<'p>,
        _: MethodId,
        link: LinkId,
        arguments: &[Value],
    ) -> Result<SmallVec<[Target; 1]>, Blocked> {
        self.may_refuse()?;
        if let Link::Method(method) = Link::of(link) {
            return Ok(smallvec![Target { condition: Value::TRUE, method, receiver: None }]);
        }
        let terms = self.terms;
        let target = |method| {
            let selects = |class: Class| class.extends(Class::Node) && class.visitor() == method;
            let objects: Vec<_> = (heap.objects(terms, arguments[0]).into_iter())
                .filter(|(_, id)| heap.get(*id).is_some_and(|it| selects(Class::of(it.class))))
                .map(|(guard, id)| (guard, Value::Ref(id)))
                .collect();
            let condition = objects.iter().map(|it| it.0).reduce(|a, b| terms.or(a, b))?;
            Some(Target { condition, method, receiver: Some(terms.select(&objects)) })
        };
        let methods = [Class::Node.visitor(), Class::Left.visitor()];
        let targets: SmallVec<_> = methods.into_iter().filter_map(target).collect();
        self.dispatches += u32::from(targets.len() > 1);
        Ok(targets)
    }

    fn callee(&mut self, method: MethodId) -> Result<Callee<'p>, Blocked> {
        self.may_refuse()?;
        Ok(match Native::of(method) {
            Some(_) => Callee::Native,
            None => Callee::Procedure(find(self.procedures, method)),
        })
    }

    fn native(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        arguments: &[Value],
        guard: Value,
        callers: &mut dyn Iterator<Item = Site>,
    ) -> Result<NativeEffect, Blocked> {
        self.may_refuse()?;
        let (terms, site) = (self.terms, callers.next().expect("a native has a caller"));
        let call = find(self.procedures, site.method).statement(site.position).unwrap();
        assert_eq!(call.op.link(), Some(Link::Method(method).id()), "the innermost caller");
        let printed = arguments.iter().map(|value| (*value, guard));
        Ok(match Native::of(method).unwrap() {
            Native::Input => {
                self.context.printed.extend(printed);
                let input = terms.apply(INPUTS, self.context.drawn, Value::Int(0));
                self.context.drawn =
                    terms.binary(BinaryOp::Add, self.context.drawn, self.count(guard));
                NativeEffect::Return(Some(input))
            }
            Native::Print => {
                self.context.printed.extend(printed);
                NativeEffect::Return(None)
            }
            Native::Assume => {
                NativeEffect::Assume(terms.binary(BinaryOp::Ne, arguments[0], arguments[1]))
            }
            Native::Halt => NativeEffect::Halt,
            Native::Forward => NativeEffect::Call(FORWARDED, arguments.to_vec()),
            Native::Exchange if arguments[0].is_concrete() => {
                let statics = heap.get_mut(STATICS).unwrap().fields_mut();
                let count = &mut statics[Field::Count.place().1 as usize];
                NativeEffect::Return(Some(std::mem::replace(count, arguments[0])))
            }
            Native::Exchange if terms.cases(arguments[0]).is_some() => NativeEffect::Split(0),
            Native::Exchange => return Err(Blocked),
        })
    }

    fn decide(&mut self, _: Site, question: Question, condition: Value) -> Feasibility {
        self.questions.push(question);
        if self.random.u8(..100) >= self.policy.decided {
            return Feasibility::Undecided;
        }
        let model = self.models.iter().find(|model| model.satisfies(self.terms, condition));
        model.map_or(Feasibility::Impossible, |model| Feasibility::Possible(model.clone()))
    }

    fn unroll_limit(&mut self, _: Site) -> u32 {
        self.policy.unroll_limit
    }

    fn recursion_limit(&self) -> usize {
        self.policy.recursion_limit
    }

    fn is_spent(&mut self, steps: u64) -> bool {
        steps >= self.policy.most_steps
    }

    fn is_observing(&self) -> bool {
        true
    }

    fn observe(&mut self, event: Event, frontier: &Frontier<'_, 'p>) {
        let Frontier { procedure, position, registers, depth, guard, .. } = *frontier;
        let is_reached = event == Event::Reached;
        let operands =
            if is_reached { operands(procedure, position, registers) } else { [None; 2] };
        self.events.push(Sighting { event, site: frontier.site(), operands, depth, guard });
    }
}
