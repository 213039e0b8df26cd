// expect: unknown unsupported
// entry: LocaleByProperty.check
// merge: auto
/** JDK 17 reads the locale of formats from the properties when it first needs it. */
public class LocaleByProperty {
  static void check() {
    System.setProperty("user.language.format", "de");
    assert String.format("%.1f", 1.5).equals("1.5");
  }
}
