//! Collections and maps of any size, as the classes of `jbraid.opaque` model them.

use jbraid_classes::{
    Assembler, Class, Instruction, InvokeKind, LinkError, MemberRef, Method, Origin, Type,
};
use jbraid_engine::OPAQUE_PACKAGE;

use super::{Author, Description, Kind, UNKNOWN};
use crate::harness::survey::Source;
use crate::harness::{OBJECT, member};

const CONTENTS: &str = "jbraid/runtime/Contents";
const SOURCE: &str = "jbraid/runtime/Unknown$Source";

/// Each interface with its model, the narrowest first.
const CONTRACTS: [(&str, &str); 8] = [
    ("java/util/List", "AnyList"),
    ("java/util/Set", "AnySet"),
    ("java/util/Map", "AnyMap"),
    ("java/util/Queue", "AnyDeque"),
    ("java/util/Map$Entry", "AnyEntry"),
    ("java/util/Collection", "AnyCollection"),
    ("java/util/Iterator", "AnyIterator"),
    ("java/lang/Iterable", "AnyIterable"),
];
/// The other types that a model stands for. It gets the calls that it knows, and all others are gaps.
const SUBTYPES: [&str; 7] = [
    "Deque",
    "SortedMap",
    "NavigableMap",
    "SortedSet",
    "NavigableSet",
    "concurrent/ConcurrentMap",
    "concurrent/ConcurrentNavigableMap",
];
const NATURES: [(Nature, &[&str]); 3] = [
    (
        Nature::Plain,
        &["ArrayList", "LinkedList", "HashSet", "LinkedHashSet", "HashMap", "LinkedHashMap"],
    ),
    (
        Nature::Strict,
        &[
            "ArrayDeque",
            "EnumMap",
            "concurrent/ConcurrentHashMap",
            "concurrent/ConcurrentLinkedQueue",
            "concurrent/CopyOnWriteArrayList",
            "concurrent/CopyOnWriteArraySet",
        ],
    ),
    (Nature::Sorted, &["TreeMap", "TreeSet"]),
];

/// As `Contents.Nature`, which describes them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nature {
    Foreign,
    Plain,
    AccessOrdered,
    Strict,
    Sorted,
    Fixed,
}

impl Nature {
    /// `None` for a class whose objects no model stands for.
    pub(super) fn of(class: &Class, is_ordered: bool) -> Option<Nature> {
        match class.name.strip_prefix("java/util/")? {
            "LinkedHashMap" if is_ordered => Some(Nature::AccessOrdered),
            _ if is_ordered => None,
            name => NATURES.iter().find(|it| it.1.contains(&name)).map(|it| it.0),
        }
    }
}

impl<'a> Author<'a> {
    /// The interface by which a type is modelled, and the model.
    pub(super) fn contract(&self, class: &Class) -> Option<(&'a Class, &'a Class)> {
        let (survey, name) =
            (self.survey, class.name.strip_prefix("java/util/").unwrap_or_default());
        let is_known = CONTRACTS.iter().any(|it| it.0 == &*class.name)
            || SUBTYPES.contains(&name)
            || NATURES.iter().any(|it| it.1.contains(&name));
        CONTRACTS.iter().filter(|_| is_known && class.origin == Origin::Jdk).find_map(
            |(interface, model)| {
                let interface = survey
                    .load(interface)
                    .filter(|it| survey.classes.is_subtype(class.id, it.id))?;
                Some((interface, survey.load(&format!("{OPAQUE_PACKAGE}{model}"))?))
            },
        )
    }

    /// Pushes one of a type.
    pub(super) fn collection(
        &mut self,
        code: &mut Assembler,
        description: &Description,
        class: &'a Class,
        nature: Nature,
    ) -> Result<(), LinkError> {
        let (interface, model) = self.contract(class).expect("the type has a model");
        let generic = self.generic(description, class);
        code.allocate(&model.name);
        for index in [0, usize::from(interface.name.starts_with("java/util/Map"))] {
            let element = description.element(self.survey, generic.argument(index));
            self.number(code, Kind::Of(element.clone().present()));
            let mut or_null = element;
            or_null.origins.insert(Source::Null);
            self.number(code, Kind::Of(or_null));
            code.call_static(SOURCE, "of", &format!("(II)L{SOURCE};"));
        }
        code.int(description.elements.contains(&Source::Null).into());
        code.int(description.is_owned.into());
        code.int(nature as i32);
        code.call_static(CONTENTS, "of", &format!("(L{SOURCE};L{SOURCE};ZZI)L{CONTENTS};"));
        code.construct(&model.name, &format!("(L{CONTENTS};)V"));
        // A Deque would pass for one where only a Queue is known.
        if class.id != interface.id || &*class.name == "java/util/Queue" {
            self.wrap(code, class, model)?;
        }
        Ok(())
    }

    /// Puts the model on the stack into an object of a class that forwards to it.
    fn wrap(
        &mut self,
        code: &mut Assembler,
        class: &'a Class,
        model: &'a Class,
    ) -> Result<(), LinkError> {
        let classes = self.survey.classes;
        let name = format!("{OPAQUE_PACKAGE}{}.{}", class.name.replace('/', "."), "Forwarder");
        let inner = MemberRef::new(&name, "model", "Ljava/lang/Object;");
        let forward = |method: &Method| {
            let known = classes
                .find_method(model.id, &method.name, &method.descriptor)
                .map(|it| classes.method(it))?;
            (method.is_public()
                && !method.is_static()
                && !method.is_final()
                && !method.name.starts_with('<'))
            .then_some(())?;
            let mut code =
                Assembler::new(&[&[Type::reference(OBJECT)], &method.parameters[..]].concat());
            code.load(0);
            code.emit(Instruction::GetField(inner.clone()));
            (1..=method.parameters.len()).for_each(|it| code.load(it));
            code.emit(Instruction::Invoke(InvokeKind::Virtual, member(classes, known)));
            code.emit(Instruction::Return(method.returns.as_ref().map(Type::kind)));
            Some((method.name.to_string(), method.descriptor.to_string(), code))
        };
        let mut methods: Vec<(String, String, Assembler)> = Vec::new();
        let owners = classes
            .loaded_so_far()
            .filter(|it| classes.is_subtype(class.id, it.id))
            .collect::<Vec<_>>();
        for method in
            owners.into_iter().flat_map(|it| self.survey.methods_of(it)).filter_map(forward)
        {
            methods.extend(
                Some(method)
                    .filter(|new| methods.iter().all(|it| (&it.0, &it.1) != (&new.0, &new.1))),
            );
        }
        classes.define_stub(&name, class.id, &[("model", Type::reference(OBJECT))], methods)?;
        let model = code.store(&Type::reference(OBJECT));
        crate::harness::code::class_constant(code, &Type::reference(&name));
        code.call_static(UNKNOWN, "blank", "(Ljava/lang/Class;)Ljava/lang/Object;");
        code.emit(Instruction::Dup);
        code.load(model);
        code.emit(Instruction::PutField(inner));
        Ok(())
    }
}
