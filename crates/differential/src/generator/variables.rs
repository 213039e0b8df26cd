//! The variables that the grammar's rules may name. A program declares those that it uses, and all
//! of the entry's and all static ones go into its checksum.

use std::collections::BTreeSet;

/// Its initializer runs generated code, wherever the class is first used.
pub(super) const LAZY_CLASS: &str =
    "static class Lazy { static int value = $helper(0, total, 1, shared, first, table); }";

/// Its initializer depends on nothing, so the engine may run it once for all paths.
pub(super) const TABLES_CLASS: &str = "static class Tables { static int count = 3; \
    static final int[] CELLS = new int[] {4, 3, 2, 1}; static Node root = new Leaf(8, 8); }";

/// The order of its own and its supertypes' initializers shows in `total`.
pub(super) const DERIVED_CLASS: &str = "static class Base { static int low = total += 3; } \
    interface Marked { int MARK = total ^= 6; default void mark() { } } \
    static class Derived extends Base implements Marked { static int high = total <<= 1; }";

/// Its method runs generated code, which may call it again; `busy` ends that.
pub(super) const CUSTOM_CLASS: &str = "static class Custom extends Node { static boolean busy; \
    Custom() { super(9, 9); } \
    public int apply(int x) { if (busy) { return x; } busy = true; \
    try { return $helper(0, x, value, this, shared, table); } finally { busy = false; } } }";

/// The type, the name, the first value in the entry, and that in a helper unless it is a parameter.
const LOCALS: [(&str, &str, &str, Option<&str>); 12] = [
    ("int", "i", "$inputInt", None),
    ("int", "j", "$inputInt", None),
    ("Node", "p", "first", None),
    ("Node", "q", "second", None),
    ("int[]", "a", "table", None),
    ("boolean", "z", "$inputBoolean", Some("depth == 0")),
    ("byte", "b", "$inputByte", Some("(byte) i")),
    ("char", "c", "$inputChar", Some("(char) j")),
    ("short", "s", "$inputShort", Some("(short) j")),
    ("long", "l", "$inputLong", Some("i")),
    ("float", "f", "$inputFloat", Some("(byte) i")),
    ("double", "d", "$inputDouble", Some("(byte) j")),
];

/// The type, the name and the first value, which may name earlier fields.
const FIELDS: [(&str, &str, &str); 20] = [
    ("int", "total", "$inputInt"),
    ("long", "sum", "1"),
    ("Node", "first", "new Node(1, $inputInt)"),
    ("Node", "second", "new Leaf(2, 5); second.next = first"),
    ("Node", "shared", "first"),
    ("int[]", "table", "new int[] {3, $inputInt, 0, -1}"),
    ("int[][]", "grid", "new int[][] {table, new int[4]}"),
    ("Node[]", "nodes", "new Node[] {first, second, new Twig(3, 0), first}"),
    ("Object[]", "objects", "new Leaf[] {(Leaf) second, null, (Leaf) second, new Twig(4, 1)}"),
    ("byte[]", "bytes", "new byte[] {127, -128, 0, 1}"),
    ("char[]", "chars", "new char[4]"),
    ("short[]", "shorts", "new short[] {-32768, 1, 2, 3}"),
    ("long[]", "longs", "new long[4]"),
    ("boolean[]", "flags", "new boolean[] {true, false, false, true}"),
    ("java.util.List<Integer>", "list", "new java.util.ArrayList<>(); list.add(7)"),
    ("java.util.Map<Integer, Integer>", "map", "new java.util.HashMap<>()"),
    ("float[]", "floats", "new float[] {0, -0f, 1.5f, Float.NaN}"),
    ("RuntimeException", "pending", "new Oops(0)"),
    ("StringBuilder", "text", "new StringBuilder(\"a\")"),
    ("String", "word", "\"ab\""),
];

/// What surrounds the entry's body.
#[derive(Default)]
pub(super) struct Frame {
    pub fields: String,
    /// A template, since it draws inputs.
    pub setup: String,
    pub checksum: String,
}

pub(super) fn entry_frame(body: &str, members: &str) -> Frame {
    let in_body = words(body);
    let locals: Vec<_> = LOCALS.iter().filter(|(_, name, ..)| in_body.contains(name)).collect();
    let mut named = &in_body | &words(members);
    named.extend(locals.iter().flat_map(|(_, _, value, _)| words(value)));
    for (_, name, value) in FIELDS.iter().rev() {
        if named.contains(name) {
            named.extend(words(value));
        }
    }
    let mut frame = Frame::default();
    for (kind, name, value) in FIELDS.iter().filter(|(_, name, _)| named.contains(name)) {
        frame.fields += &format!("static {kind} {name}; ");
        frame.setup += &format!("{name} = {value}; ");
        frame.checksum += &mix(kind, name);
    }
    for (kind, name, value, _) in locals {
        frame.setup += &format!("{kind} {name} = {value}; ");
        frame.checksum += &mix(kind, name);
    }
    frame
}

pub(super) fn helper_locals(body: &str) -> String {
    let named = words(body);
    let locals = LOCALS.iter().filter(|(_, name, ..)| named.contains(name));
    locals
        .filter_map(|(kind, name, _, value)| Some(format!("{kind} {name} = {}; ", (*value)?)))
        .collect()
}

fn mix(kind: &str, name: &str) -> String {
    let element = match kind {
        "byte[]" | "char[]" | "short[]" | "long[]" | "boolean[]" => kind.trim_end_matches("[]"),
        "float[]" => "float",
        "java.util.List<Integer>" => "int",
        "java.util.Map<Integer, Integer>" => return format!("Trial.mix({name}.hashCode()); "),
        "RuntimeException" => return format!("Trial.mix(Trial.code({name})); "),
        _ => return format!("Trial.mix({name}); "),
    };
    format!("for ({element} each : {name}) {{ Trial.mix(each); }} ")
}

fn words(text: &str) -> BTreeSet<&str> {
    text.split(|character: char| !character.is_ascii_alphanumeric()).collect()
}
