//! What code puts into the JDK's collections.

use jbraid_classes::{Class, HandleKind, Instruction, MemberRef, Type, flags};
use jbraid_ir::{Link, Op, Reg};

use super::{Aspect, Question, Search, Source};
use crate::harness::survey::flow::Flow;
use crate::harness::survey::{Constraints, callees, handles, is_lambda};

/// How the names of the methods start that do.
const INSERTIONS: [&str; 12] = [
    "copy", "drainTo", "add", "offer", "push", "put", "set", "replace", "compute", "merge", "fill",
    "insert",
];

impl<'a> Search<'a> {
    pub(super) fn shared_insertions(&mut self) -> Option<()> {
        let survey = self.survey;
        // A collector fills what its supplier gives, and a dependency whatever it gets.
        let fills_unseen = |member: &MemberRef| match member.class.starts_with("java/") {
            true => {
                member.class.starts_with("java/util/stream/")
                    && member.descriptor.contains("/Supplier;")
            }
            false => {
                let is_collection = |it: &Type| it.class_name().is_some_and(|it| is_collection(it));
                member.signature().parameters.iter().any(is_collection)
                    && !survey.load(&member.class).is_some_and(|it| survey.is_own(it))
            }
        };
        let is_unseen = |it: &Instruction| callees(it).into_iter().any(fills_unseen);
        (!survey.methods_of_associates().any(|it| survey.mentions(it, is_unseen))).then_some(())?;
        self.add_outside(&Constraints::default(), Aspect::Elements);
        self.pending
            .extend(survey.associates().map(|it| (Question::Insertions(it.id), Aspect::Elements)));
        Some(())
    }

    pub(super) fn insertions(&mut self, class: &'a Class) -> Option<()> {
        let survey = self.survey;
        let inserts = |member: &MemberRef| {
            is_of_collections(member)
                && (&*member.name == "<init>"
                    || INSERTIONS.iter().any(|it| member.name.starts_with(it)))
        };
        for method in survey.insiders(class, flags::PRIVATE)? {
            let is_unseen = |it: &Instruction| matches!(it, Instruction::InvokeDynamic(site) if handles(site).any(|it| inserts(&it.member) && it.kind != HandleKind::Construct));
            (!survey.mentions(method, is_unseen)).then_some(())?;
            if !survey
                .mentions(method, |it| matches!(it, Instruction::Invoke(_, it) if inserts(it)))
            {
                continue;
            }
            let flow = survey.flow(method)?;
            for (at, op) in flow.operations() {
                let (Op::Invoke { arguments, .. }, Some(member)) =
                    (op, flow.member(op).filter(|it| inserts(it)))
                else {
                    continue;
                };
                for (argument, ty) in
                    arguments.iter().rev().zip(member.signature().parameters.iter().rev())
                {
                    match ty.class_name().map(|it| &**it) {
                        None | Some("java/util/Comparator" | "java/lang/Class") => {}
                        Some("java/util/function/Function" | "java/util/function/BiFunction")
                            if !member.name.starts_with("replaceAll") =>
                        {
                            self.results_of_lambda(&flow, *argument).or_else(|| {
                                self.other(&Type::reference("java/lang/Object"), Aspect::UnlessNull)
                            })?;
                        }
                        Some("java/lang/Object") => {
                            self.ask(method, (*argument, at), &Vec::new(), Aspect::Itself)
                        }
                        Some(_) => self.ask(method, (*argument, at), &Vec::new(), Aspect::Elements),
                    }
                }
            }
        }
        Some(())
    }

    /// A map stores no null that a function gives.
    fn results_of_lambda(&mut self, flow: &Flow, lambda: Reg) -> Option<()> {
        let Link::CallSite(site) = flow.body.link(flow.definition(lambda)?.1.link()?) else {
            return None;
        };
        let handle = handles(site).next().filter(|_| is_lambda(site))?;
        if handle.kind == HandleKind::Construct {
            let class = self.survey.load(&handle.member.class)?.id;
            self.found.insert(if sets_order(&handle.member) {
                Source::Ordered(class)
            } else {
                Source::Instance(class)
            });
            return Some(());
        }
        let body =
            self.survey.method(&handle.member).filter(|it| it.is_private() || it.is_static())?;
        match &body.returns {
            Some(Type::Reference(_)) if self.survey.is_application(body.class) => {
                self.results(body, &Vec::new(), Aspect::UnlessNull)
            }
            Some(ty @ Type::Reference(_)) => self.other(ty, Aspect::UnlessNull),
            ty => self.other(&Type::reference(ty.as_ref()?.wrapper()), Aspect::UnlessNull),
        }
    }
}

pub(super) fn sets_order(member: &MemberRef) -> bool {
    is_of_collections(member)
        && &*member.name == "<init>"
        && ["Z)", "Ljava/util/Comparator;", "Ljava/util/Sorted"]
            .iter()
            .any(|it| member.descriptor.contains(it))
}

/// The names that tell what a method does with elements mean nothing in other classes.
pub(super) fn is_of_collections(member: &MemberRef) -> bool {
    is_collection(&member.class)
        || (&*member.class, &*member.name) == ("java/util/Arrays", "asList")
}

fn is_collection(class: &str) -> bool {
    let endings = [
        "List",
        "Set",
        "Map",
        "Collection",
        "Collections",
        "Queue",
        "Deque",
        "Iterator",
        "Entry",
        "Vector",
        "Stack",
        "table",
        "Iterable",
    ];
    class.starts_with("java/")
        && endings.iter().any(|it| class.ends_with(it))
        && !class.ends_with("BitSet")
}
