//! What annotations say of a parameter, a result or a field.
//!
//! Many libraries have an annotation of the same meaning, so nullness and injection go by the simple name.

use jbraid_classes::{Annotation, Classes, Declared, Field, MemberRef, Method, Type};

use super::Survey;
use crate::harness::expression::boxed_kind;
use crate::harness::source::package_of;

const NULLABLE: [&str; 4] = ["Nullable", "CheckForNull", "NullableDecl", "NullableType"];
const NON_NULL: [&str; 5] = ["NonNull", "Nonnull", "NotNull", "NotEmpty", "NotBlank"];
const INJECTED: [&str; 3] = ["Inject", "Autowired", "Resource"];
/// Those whose ranges and sizes are understood.
const PACKAGES: [&str; 5] = [
    "jakarta/validation/constraints/",
    "javax/validation/constraints/",
    "javax/annotation/",
    "org/jetbrains/annotations/",
    "org/checkerframework/",
];

#[derive(Clone, Default)]
pub struct Constraints {
    /// `None` where nothing is said.
    pub is_nullable: Option<bool>,
    pub has_nullable_elements: bool,
    /// Nullness aside.
    pub tests: Vec<Constraint>,
}

/// That some measure of a value is from `least` to `most`.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// The method of `jbraid.harness.Constraints` that tests it.
    pub measure: &'static str,
    pub least: i64,
    pub most: i64,
    /// As in source.
    pub text: String,
}

impl Constraint {
    /// It takes the value, `least` and `most`.
    pub fn member(&self) -> MemberRef {
        MemberRef::new("jbraid/harness/Constraints", self.measure, "(Ljava/lang/Object;JJ)Z")
    }
}

impl Constraints {
    /// All that a result must keep.
    pub fn claims(self, ty: &Type) -> Vec<Constraint> {
        let is_present = self.is_nullable == Some(false) && ty.class_name().is_some();
        let presence =
            Constraint { measure: "presence", least: 1, most: 1, text: "@NonNull".into() };
        is_present.then_some(presence).into_iter().chain(self.tests).collect()
    }
}

