//! Bytecode that must be refused, each with its reason, and its nearest neighbours that must not.

use std::fs;

use jbraid_ir::{Body, LiftError, lift, verify_class};
use tempfile::TempDir;

use crate::assembler::opcode::*;
use crate::assembler::{Assembly, OBJECT, OBJECT_CONSTRUCTOR, OBJECT_FINALIZE};
use crate::check::check;
use crate::display::Text;
use crate::java::{compile, jdks, lift_class, load};

fn lifted(assembly: &Assembly) -> Result<Body, LiftError> {
    let (classes, _folder) = assembly.load();
    let class = classes.load("T").unwrap();
    let result = lift(&classes, classes.class(class).methods[0]);
    let is_unverifiable = matches!(result, Err(LiftError::Unverifiable { .. }));
    let verified = verify_class(&classes, class);
    assert_eq!(matches!(verified, Err(LiftError::Unverifiable { .. })), is_unverifiable);
    result.inspect(|body| check(body).unwrap())
}

#[track_caller]
fn assert_refused(assembly: Assembly, reason: &str) {
    let error = lifted(&assembly).expect_err(reason).to_string();
    assert!(error.starts_with("T.") && error.contains(reason), "{error}");
}

#[test]
fn ill_formed_frames_are_refused() {
    let void = |code: &[u8]| Assembly::new("(I)V", code);
    assert_refused(void(&[POP, RETURN]), "too few values");
    assert_refused(void(&[NOP]), "runs off the end");
    assert_refused(void(&[LCONST_0, POP, RETURN]), "splits a long");
    assert_refused(void(&[ILOAD, 1, RETURN]), "needs int, but finds an unusable value");
    assert_refused(void(&[FCONST_0, ISTORE, 0, RETURN]), "needs int, but finds float");
    assert_refused(
        void(&[LCONST_0, LSTORE, 1, ICONST_0, ISTORE, 2, LLOAD, 1, RETURN]),
        "needs long",
    );
    assert_refused(void(&[ILOAD, 0, IFEQ, 0, 4, ICONST_0, RETURN]), "different operand stacks");
    assert_refused(void(&[RET, 0]), "no return address");
    assert_refused(void(&[JSR, 0, 4, RETURN, ASTORE, 1, ALOAD, 1, RET, 1]), "a return address");
    assert_refused(void(&[ICONST_0, IRETURN]), "descriptor");
    assert_refused(Assembly { max_stack: 1, ..void(&[LCONST_0, RETURN]) }, "max_stack");
    assert_refused(Assembly { max_locals: 2, ..void(&[RETURN, LLOAD, 1]) }, "max_locals");
}

#[test]
fn ill_typed_references_are_refused() {
    let give = |descriptor| Assembly::new(descriptor, &[ALOAD, 0, ARETURN]);
    assert_refused(give("(Ljava/lang/Number;)Ljava/lang/Long;"), "needs java.lang.Long");
    assert_refused(give("([I)[Ljava/lang/Object;"), "but finds int[]");
    assert_refused(give("([I)Ljava/lang/Runnable;"), "but finds int[]");
    for descriptor in [
        "(Ljava/lang/Long;)Ljava/lang/Number;",
        "(Ljava/lang/Object;)Ljava/lang/Runnable;",
        "([[I)[Ljava/lang/Cloneable;",
    ] {
        lifted(&give(descriptor)).unwrap();
    }
    assert_refused(Assembly::new("([B)I", &[ALOAD, 0, ICONST_0, IALOAD, IRETURN]), "kind of array");
    assert_refused(Assembly::new("(LT;)V", &[ALOAD, 0, ATHROW]), "needs java.lang.Throwable");
    let catches = Assembly { handlers: vec![[0, 1, 1, 2]], ..Assembly::new("()V", &[NOP, RETURN]) };
    assert_refused(catches, "needs java.lang.Throwable");

    let finalize = [ALOAD, 0, INVOKEVIRTUAL, 0, OBJECT_FINALIZE, RETURN];
    assert_refused(Assembly::new("(Ljava/lang/String;)V", &finalize), "protected");
    lifted(&Assembly::new("(LT;)V", &finalize)).unwrap();
}

#[test]
fn objects_must_be_constructed_exactly_once() {
    let constructor = |code: &[u8]| Assembly { is_constructor: true, ..Assembly::new("()V", code) };
    let construct = [ALOAD, 0, INVOKESPECIAL, 0, OBJECT_CONSTRUCTOR];
    lifted(&constructor(&[&construct[..], &[RETURN]].concat())).unwrap();
    assert_refused(constructor(&[RETURN]), "before it calls super()");
    assert_refused(
        constructor(&[&construct[..], &construct, &[RETURN]].concat()),
        "constructor on T",
    );
    let make = |code: &[u8]| Assembly::new("()Ljava/lang/Object;", code);
    assert_refused(make(&[NEW, 0, OBJECT, ARETURN]), "uninitialized");
    let mismatch = [NEW, 0, 2, DUP, INVOKESPECIAL, 0, OBJECT_CONSTRUCTOR, ARETURN];
    assert_refused(make(&mismatch), "another class");
}

