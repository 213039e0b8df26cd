//! What tells the test frameworks apart.

/// The names of annotations that mean the same.
pub type Names = &'static [&'static str];

pub struct Framework {
    pub name: &'static str,
    /// What the names below start with.
    pub prefix: &'static str,
    pub tests: Names,
    /// What runs before, and what runs after.
    pub around_class: [Names; 2],
    /// Likewise, from the outside in.
    pub around_test: &'static [[Names; 2]],
    /// Whether it builds on the JUnit Platform. Then annotations compose, interfaces have life-cycle
    /// methods too, and an override without the annotation is none.
    pub composes: bool,
    /// Whether it sorts the life-cycle methods of one class by the hashes of their names.
    pub sorts_by_hash: bool,
    pub fails_on_false: bool,
    /// What another framework throws for a failed assumption, and this one does not know.
    pub foreign_abort: Option<&'static str>,
}

pub const FRAMEWORKS: [Framework; 3] = [
    Framework {
        name: "JUnit 5",
        prefix: "org/junit/jupiter/",
        tests: &[
            "api/Test",
            "api/RepeatedTest",
            "api/TestFactory",
            "api/TestTemplate",
            "params/ParameterizedTest",
        ],
        around_class: [&["api/BeforeAll"], &["api/AfterAll"]],
        around_test: &[[&["api/BeforeEach"], &["api/AfterEach"]]],
        composes: true,
        sorts_by_hash: true,
        fails_on_false: false,
        foreign_abort: None,
    },
    Framework {
        name: "JUnit 4",
        prefix: "org/junit/",
        tests: &["Test", "experimental/theories/Theory"],
        around_class: [&["BeforeClass"], &["AfterClass"]],
        around_test: &[[&["Before"], &["After"]]],
        composes: false,
        sorts_by_hash: true,
        fails_on_false: false,
        foreign_abort: Some("org/opentest4j/TestAbortedException"),
    },
    Framework {
        name: "jqwik",
        prefix: "net/jqwik/api/",
        tests: &["Property", "Example"],
        around_class: [&["lifecycle/BeforeContainer"], &["lifecycle/AfterContainer"]],
        around_test: &[
            [
                &["lifecycle/BeforeProperty", "lifecycle/BeforeExample"],
                &["lifecycle/AfterProperty", "lifecycle/AfterExample"],
            ],
            [&["lifecycle/BeforeTry"], &["lifecycle/AfterTry"]],
        ],
        composes: true,
        sorts_by_hash: false,
        fails_on_false: true,
        foreign_abort: Some("org/junit/internal/AssumptionViolatedException"),
    },
];

/// The annotations that a harness follows, or that only name, choose, order or feed tests. Each
/// package is given with a pattern for each, where `*` stands for any ending.
const UNDERSTOOD: [(&str, &str); 3] = [
    (
        "org/junit/jupiter/",
        "api/Test api/RepeatedTest api/Before* api/After* api/Nested api/TestInstance \
         api/DisplayName* api/IndicativeSentences* api/Tag* api/Order api/TestMethodOrder \
         api/TestClassOrder api/Disabled api/Timeout api/condition/* api/parallel/* \
         params/ParameterizedTest params/provider/* params/converter/* params/aggregator/*",
    ),
    (
        "org/junit/",
        "Test Before* After* Ignore FixMethodOrder experimental/categories/Category \
         platform/commons/annotation/Testable",
    ),
    (
        "net/jqwik/",
        "api/Property* api/Example api/lifecycle/Before* api/lifecycle/After* api/Group api/Label \
         api/Tag* api/Disabled api/Report api/ForAll api/From api/constraints/* api/domains/* \
         api/statistics/* time/api/constraints/* web/api/*",
    ),
];

impl Framework {
    pub fn is_among(&self, class: &str, names: Names) -> bool {
        class.strip_prefix(self.prefix).is_some_and(|it| names.contains(&it))
    }
}

/// Takes the internal name of a class.
pub fn is_of_framework(class: &str) -> bool {
    UNDERSTOOD.iter().any(|(package, _)| class.starts_with(package))
}

pub fn is_understood(annotation: &str) -> bool {
    UNDERSTOOD.iter().any(|(package, patterns)| {
        let Some(name) = annotation.strip_prefix(package) else { return false };
        let fits = |it: &str| it.strip_suffix('*').map_or(name == it, |it| name.starts_with(it));
        patterns.split(' ').any(fits)
    })
}
