//! The members through which code outside a class gets objects of it.

use jbraid_classes::{Class, ClassId, Classes, MemberRef, Method, Origin, Type, flags};

use super::shape::Shape;
use super::source::{is_identifier, is_nameable, package_of};
use super::{Expression, STRING, is_constructor};

/// Searching the inputs for subclasses takes loading them all.
const MOST_SEARCHED: usize = 3000;

/// The JDK's types whose constructors are too many, or lead to files and native code.
const JDK_PRODUCERS: [(&str, &str, &str, &str); 12] = [
    ("java/math/BigInteger", "java/math/BigInteger", "valueOf", "(J)Ljava/math/BigInteger;"),
    ("java/math/BigDecimal", "java/math/BigDecimal", "valueOf", "(J)Ljava/math/BigDecimal;"),
    ("java/lang/StringBuilder", "java/lang/StringBuilder", "<init>", "(Ljava/lang/String;)V"),
    ("java/lang/StringBuffer", "java/lang/StringBuffer", "<init>", "(Ljava/lang/String;)V"),
    ("java/lang/Appendable", "java/lang/StringBuilder", "<init>", "()V"),
    ("java/io/Writer", "java/io/StringWriter", "<init>", "()V"),
    ("java/io/Reader", "java/io/StringReader", "<init>", "(Ljava/lang/String;)V"),
    ("java/io/InputStream", "java/io/ByteArrayInputStream", "<init>", "([B)V"),
    ("java/io/OutputStream", "java/io/ByteArrayOutputStream", "<init>", "()V"),
    ("java/nio/ByteBuffer", "java/nio/ByteBuffer", "wrap", "([B)Ljava/nio/ByteBuffer;"),
    ("java/util/Random", "java/util/Random", "<init>", "(J)V"),
    ("java/util/Date", "java/util/Date", "<init>", "(J)V"),
];

/// The class, and the class and name of a constant that stands for it.
const JDK_CONSTANTS: [(&str, &str, &str); 2] = [
    ("java/util/Locale", "java/util/Locale", "US"),
    ("java/nio/charset/Charset", "java/nio/charset/StandardCharsets", "UTF_8"),
];

/// A `File` or a `Path` with a name that a replay may use. Whether it exists, and its content, are inputs.
pub fn sample_file(class: &str) -> Shape {
    let name = Shape::Fixed(Expression::String("input.txt".encode_utf16().collect()));
    if class == "java/io/File" {
        return Shape::Call(MemberRef::new(class, "<init>", "(Ljava/lang/String;)V"), vec![name]);
    }
    let descriptor = "(Ljava/lang/String;[Ljava/lang/String;)Ljava/nio/file/Path;";
    let no_more = Shape::Array(Type::reference(STRING), Vec::new());
    Shape::Call(MemberRef::new("java/nio/file/Paths", "get", descriptor), vec![name, no_more])
}

/// What some code can see.
#[derive(Clone, Copy)]
pub struct Viewpoint<'a> {
    pub classes: &'a Classes,
    /// The code's package, unless it keeps to the public API.
    pub package: Option<&'a str>,
}

impl<'a> Viewpoint<'a> {
    pub fn sees_class(self, class: &Class) -> bool {
        is_nameable(self.classes, class, self.package)
    }

    pub fn sees(self, class: &Class, member_flags: u16) -> bool {
        let is_neighbour =
            class.origin == Origin::Application && self.package == Some(package_of(class));
        member_flags & (flags::PRIVATE | flags::SYNTHETIC) == 0
            && (member_flags & flags::PUBLIC != 0 || is_neighbour)
            && self.sees_class(class)
    }

    /// Constructors and static factories, the simplest first.
    pub fn producers(self, class: &Class) -> Vec<&'a Method> {
        let classes = self.classes;
        if let Some((_, owner, name, descriptor)) =
            JDK_PRODUCERS.iter().find(|it| it.0 == &*class.name)
        {
            let method =
                classes.load(owner).ok().and_then(|it| classes.find_method(it, name, descriptor));
            return method.map(|it| classes.method(it)).into_iter().collect();
        }
        if JDK_CONSTANTS.iter().any(|it| it.0 == &*class.name) {
            return Vec::new();
        }
        let own = Type::Reference(class.name.clone());
        let is_inner = class.nesting.as_ref().is_some_and(|it| it.flags & flags::STATIC == 0);
        let produces = |method: &&Method| match is_constructor(method) {
            true => !class.is_abstract() && !is_inner,
            false => {
                method.is_static()
                    && method.returns.as_ref() == Some(&own)
                    && is_identifier(&method.name)
            }
        };
        let methods = class.methods.iter().map(|it| classes.method(*it));
        let is_declared =
            |method: &&Method| method.declared_flags.is_some_and(|it| self.sees(class, it));
        let mut found: Vec<_> = methods.filter(produces).filter(is_declared).collect();
        let references =
            |method: &Method| method.parameters.iter().filter_map(Type::class_name).count();
        found.sort_by_key(|it| (references(it), !is_constructor(it), it.parameters.len()));
        found
    }

    /// The class and the name of each.
    pub fn constants(self, class: &Class) -> Vec<(String, String)> {
        if let Some((_, owner, name)) = JDK_CONSTANTS.iter().find(|it| it.0 == &*class.name) {
            return vec![(owner.to_string(), name.to_string())];
        }
        let fields = class.static_fields.iter().map(|it| self.classes.field(*it));
        let constants = fields.filter(|field| match class.is_enum() {
            true => field.flags & flags::ENUM != 0,
            false => {
                field.is_final()
                    && field.ty.class_name() == Some(&class.name)
                    && self.sees(class, field.flags)
                    && is_identifier(&field.name)
            }
        });
        constants.map(|field| (class.name.to_string(), field.name.to_string())).collect()
    }

    /// Those among the named classes that can have objects.
    pub fn subclasses(self, class: ClassId, names: &[&str]) -> Vec<&'a Class> {
        let loaded =
            names.iter().take(MOST_SEARCHED).filter_map(|name| self.classes.load(name).ok());
        let heirs = loaded.filter(|it| *it != class && self.classes.is_subtype(*it, class));
        heirs
            .map(|it| self.classes.class(it))
            .filter(|it| !it.is_abstract() && self.sees_class(it))
            .collect()
    }
}
