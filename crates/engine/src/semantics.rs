//! The meaning of the operations that need classes, for the interpreter and for regions alike.

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::{Heap, Object};
use jbraid_ir::{Check, LinkId, Op};
use jbraid_region::{Place, Position, Site, Target};
use jbraid_term::{BinaryOp, Sort, Value};
use smallvec::{SmallVec, smallvec};

use crate::Assumption;
use crate::code::{Code, Dispatch, LinkedCall};
use crate::fault::Fault;
use crate::ledger::Ledger;
use crate::program::Program;

/// An array of more elements than this may well exhaust a JVM's heap.
const LARGE_ARRAY: i64 = 1 << 26;

/// A nested array of more rows than this is allocated by a loop in Java.
const MOST_ROWS: i64 = 1 << 16;

impl Program<'_> {
    /// The condition under which a check passes.
    #[inline(always)]
    pub fn passes(
        &self,
        heap: &Heap,
        code: &Code,
        check: Check,
        registers: &[Value],
    ) -> Result<Value, Fault> {
        let terms = &self.terms;
        Ok(match check {
            Check::NonNull(object) => {
                terms.binary(BinaryOp::Ne, registers[object.index()], Value::NULL)
            }
            Check::Bounds { array, index } => {
                let length = heap.array_length(terms, registers[array.index()]);
                let is_inside =
                    |length| terms.binary(BinaryOp::Below, registers[index.index()], length);
                length.map_or(Value::TRUE, is_inside)
            }
            Check::NonZero(divisor) => {
                let divisor = registers[divisor.index()];
                terms.binary(BinaryOp::Ne, divisor, Value::integer(terms.sort(divisor), 0))
            }
            Check::NonNegative(size) => {
                terms.binary(BinaryOp::Ge, registers[size.index()], Value::Int(0))
            }
            Check::Cast { object, .. } if registers[object.index()] == Value::NULL => Value::TRUE,
            Check::Cast { object, link } => {
                let (object, class) = (registers[object.index()], code.class(self, link)?);
                self.admit_type_test(heap, object, class)?;
                self.is_assignable(heap, object, class)
            }
            Check::Store { array, value } => {
                self.admit_store(heap, registers[array.index()], registers[value.index()])?;
                let accepts = |array: &Object| {
                    let component = self.classes.class(array.class).component?;
                    Some(self.is_assignable(heap, registers[value.index()], component))
                };
                heap.read(terms, registers[array.index()], accepts).unwrap_or(Value::TRUE)
            }
        })
    }

    /// The condition of a branch, which may compare references.
    #[inline(always)]
    pub fn compare(
        &self,
        heap: &Heap,
        ledger: &Ledger,
        branch: Site,
        op: BinaryOp,
        operands: [Value; 2],
    ) -> Value {
        let (terms, [left, right]) = (&self.terms, operands);
        let by_id = terms.binary(op, left, right);
        if operands.iter().any(|it| matches!(*it, Value::Int(_) | Value::NULL))
            || terms.sort(left) != Sort::Ref
        {
            return by_id;
        }
        let are_one = self.are_one_box(heap, left, right);
        let are_one = terms.or(are_one, self.are_one_exception(heap, left, right));
        let are_one = terms.or(are_one, self.are_one_object(heap, ledger, branch, operands));
        match op {
            BinaryOp::Eq => terms.or(by_id, are_one),
            _ => terms.and(by_id, terms.not(are_one)),
        }
    }

    /// The call that throws the exception of the check at a position.
    pub fn trap(
        &self,
        heap: &Heap,
        code: &Code,
        position: Position,
        registers: &[Value],
    ) -> Result<(MethodId, Vec<Value>), Fault> {
        let Some(&Op::Check(check)) = code.instruction(position).map(|it| &it.op) else {
            unreachable!("only a check traps")
        };
        let support = &self.support;
        Ok(match check {
            Check::NonNull(_) => {
                if let Some(guarded) = code.instruction(position.next()) {
                    code.link_member(self, &guarded.op)?;
                }
                (support.null_pointer, vec![])
            }
            Check::Bounds { array, index } => {
                let length = heap.array_length(&self.terms, registers[array.index()]);
                (
                    support.array_index,
                    vec![registers[index.index()], length.unwrap_or(Value::Int(0))],
                )
            }
            Check::NonZero(_) => (support.zero_divisor, vec![]),
            Check::NonNegative(size) => (support.negative_size, vec![registers[size.index()]]),
            Check::Cast { .. } => (support.class_cast, vec![]),
            Check::Store { value, .. } => (support.array_store, vec![registers[value.index()]]),
        })
    }

    /// Where the field of an access lives.
    #[inline]
    pub fn place(
        &self,
        heap: &Heap,
        ledger: &Ledger,
        code: &Code,
        op: &Op,
    ) -> Result<Place, Fault> {
        match *op {
            Op::GetField { link, .. } | Op::PutField { link, .. } => {
                let field = code.field(self, link, false)?;
                Ok(Place::Instance { owner: field.owner, slot: field.slot })
            }
            Op::GetStatic { link, .. } | Op::PutStatic { link, .. } => {
                let field = code.field(self, link, true)?;
                self.require_initialized(heap, ledger, field.owner)?;
                if let Some(run) = &ledger.shared_run {
                    run.admit_access(self, field.id)?;
                }
                Ok(Place::Static { holder: self.class_data(field.owner).statics, slot: field.slot })
            }
            _ => unreachable!("only field accesses have a place"),
        }
    }

    /// The value of a `Constant`, `New`, `NewArray` or `InstanceOf`. `None` for a nested array
    /// whose rows need a loop.
    pub fn evaluate(
        &self,
        heap: &mut Heap,
        ledger: &mut Ledger,
        code: &Code,
        op: &Op,
        registers: &[Value],
    ) -> Result<Option<Value>, Fault> {
        Ok(Some(match *op {
            Op::Constant { link, .. } => code.constant(self, link)?,
            Op::New { link, .. } => {
                let class = code.class(self, link)?;
                let object = self.instantiate(heap, ledger, class)?;
                if self.options.spares_rejections {
                    self.note_rejection(heap, code.body.method, class, object);
                }
                object
            }
            Op::NewArray { link, ref lengths, .. } => {
                let lengths: SmallVec<[Value; 2]> =
                    lengths.iter().map(|length| registers[length.index()]).collect();
                let outer = &lengths[..lengths.len() - 1];
                let rows = outer.iter().try_fold(1, |rows: i64, length| {
                    Some(rows * i64::from(length.as_int()?)).filter(|rows| *rows <= MOST_ROWS)
                });
                if rows.is_none() {
                    return Ok(None);
                }
                self.new_array(heap, ledger, code.class(self, link)?, &lengths)
            }
            Op::InstanceOf { object, .. } if registers[object.index()] == Value::NULL => {
                Value::Int(0)
            }
            Op::InstanceOf { object, link, .. } => {
                let class = code.class(self, link)?;
                self.admit_type_test(heap, registers[object.index()], class)?;
                self.to_boolean(self.is_instance(heap, registers[object.index()], class))
            }
            _ => unreachable!("the operation is not one that is evaluated"),
        }))
    }

    pub fn instantiate(
        &self,
        heap: &mut Heap,
        ledger: &mut Ledger,
        class: ClassId,
    ) -> Result<Value, Fault> {
        let declared = self.classes.class(class);
        if declared.is_abstract() || declared.is_interface() || declared.is_array() {
            let message = format!("{} cannot be instantiated; recompile", declared.java_name());
            return Err(Fault::Gap(crate::GapKind::Linkage, message.into()));
        }
        self.require_initialized(heap, ledger, class)?;
        Ok(Value::Ref(heap.allocate(&mut ledger.allocator, self.blank(class))))
    }

    /// All lengths but the last are concrete.
    pub fn new_array(
        &self,
        heap: &mut Heap,
        ledger: &mut Ledger,
        class: ClassId,
        lengths: &[Value],
    ) -> Value {
        let (length, inner) = (lengths[0], &lengths[1..]);
        if self.terms.range(length).max > LARGE_ARRAY {
            self.lean_on(Assumption::EnoughMemory);
        }
        if !length.is_concrete() {
            ledger.sizes.push_front_mut(length);
        }
        let mut object = self.blank_array(class, length);
        if let (Some(rows), Some(row_class), [_, ..]) =
            (length.as_int(), self.classes.class(class).component, inner)
        {
            let array = object.array_mut().expect("an array was made");
            for index in 0..rows {
                let row = self.new_array(heap, ledger, row_class, inner);
                array.store(&self.terms, Value::Int(index), row);
            }
        }
        Value::Ref(heap.allocate(&mut ledger.allocator, object))
    }

    /// The methods that a call may run.
    #[inline]
    pub fn targets(
        &self,
        heap: &Heap,
        ledger: &Ledger,
        code: &Code,
        link: LinkId,
        receiver: Option<Value>,
    ) -> Result<SmallVec<[Target; 1]>, Fault> {
        let call = code.call(self, link)?;
        if let (Dispatch::Virtual(_), Some(receiver)) = (&call.dispatch, receiver) {
            self.admit_call(heap, receiver)?;
        }
        let method = match (&call.dispatch, receiver) {
            (Dispatch::Static(class), _) => {
                self.require_initialized(heap, ledger, *class)?;
                call.method
            }
            (Dispatch::Direct, _) => call.method,
            (Dispatch::Virtual(_), Some(Value::Ref(receiver))) => match heap.get(receiver) {
                Some(receiver) => self.select(call, receiver.class)?,
                None => return Ok(SmallVec::new()),
            },
            (Dispatch::Virtual(_), receiver) => {
                return Ok(self.dispatch(heap, call, receiver.expect("the call has a receiver")));
            }
        };
        Ok(smallvec![Target { condition: Value::TRUE, method, receiver: None }])
    }

    fn dispatch(&self, heap: &Heap, call: &LinkedCall, receiver: Value) -> SmallVec<[Target; 1]> {
        let terms = &self.terms;
        let declaring = self.classes.class(self.classes.method(call.method).class);
        let mut groups: Vec<(MethodId, Vec<(Value, Value)>)> = Vec::new();
        for (guard, id) in heap.objects(terms, receiver) {
            let Some(class) = heap.get(id).map(|object| object.class) else { continue };
            // The verifier rules out a receiver of the wrong class, but not of the wrong interface.
            if !declaring.is_interface() && !self.classes.is_subtype(class, declaring.id) {
                continue;
            }
            let method = self.select(call, class).unwrap_or(self.support.unlinkable);
            match groups.iter_mut().find(|(selected, _)| *selected == method) {
                Some((_, objects)) => objects.push((guard, Value::Ref(id))),
                None => groups.push((method, vec![(guard, Value::Ref(id))])),
            }
        }
        let target = |(method, objects): (MethodId, Vec<(Value, Value)>)| Target {
            condition: objects.iter().fold(Value::FALSE, |any, (guard, _)| terms.or(any, *guard)),
            method,
            receiver: Some(terms.select(&objects)),
        };
        groups.into_iter().map(target).collect()
    }

    #[inline]
    fn select(&self, call: &LinkedCall, class: ClassId) -> Result<MethodId, Fault> {
        let Dispatch::Virtual(first) = &call.dispatch else { return Ok(call.method) };
        if let Some((seen, method)) = first.get()
            && *seen == class
        {
            return Ok(*method);
        }
        let method = self.classes.select(call.method, class)?;
        first.get_or_init(|| (class, method));
        Ok(method)
    }

    #[inline]
    pub fn is_instance(&self, heap: &Heap, reference: Value, class: ClassId) -> Value {
        heap.has_class(&self.terms, reference, |actual| self.classes.is_subtype(actual, class))
    }

    fn is_assignable(&self, heap: &Heap, reference: Value, class: ClassId) -> Value {
        self.terms
            .or(self.terms.eq(reference, Value::NULL), self.is_instance(heap, reference, class))
    }

    /// A condition as the int that Java code sees.
    pub fn to_boolean(&self, condition: Value) -> Value {
        self.terms.ite(condition, Value::Int(1), Value::Int(0))
    }
}