#[test]
fn stack_maps_must_be_present_and_true() {
    let with = |version, stack_map: Option<&[u8]>| Assembly {
        version,
        stack_map: stack_map.map(<[u8]>::to_vec),
        ..Assembly::new("(I)V", &[ILOAD, 0, IFEQ, 0, 4, NOP, RETURN])
    };
    lifted(&with(52, Some(&[0, 1, 6]))).unwrap();
    assert_refused(with(52, None), "no stack map frame");
    let claims_a_float = [0, 1, 252, 0, 6, 2];
    assert_refused(with(52, Some(&claims_a_float)), "needs float");
    // For this one version a JVM falls back on inference.
    lifted(&with(50, Some(&claims_a_float))).unwrap();
    let dead_code = Assembly { version: 52, ..Assembly::new("()V", &[RETURN, RETURN]) };
    assert_refused(dead_code, "no stack map frame");
}

#[test]
fn unbalanced_monitors_are_refused() {
    let locks = |code: &[u8]| Assembly::new("(LT;LT;I)V", code);
    let (enter, exit) = ([ALOAD, 0, MONITORENTER], [ALOAD, 0, MONITOREXIT]);
    lifted(&locks(&[&enter[..], &exit, &[RETURN]].concat())).unwrap();
    let lock_either = |variable| {
        let lock_second = [ALOAD, 1, DUP, ASTORE, variable, MONITORENTER];
        [&[ILOAD, 2, IFEQ, 0, 9][..], &enter, &[GOTO, 0, 9], &lock_second, &exit, &[RETURN]]
            .concat()
    };
    lifted(&locks(&lock_either(0))).unwrap();
    let replace_in_loop = [ILOAD, 2, IFEQ, 0, 10, ALOAD, 1, ASTORE, 0, GOTO, 255, 247];
    let unbalanced: [&[&[u8]]; 8] = [
        &[&lock_either(1)],
        &[&enter, &replace_in_loop, &exit, &[RETURN]],
        &[&enter, &[RETURN]],
        &[&exit, &[RETURN]],
        &[&enter, &[ALOAD, 1, MONITOREXIT, RETURN]],
        &[&enter, &[ILOAD, 2, IFEQ, 0, 6], &exit, &[RETURN]],
        &[&enter, &[ILOAD, 2, DUP, IREM, POP], &exit, &[RETURN]],
        &[&enter, &[ACONST_NULL, ATHROW]],
    ];
    for pieces in unbalanced {
        assert_refused(locks(&pieces.concat()), "monitor");
    }
}

#[test]
fn subroutines_that_multiply_hit_the_size_limit() {
    let nested = |depth: u8| {
        let mut code = vec![JSR, 0, 4, RETURN];
        for level in 0..depth {
            code.extend([ASTORE, level, JSR, 0, 8, JSR, 0, 5, RET, level]);
        }
        code.extend([ASTORE, depth, RET, depth]);
        Assembly::new("()V", &code)
    };
    assert_eq!(lifted(&nested(3)).unwrap().blocks.len(), 1);
    assert!(matches!(lifted(&nested(40)), Err(LiftError::TooLarge { .. })));
}

#[test]
fn a_value_returned_as_a_narrow_type_is_narrowed() {
    let text = |descriptor| {
        let code =
            [WIDE, IINC, 0, 0, 1, 44, ILOAD, 0, WIDE, ISTORE, 1, 0, WIDE, ILOAD, 1, 0, IRETURN];
        Text(&lifted(&Assembly::new(descriptor, &code)).unwrap()).to_string()
    };
    assert!(text("(I)Z").contains("r2: int = add r0, 300\n      r3: int = to_boolean r2\n"));
    assert!(text("(I)I").contains("r2: int = add r0, 300\n      return r2\n"));
}

#[test]
fn a_missing_class_does_not_make_code_unverifiable() {
    let sources = TempDir::new().unwrap();
    let source = "class Gone extends RuntimeException {} class Heir extends Gone {}
        class User {
            static Exception pick(boolean first, Heir heir, IllegalStateException other) {
                try { if (first) throw heir; } catch (Gone gone) { return gone; }
                Gone gone = heir;
                return first ? gone : other;
            }
        }";
    fs::write(sources.path().join("User.java"), source).unwrap();
    let jdk = &jdks()[0];
    let compiled = compile(jdk, sources.path());
    fs::remove_file(compiled.path().join("Gone.class")).unwrap();
    let classes = load(jdk, &[compiled.path()]);
    verify_class(&classes, classes.load("User").unwrap()).unwrap();
    assert_eq!(lift_class(&classes, "User").len(), 2);
}

#[test]
fn an_existing_class_cannot_pose_as_a_missing_one() {
    let poses = Assembly::new("(Ljava/lang/String;)LGone;", &[ALOAD, 0, ARETURN]);
    let error = lifted(&poses).unwrap_err();
    assert!(matches!(error, LiftError::Link(_)) && error.to_string().contains("Gone is missing"));
}
