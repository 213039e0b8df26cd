//! An interface, abstract class or callback from outside is a stub that gives any answer.

use serde_json::json;

use crate::project::{Project, assert_mentions, calls};

const SOURCE: &str = r#"import java.io.IOException;
import java.util.*;
import java.util.function.*;
public class Main {
  @interface Nullable {}
  @interface Inject {}
  public interface Store {
    int count();
    String name();
    @Nullable String nickname();
    Optional<String> find(long id);
    void flush() throws IOException;
  }
  public abstract static class Rate { public abstract int percent(); }
  public static class Injected {
    @Inject public Store store;
    public int mean() { return 100 / store.count(); }
    public int width() { return store.name().length(); }
  }
  private final Store store;
  public Main(Store store) { this.store = store; }
  public int width() { return store.name().length(); }
  public int shortWidth() { return store.nickname().length(); }
  public String found(long id) { return store.find(id).get(); }
  public void stable() { assert store.count() == store.count(); }
  public void flush() { try { store.flush(); } catch (IOException failed) { assert false; } }
  public static int net(Rate rate) { return 1 / (100 - rate.percent()); }
  public static int pick(IntSupplier index) { return (new int[2])[index.getAsInt()]; }
}"#;

#[test]
fn a_finding_has_the_answers_as_java() {
    let project = Project::compiled(SOURCE);
    for (entry, answer) in [
        (".shortWidth", "return null"),
        (".found", "Optional.empty()"),
        (".stable", "count()"),
        (".flush", "IOException"),
        (".net", "return 100"),
        (".pick", "return"),
        ("$Injected.mean", "return 0"),
    ] {
        let report = project.json(&format!("classes --no-nulls --entry Main{entry}"), 1);
        assert_mentions(&calls(&report["violations"][0]), &[answer]);
        project.assert_calls_fail(&report["violations"][0]);
    }
}

#[test]
fn a_proof_names_the_stubs_and_null_is_an_answer_only_on_request() {
    let project = Project::compiled(SOURCE);
    let report = project.scan(".width $Injected.width", "", 0);
    for method in report["methods"].as_array().unwrap() {
        assert_eq!(method["stubbed"], json!(["Main$Store.name"]));
        assert_eq!(method["assumptions"], json!(["stubs"]));
    }
    project.json("classes --entry Main.width", 1);
}
