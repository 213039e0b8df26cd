//! Samples of the JDK's types whose constructors are too many, or lead to files and native code.

use jbraid_classes::{Class, MemberRef, Type};
use jbraid_term::Primitive;

use super::Sampler;
use crate::harness::STRING;
use crate::harness::expression::{CollectionKind, Expression};
use crate::harness::generic::Generic;
use crate::harness::member;
use crate::harness::shape::Shape;
use crate::harness::survey::Constraint;

/// The type, and the class, name and descriptor of what makes one, each without `java/`.
const PRODUCERS: [(&str, &str, &str, &str); 21] = [
    ("io/InputStream", "io/ByteArrayInputStream", "<init>", "([B)V"),
    ("io/OutputStream", "io/ByteArrayOutputStream", "<init>", "()V"),
    ("io/Reader", "io/StringReader", "<init>", "(Ljava/lang/String;)V"),
    ("io/Writer", "io/StringWriter", "<init>", "()V"),
    ("lang/Appendable", "lang/StringBuilder", "<init>", "()V"),
    ("lang/Exception", "lang/Exception", "<init>", "(Ljava/lang/String;)V"),
    ("lang/StringBuffer", "lang/StringBuffer", "<init>", "(Ljava/lang/String;)V"),
    ("lang/StringBuilder", "lang/StringBuilder", "<init>", "(Ljava/lang/String;)V"),
    ("lang/Throwable", "lang/Exception", "<init>", "(Ljava/lang/String;)V"),
    ("math/BigInteger", "math/BigInteger", "valueOf", "(J)Ljava/math/BigInteger;"),
    ("nio/ByteBuffer", "nio/ByteBuffer", "wrap", "([B)Ljava/nio/ByteBuffer;"),
    (
        "time/Clock",
        "time/Clock",
        "fixed",
        "(Ljava/time/Instant;Ljava/time/ZoneId;)Ljava/time/Clock;",
    ),
    ("time/Duration", "time/Duration", "ofSeconds", "(J)Ljava/time/Duration;"),
    (
        "time/LocalDateTime",
        "time/LocalDateTime",
        "of",
        "(Ljava/time/LocalDate;Ljava/time/LocalTime;)Ljava/time/LocalDateTime;",
    ),
    (
        "time/OffsetDateTime",
        "time/OffsetDateTime",
        "ofInstant",
        "(Ljava/time/Instant;Ljava/time/ZoneId;)Ljava/time/OffsetDateTime;",
    ),
    ("time/Period", "time/Period", "of", "(III)Ljava/time/Period;"),
    (
        "time/YearMonth",
        "time/YearMonth",
        "from",
        "(Ljava/time/temporal/TemporalAccessor;)Ljava/time/YearMonth;",
    ),
    (
        "time/ZonedDateTime",
        "time/ZonedDateTime",
        "ofInstant",
        "(Ljava/time/Instant;Ljava/time/ZoneId;)Ljava/time/ZonedDateTime;",
    ),
    ("util/Date", "util/Date", "<init>", "(J)V"),
    ("util/Random", "util/Random", "<init>", "(J)V"),
    ("util/UUID", "util/UUID", "<init>", "(JJ)V"),
];

/// The type, and the class and name of a constant that stands for it.
const CONSTANTS: [(&str, &str, &str); 4] = [
    ("nio/charset/Charset", "nio/charset/StandardCharsets", "UTF_8"),
    ("time/ZoneId", "time/ZoneOffset", "UTC"),
    ("time/ZoneOffset", "time/ZoneOffset", "UTC"),
    ("util/Locale", "util/Locale", "US"),
];

/// The start of the year 2200. What fails only for times far beyond is no bug that anyone would mend.
const LATEST_SECOND: i64 = 7_258_118_400;

