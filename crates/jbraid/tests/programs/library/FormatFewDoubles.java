// expect: safe
// entry: FormatFewDoubles.check
// merge: auto
/** From JDK 21 on, the digits of a double come from products that no solver gets through. */
public class FormatFewDoubles {
  static void check(boolean isHigh) {
    assert String.format("%.2f", isHigh ? 0.125 : 0.01).equals(isHigh ? "0.13" : "0.01");
  }
}
