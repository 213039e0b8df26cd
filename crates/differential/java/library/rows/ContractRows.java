import java.nio.charset.StandardCharsets;
import java.util.*;

/** Methods that have contracts, on arguments for which exploration runs their loops. */
public class ContractRows {
  public static Object longSearch(@In({257, 258}) int n) { String s = " ".repeat(n); return List.of(s.indexOf('x'), s.lastIndexOf('x')); }
  public static Object longPart(@In({257, 257}) int n) { String part = "a".repeat(n), s = "b" + part + "a"; return List.of(s.indexOf(part), s.lastIndexOf(part)); }
  public static Object decodeBeyondAscii(@In({1, 2}) int n) { byte[] bytes = new byte[n]; bytes[0] = -1; return new String(bytes, StandardCharsets.UTF_8); }
  public static Object matchBeyondAscii(@In({0xC8, 0xCA}) char unit) { return ("a" + unit).equalsIgnoreCase("A\u00e9"); }
  @Concrete @Proved public static Object growth(@In({11, 20}) @Of("15") int size) { var it = new ArrayList<>(List.of(1)); it.ensureCapacity(size); return it.size(); }
}