impl<'a> Sampler<'a> {
    /// `repeated` gives some sequences of items, each of which has parts of these types.
    pub(super) fn of_library(
        &self,
        class: &'a Class,
        generic: &Generic,
        depth: usize,
        repeated: &dyn Fn(&[Generic]) -> Vec<Vec<Shape>>,
    ) -> Option<Vec<Shape>> {
        let name = class.name.strip_prefix("java/")?;
        let of = |names: &[&str]| {
            let raw = names.iter().map(|it| Generic::raw(Type::reference(&format!("java/{it}"))));
            raw.flat_map(|it| self.all(&it, depth, false)).collect()
        };
        let collection = |kind, count| {
            let parts: Vec<Generic> = (0..count).map(|it| generic.argument(it)).collect();
            repeated(&parts).into_iter().map(move |it| Shape::Collection(kind, it))
        };
        let call = |owner: &str, name: &str, descriptor: &str, arguments| {
            let owner = self.survey.load(&format!("java/{owner}"))?;
            let method = self.classes.find_method(owner.id, name, descriptor)?;
            Some(Shape::Call(member(self.classes, self.classes.method(method)), arguments))
        };
        let own = |name, parameters: &str, arguments| {
            call(&class.name[5..], name, &format!("({parameters})L{};", class.name), arguments)
        };
        let long = || Shape::Primitive(Primitive::Long);
        Some(match name {
            "lang/Object" | "io/Serializable" => of(&["lang/Integer", "lang/String"]),
            "lang/CharSequence" => of(&["lang/String", "lang/StringBuilder"]),
            "lang/Number" => of(&["lang/Integer", "lang/Double"]),
            "lang/Comparable" => Shape::plain(&generic.argument(0).erasure)
                .map_or_else(|| of(&["lang/Integer"]), |it| vec![it]),
            "lang/Class" => vec![Shape::Fixed(Expression::Class(generic.argument(0).erasure))],
            "lang/Iterable" | "util/Collection" | "util/List" | "util/ArrayList" => {
                collection(CollectionKind::List, 1).collect()
            }
            "util/Set" | "util/HashSet" | "util/LinkedHashSet" => {
                collection(CollectionKind::Set, 1).collect()
            }
            "util/Map" | "util/HashMap" | "util/LinkedHashMap" => {
                collection(CollectionKind::Map, 2).collect()
            }
            "util/Iterator" => (collection(CollectionKind::List, 1))
                .filter_map(|it| call("util/List", "iterator", "()Ljava/util/Iterator;", vec![it]))
                .collect(),
            "util/Queue" | "util/Deque" | "util/LinkedList" => {
                (collection(CollectionKind::List, 1))
                    .filter_map(|it| {
                        call("util/LinkedList", "<init>", "(Ljava/util/Collection;)V", vec![it])
                    })
                    .collect()
            }
            "util/Optional" => {
                let present = self
                    .one(&generic.argument(0), depth)
                    .and_then(|it| own("of", "Ljava/lang/Object;", vec![it]));
                own("empty", "", Vec::new()).into_iter().chain(present).collect()
            }
            "util/Comparator" => {
                let is_ordered = matches!(
                    Shape::plain(&generic.argument(0).erasure),
                    Some(Shape::String | Shape::Boxed(_))
                );
                ["naturalOrder", "reverseOrder"]
                    .into_iter()
                    .filter(|_| is_ordered)
                    .filter_map(|it| own(it, "", Vec::new()))
                    .collect()
            }
            "math/BigDecimal" => {
                let cents = vec![long(), Shape::Fixed(Expression::Primitive(Primitive::Int, 2))];
                own("valueOf", "J", vec![long()])
                    .into_iter()
                    .chain(own("valueOf", "JI", cents))
                    .collect()
            }
            "time/Instant" => Vec::from_iter(own(
                "ofEpochSecond",
                "J",
                vec![within(Primitive::Long, 0, LATEST_SECOND)],
            )),
            "time/LocalDate" => {
                let parts =
                    [(1970, 2199), (1, 12), (1, 31)].map(|it| within(Primitive::Int, it.0, it.1));
                Vec::from_iter(own("of", "III", parts.into()))
            }
            "time/LocalTime" => Vec::from_iter(own(
                "of",
                "II",
                [23, 59].map(|it| within(Primitive::Int, 0, it)).into(),
            )),
            "time/temporal/TemporalAccessor" | "time/temporal/Temporal" => {
                of(&["time/LocalDateTime"])
            }
            "io/File" | "nio/file/Path" => vec![file(&class.name)],
            _ if let Some((_, owner, name)) = CONSTANTS.iter().find(|it| it.0 == name) => {
                vec![Shape::Fixed(Expression::Constant {
                    class: format!("java/{owner}"),
                    name: name.to_string(),
                })]
            }
            _ => {
                let (_, owner, name, descriptor) = PRODUCERS.iter().find(|it| it.0 == name)?;
                let parameters = jbraid_classes::Signature::parse(descriptor)?.parameters;
                let arguments = parameters.into_iter().map(|it| self.one(&Generic::raw(it), depth));
                Vec::from_iter(
                    arguments
                        .collect::<Option<_>>()
                        .and_then(|it| call(owner, name, descriptor, it)),
                )
            }
        })
    }
}

fn within(kind: Primitive, least: i64, most: i64) -> Shape {
    let test = Constraint { measure: "whole", least, most, text: String::new() };
    Shape::Primitive(kind).constrained(&crate::harness::expression::type_of(kind), vec![test])
}

/// With a name that a replay may use. Whether it exists, and its content, are inputs.
fn file(class: &str) -> Shape {
    let name = Shape::Fixed(Expression::String("input.txt".encode_utf16().collect()));
    if class == "java/io/File" {
        return Shape::Call(MemberRef::new(class, "<init>", "(Ljava/lang/String;)V"), vec![name]);
    }
    let descriptor = "(Ljava/lang/String;[Ljava/lang/String;)Ljava/nio/file/Path;";
    let no_more = Shape::Array(Type::reference(STRING), Vec::new());
    Shape::Call(MemberRef::new("java/nio/file/Paths", "get", descriptor), vec![name, no_more])
}