impl Survey<'_> {
    /// Without a parameter, of the result.
    pub fn constraints(self, method: &Method, parameter: Option<usize>) -> Constraints {
        let Some(ty) = parameter.map(|it| &method.parameters[it]).or(method.returns.as_ref())
        else {
            return Constraints::default();
        };
        if !self.is_application(method.class) {
            return Constraints::default();
        }
        let declared = self.declarations(method.class).of_method(method);
        let mut found = self.read(&declared, parameter, ty);
        // A type variable's nullness is that of its argument, and `equals` takes null in any case.
        let is_plain = ty.class_name().is_some_and(|it| &**it != "java/lang/Object");
        if found.is_nullable.is_none()
            && is_plain
            && self.is_null_marked(method, &declared, parameter)
        {
            found.is_nullable = Some(false);
        }
        found
    }

    pub fn may_be_null(self, constraints: &Constraints) -> bool {
        constraints.is_nullable.unwrap_or(self.records.audience.passes_nulls)
    }

    pub fn field_constraints(self, field: &Field) -> Constraints {
        self.read(&self.declarations(field.class).of_field(field), None, &field.ty)
    }

    /// `None` unless a container sets the field or calls the method. Tells whether it always does.
    pub fn injection(self, declared: &Declared) -> Option<bool> {
        let mut own = declared.annotations.iter().filter(|it| it.0.parameter.is_none());
        let found = own.find(|it| INJECTED.contains(&simple_name(&it.1)))?;
        Some(found.1.element("required") != Some("0"))
    }

    fn read(self, declared: &Declared, parameter: Option<usize>, ty: &Type) -> Constraints {
        let mut found = Constraints::default();
        for (place, annotation) in
            declared.annotations.iter().filter(|it| it.0.parameter == parameter)
        {
            let name = simple_name(annotation);
            let is_certain = annotation.element("when").is_none_or(|it| it == "ALWAYS");
            if NULLABLE.contains(&name) || NON_NULL.contains(&name) && !is_certain {
                match place.is_nested {
                    true => found.has_nullable_elements = true,
                    false => found.is_nullable = Some(true),
                }
            } else if !place.is_nested && is_certain {
                if NON_NULL.contains(&name) {
                    found.is_nullable = Some(false);
                }
                // One that may annotate both declarations and types is there twice.
                let test = self.test(annotation, ty);
                found
                    .tests
                    .extend(test.filter(|new| found.tests.iter().all(|it| it.text != new.text)));
            }
        }
        found
    }

    fn test(self, annotation: &Annotation, ty: &Type) -> Option<Constraint> {
        PACKAGES.iter().find(|it| annotation.class.starts_with(*it))?;
        let (name, (low, high)) = (simple_name(annotation), (i64::MIN, i64::MAX));
        let number = |element, default| {
            annotation.element(element).and_then(|it| it.parse().ok()).unwrap_or(default)
        };
        let (measure, least, most) = match name {
            "Min" => (number_measure(ty, "fraction"), number("value", low), high),
            "Max" => (number_measure(ty, "fraction"), low, number("value", high)),
            "Range" | "IntRange" => {
                (number_measure(ty, "fraction"), number("from", low), number("to", high))
            }
            "Positive" => (number_measure(ty, "sign"), 1, high),
            "PositiveOrZero" | "Nonnegative" | "NonNegative" => {
                (number_measure(ty, "sign"), 0, high)
            }
            "Negative" => (number_measure(ty, "sign"), low, -1),
            "NegativeOrZero" => (number_measure(ty, "sign"), low, 0),
            "Size" => (self.size_measure(ty), number("min", 0), number("max", high)),
            "NotEmpty" => (self.size_measure(ty), 1, high),
            "NotBlank" => {
                (self.size_measure(ty).filter(|it| *it == "text").and(Some("trimmedText")), 1, high)
            }
            _ => return None,
        };
        let elements = annotation.elements.iter().map(|(key, value)| match &**key {
            "value" => value.to_string(),
            _ => format!("{key} = {value}"),
        });
        let text = match elements.collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => format!("@{name}"),
            elements => format!("@{name}({elements})"),
        };
        Some(Constraint { measure: measure?, least, most, text })
    }

    fn size_measure(self, ty: &Type) -> Option<&'static str> {
        let class = self.load(ty.class_name()?)?;
        let is = |name| self.load(name).is_some_and(|it| self.classes.is_subtype(class.id, it.id));
        let measures = [
            ("java/lang/CharSequence", "text"),
            ("java/util/Collection", "collection"),
            ("java/util/Map", "map"),
        ];
        measures
            .into_iter()
            .find(|it| is(it.0))
            .map(|it| it.1)
            .or(class.is_array().then_some("array"))
    }

    /// By the nearest of the method, its classes and its package that says anything.
    fn is_null_marked(
        self,
        method: &Method,
        declared: &Declared,
        parameter: Option<usize>,
    ) -> bool {
        let class = self.classes.class(method.class);
        let outer = |it: &&jbraid_classes::Class| {
            self.load(
                it.nesting
                    .as_ref()?
                    .outer_class
                    .as_ref()
                    .filter(|name| name.len() < it.name.len())?,
            )
        };
        let package =
            self.load(format!("{}/package-info", package_of(class)).trim_start_matches('/'));
        let says = |annotation: &Annotation| match simple_name(annotation) {
            "NullMarked" | "NonNullApi" => Some(true),
            "ParametersAreNonnullByDefault" if parameter.is_some() => Some(true),
            "NullUnmarked" => Some(false),
            _ => None,
        };
        let mut around = std::iter::successors(Some(class), outer).chain(package);
        let of_class =
            || around.find_map(|it| self.declarations(it.id).on_class.iter().find_map(says));
        declared.annotations.iter().find_map(|it| says(&it.1)).or_else(of_class).unwrap_or(false)
    }
}

/// Whether a tool wrote a method, as Lombok says of its own.
pub fn is_generated(
    classes: &Classes,
    class: jbraid_classes::ClassId,
) -> impl Fn(&str, &str) -> bool + use<> {
    let declarations = classes.declarations(class).unwrap_or_default();
    let is_mark = |it: &Annotation| simple_name(it) == "Generated";
    move |name, descriptor| {
        declarations.on_class.iter().any(is_mark)
            || declarations.of(name, descriptor).annotations.iter().any(|it| is_mark(&it.1))
    }
}

fn simple_name(annotation: &Annotation) -> &str {
    annotation.class.rsplit(['/', '$']).next().unwrap_or_default()
}

/// `of_others` is for the numbers that a long does not hold.
fn number_measure(ty: &Type, of_others: &'static str) -> Option<&'static str> {
    let name = ty.class_name().map_or_else(|| ty.wrapper(), |it| &**it);
    let is_big = matches!(name, "java/math/BigDecimal" | "java/math/BigInteger");
    match boxed_kind(name).map(|it| it.name()) {
        Some("byte" | "short" | "int" | "long") => Some("whole"),
        Some("float" | "double") => Some(of_others),
        _ => is_big.then_some(of_others),
    }
}
