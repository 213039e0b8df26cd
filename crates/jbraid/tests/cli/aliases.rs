//! Receivers, and arguments that are one object.

use crate::project::{Project, assert_mentions, input_values};

const ALIASES: &str = r#"import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.atomic.*;
class Main {
  sealed interface Coin permits Penny, Pound {}
  record Penny(int year) implements Coin {
    void differs(Coin other) { assert other != this; }
  }
  record Pound() implements Coin {}
  record Purse(Penny left, Penny right) {}
  record Price(Long cents) {}
  static final class Mint { final Coin first; Mint(int year) { first = new Penny(year); } }
  static final class Fee { final Long cents; Fee(long cents) { this.cents = cents; } }

  static void narrower(Coin a, Penny b) { assert a != b; }
  static void boxes(Double a, Double b) { assert a != b; }
  static void opaque(int[] a, Object b) { assert a != b; }
  static void swaps(String s) { assert !new AtomicReference<>("on").compareAndSet(s, "off"); }
  static void handles(String s) {
    assert !MethodHandles.arrayElementVarHandle(String[].class).compareAndSet(new String[] {"on"}, 0, s, "off");
  }
  static void compares(String a, String b) { assert Objects.compare(a, b, (x, y) -> 1) == 1; }
  static void hashes(String s) { assert System.identityHashCode(s) != System.identityHashCode("on") || s != "on"; }
  static void keys(String a, String b) {
    Map<String, String> seen = new IdentityHashMap<>();
    seen.put(a, a);
    assert !seen.containsKey(b);
  }

  static void components(Purse p) { assert p.left() != p.right(); }
  static void inside(Price p, Long cents) { assert p.cents() != cents || cents < 200 && cents > -200; }
  static void made(Mint m, Penny p) { assert m.first != p; }
  static void madeBox(Fee f, Long cents) { assert f.cents != cents || cents < 200 && cents > -200; }
  static void elements(Integer[] all, Integer one) { assert all.length < 9 || all[8] != one || one < 200; }
  static void clears(Object[] a, String[] b) { if (a.length > 9 && b.length > 9) { a[9] = null; b[9].length(); } }
  static void prints(CharSequence s) { if (!(s instanceof String) && s.length() > 1 << 25) assert s.toString() == s.toString(); }

  static void copies(Purse p) { assert new Penny(p.left().year()) != p.right(); }
  static void alike(Purse p) { assert p.left() != p.right() || p.left().year() == p.right().year(); }
  record Named(String name) {}
  record Pair(Named left, Named right) {}
  static void equal(Pair p) { if (p.left().name().length() < 2) assert !p.left().equals(p.right()) || p.left().name().equals(p.right().name()); }
  static void looksUp(String a, String b) {
    if (a.length() != 1 || b.length() != 1) return;
    assert Objects.equals(a, b) == (a.charAt(0) == b.charAt(0));
  }
  public static void main(String[] words) {}
}"#;

const RECEIVERS: &str = r#"class Main {
  enum Rate {
    CHECKED { int per(int n) { return n == 0 ? 0 : raw(n); } int raw(int n) { return super.per(n); } };
    int per(int n) { return 7 / n; }
  }
  enum Sign {
    PLAIN, OWN { int of(int n) { return 7 / n; } };
    int of(int n) { assert this == PLAIN; return n; }
  }
  interface Sized {
    Sized ONE = () -> 1;
    int size();
    default int share() { return 7 / size(); }
  }
  sealed interface Tagged permits Tag { int tag(); default void check() { assert tag() != 3; } }
  record Tag(int tag) implements Tagged {}
  static class Open {
    static final Open ODD = new Open() { int get() { throw new IllegalStateException(); } };
    int get() { return 1; }
  }
  abstract static class Part {}
  record Even(int n) { Even { assert n % 2 == 0; } void check() { assert n != 1; } }
}"#;

#[test]
fn one_object_in_two_places_is_tried() {
    let project = Project::compiled(ALIASES);
    let verify = |method: &str, exit_code| {
        project.json(&format!("classes --entry {method} --no-nulls"), exit_code)
    };
    for (method, last) in [
        ("Main.narrower", "(Main.Penny) a"),
        ("Penny.differs", "(Main.Coin) this"),
        ("Main.boxes", "a"),
        ("Main.opaque", "(Object) a"),
        ("Main.swaps", "\"on\""),
        ("Main.handles", "\"on\""),
        ("Main.hashes", "\"on\""),
    ] {
        assert_eq!(input_values(&verify(method, 1)["violations"][0]).last(), Some(&last));
    }
    for method in ["compares", "keys"] {
        let report = verify(&format!("Main.{method}"), 1);
        let values = input_values(&report["violations"][0]);
        assert_eq!(values[0], values[1], "{method}");
    }
    // Each fails, but on no arguments that a report can spell.
    for method in ["components", "inside", "made", "madeBox", "elements", "clears", "prints"] {
        verify(&format!("Main.{method} --timeout 2"), 3);
    }
    verify("Main.copies", 0);
    verify("Main.equal", 0);
    verify("Main.looksUp", 0);
    assert_mentions(&verify("Main.alike", 0)["covers"].to_string(), &["no null", "distinct from"]);
    assert_eq!(verify("Main.main", 0)["covers"][0], "words: an empty array");
}

#[test]
fn the_named_method_is_checked_and_no_override() {
    let project = Project::compiled(RECEIVERS);
    let verify =
        |method: &str, exit_code| project.json(&format!("classes --entry {method}"), exit_code);
    assert_eq!(verify("Rate.per", 3)["reasons"][0]["kind"], "bounded-shape");
    assert_mentions(&verify("Sized.share", 1)["violations"][0]["calls"].to_string(), &["return 0"]);
    assert_eq!(input_values(&verify("Sign$1.of", 1)["violations"][0]), ["Main.Sign.OWN", "0"]);
    assert_eq!(input_values(&verify("Tagged.check", 1)["violations"][0]), ["new Main.Tag(3)"]);
    assert_mentions(&verify("Sign.of", 0)["covers"].to_string(), &["overrides"]);
    assert_mentions(&verify("Open.get", 0)["covers"].to_string(), &["exactly that class"]);
    assert_mentions(&verify("Open.<init>", 0)["covers"].to_string(), &["exactly that class"]);
    verify("Even.check", 0);
    project.refuses("classes --entry Part.<init>", &["its class is abstract"]);
    project.refuses("classes --entry Tag.check", &["only inherits", "'Main$Tagged.check()'"]);
}
