//! Objects of one class of the application, at each level of insight.

use jbraid_classes::{
    Assembler, Class, Comparison, Field, Instruction, InvokeKind, LinkError, MemberRef, Method,
    MethodId, Origin, Type,
};
use jbraid_engine::{Insight, has_immutable_objects, is_immutable, primitive_of};

use super::{Author, Description, GENERATOR, Kind, UNKNOWN, regenerable};
use crate::harness::code::{
    RETURN_OBJECT, assume_all, choose_among, class_constant, discard, drop_path, input, invoke,
};
use crate::harness::generic::{Bindings, Generic};
use crate::harness::survey::Induction;
use crate::harness::{OBJECT, is_constructor, member};

const OF_OBJECT: &str = "(Ljava/lang/Object;)V";

impl<'a> Author<'a> {
    /// Pushes one, in the dearest way that the proof under way has got to.
    pub(super) fn instance(
        &mut self,
        code: &mut Assembler,
        of: &Generic,
        most: Insight,
    ) -> Result<(), LinkError> {
        let (survey, classes) = (self.survey, self.survey.classes);
        let class = classes.class(classes.load_type(&of.erasure)?);
        let is_immutable = has_immutable_objects(classes, class);
        let constructors: Vec<&Method> =
            survey.methods_of(class).filter(|it| is_constructor(it)).collect();
        let (plain, end) = (code.label(), code.label());
        let insight = if is_immutable { Insight::Constructors } else { Insight::Invariants };
        let is_worth_it = insight <= most && !class.instance_fields.is_empty() && !class.hidden;
        let induction = (is_worth_it && !is_immutable).then(|| survey.induction(class)).flatten();
        if induction.is_some()
            || is_worth_it && is_immutable && constructors.iter().all(|it| survey.is_pure(it))
        {
            code.int(insight as i32);
            code.call_static(UNKNOWN, "knows", "(I)Z");
            code.emit(Instruction::IfZero(jbraid_classes::Kind::Int, Comparison::Eq, plain));
            self.construct(
                code,
                of,
                &constructors,
                if is_immutable { Insight::Fields } else { Insight::Constructors },
            );
            induction.iter().for_each(|it| self.induct(code, of, class, it));
            code.emit(Instruction::Goto(end));
        }
        code.place(plain);
        self.blank(code, class, of);
        code.place(end);
        if is_immutable {
            regenerable(code, self.kinds.number(Kind::Instance(of.clone(), most)));
        }
        Ok(())
    }

    /// Pushes an object whose fields hold whatever its class can store in them.
    pub(super) fn blank(&mut self, code: &mut Assembler, class: &Class, of: &Generic) {
        let classes = self.survey.classes;
        class_constant(code, &Type::Reference(class.name.clone()));
        code.call_static(UNKNOWN, "blank", "(Ljava/lang/Class;)Ljava/lang/Object;");
        for field in class.instance_fields.iter().map(|it| classes.field(*it)) {
            if field.ty.class_name().is_some()
                && classes.class(field.class).origin == Origin::Application
            {
                code.emit(Instruction::Dup);
                self.forget(code, of, field, false);
            }
        }
    }

    /// Takes an object from the stack, and makes a field of it unknown.
    fn forget(&mut self, code: &mut Assembler, of: &Generic, field: &Field, keeps_null: bool) {
        code.int(field.slot as i32);
        match field.ty.class_name() {
            Some(_) => self.number(
                code,
                Kind::Field { holder: of.clone(), field: field.id, is_present: keeps_null },
            ),
            None => code.int(-1),
        }
        code.call_static(
            UNKNOWN,
            if keeps_null { "blur" } else { "defer" },
            "(Ljava/lang/Object;II)V",
        );
    }

    /// Pushes what any of these makes of any arguments.
    fn construct(
        &mut self,
        caller: &mut Assembler,
        of: &Generic,
        constructors: &[&'a Method],
        insight: Insight,
    ) {
        let mut code = Assembler::new(&[]);
        for (constructor, label) in
            constructors.iter().zip(choose_among(&mut code, constructors.len()))
        {
            code.place(label);
            let named = member(self.survey.classes, constructor);
            code.allocate(&named.class);
            self.arguments(&mut code, of, constructor, insight);
            code.emit_all([Instruction::Invoke(InvokeKind::Special, named), RETURN_OBJECT]);
        }
        code.catch("java/lang/Throwable");
        drop_path(&mut code);
        self.call_new(caller, GENERATOR, code);
    }

    /// Makes any number of calls on the object on the stack. The prover finds an invariant of this loop,
    /// which is one of the class.
    fn induct(
        &mut self,
        caller: &mut Assembler,
        of: &Generic,
        class: &'a Class,
        induction: &Induction<'a>,
    ) {
        let mut code = Assembler::new(&[Type::reference(OBJECT)]);
        code.name(0, "this");
        self.repeat(&mut code, of, &induction.steps, |this, code| {
            this.let_others_run(code, of, class, induction)
        });
        code.emit(Instruction::Return(None));
        caller.emit(Instruction::Dup);
        self.call_new(caller, OF_OBJECT, code);
    }

    /// Pushes null, after any number of calls.
    pub(super) fn static_calls(&mut self, code: &mut Assembler, methods: &[MethodId]) {
        let methods: Vec<&Method> =
            methods.iter().map(|it| self.survey.classes.method(*it)).collect();
        code.emit(Instruction::Null);
        code.store(&Type::reference(OBJECT));
        self.repeat(code, &Generic::raw(Type::reference(OBJECT)), &methods, |_, _| {});
        code.emit(Instruction::Null);
    }

    /// The receiver is the first variable. `between` comes before each call, and after the last.
    fn repeat(
        &mut self,
        code: &mut Assembler,
        of: &Generic,
        steps: &[&'a Method],
        between: impl Fn(&mut Self, &mut Assembler),
    ) {
        between(self, code);
        if steps.is_empty() {
            return;
        }
        let header = code.label();
        code.place(header);
        let labels = choose_among(code, 1 + steps.len());
        let back = code.label();
        for (step, label) in steps.iter().zip(&labels[1..]) {
            code.place(*label);
            code.load(0);
            self.call_and_catch(code, of, step);
            code.emit(Instruction::Goto(back));
        }
        code.place(back);
        between(self, code);
        code.emit(Instruction::Goto(header));
        code.place(labels[0]);
    }

    /// A caller can go on after a call that threw.
    fn call_and_catch(&mut self, caller: &mut Assembler, of: &Generic, method: &'a Method) {
        let mut code = Assembler::new(&[Type::reference(OBJECT)]);
        if !method.is_static() {
            code.load(0);
        }
        self.arguments(&mut code, of, method, Insight::Constructors);
        invoke(&mut code, member(self.survey.classes, method), !method.is_static());
        discard(&mut code, method.returns.as_ref());
        code.emit(Instruction::Return(None));
        code.catch("java/lang/Throwable");
        code.emit(Instruction::Return(None));
        self.call_new(caller, OF_OBJECT, code);
    }

    /// Forgets all of the object in the first variable that other code can change between two calls. Of
    /// an object in a field it keeps only that there is one, and of an array its length.
    fn let_others_run(
        &mut self,
        code: &mut Assembler,
        of: &Generic,
        class: &'a Class,
        induction: &Induction<'a>,
    ) {
        let (survey, classes) = (self.survey, self.survey.classes);
        code.call_static(UNKNOWN, "forgetMembers", "()V");
        for field in class.instance_fields.iter().map(|it| classes.field(*it)) {
            let is_among = |all: &[&Field]| all.iter().any(|it| it.id == field.id);
            let is_enum =
                || classes.load_type(&field.ty).is_ok_and(|it| classes.class(it).is_enum());
            let load = |code: &mut Assembler| {
                code.load(0);
                code.emit(Instruction::GetField(MemberRef::new(
                    &classes.class(field.class).name,
                    &field.name,
                    &field.ty.descriptor(),
                )));
            };
            match field.ty.component() {
                _ if !is_among(&induction.fields) => {
                    code.load(0);
                    self.forget(code, of, field, false);
                }
                _ if field.ty.class_name().is_none()
                    || is_enum()
                    || field.is_final() && is_immutable(classes, &field.ty) => {}
                Some(element) if element.class_name().is_none() || survey.is_owned(field) => {
                    let keeps_nulls = is_among(&induction.arrays);
                    load(code);
                    match element.class_name() {
                        Some(_) => self.number(
                            code,
                            Kind::Elements {
                                holder: of.clone(),
                                field: field.id,
                                is_present: keeps_nulls,
                            },
                        ),
                        None => code.int(-1),
                    }
                    code.int(keeps_nulls.into());
                    code.call_static(UNKNOWN, "overwrite", "(Ljava/lang/Object;IZ)V");
                    if !survey.is_owned(field) {
                        load(code);
                        code.call_static(UNKNOWN, "escape", OF_OBJECT);
                    }
                }
                _ => {
                    code.load(0);
                    self.forget(code, of, field, true);
                }
            }
        }
        code.load(0);
        code.call_static(UNKNOWN, "escape", OF_OBJECT);
    }

    /// Pushes any that a caller from outside or the class's own code can pass.
    fn arguments(
        &mut self,
        code: &mut Assembler,
        of: &Generic,
        method: &'a Method,
        insight: Insight,
    ) {
        let (survey, classes) = (self.survey, self.survey.classes);
        let generics =
            Bindings::inherited(classes, of, method.class, true).parameters(classes, method, &[]);
        // The class's own code need not keep what its annotations ask of others.
        let keeps_constraints = survey.inside_callers(method).is_some_and(|it| it.is_empty());
        for (index, generic) in generics.into_iter().enumerate() {
            let ty = generic.erasure.clone();
            match primitive_of(&ty) {
                Some(kind) => input(code, kind),
                None => {
                    let description =
                        Description::new(generic, survey.origins_of_parameter(method, index));
                    self.value(code, Kind::Of(Description { insight, ..description }));
                }
            }
            if keeps_constraints {
                assume_all(code, &ty, &survey.constraints(method, Some(index)).tests);
            }
        }
    }
}
