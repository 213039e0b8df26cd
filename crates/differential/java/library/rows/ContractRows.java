import java.nio.charset.StandardCharsets;
import java.util.*;

/** Methods that have contracts, on arguments for which exploration runs their loops. */
public class ContractRows {
  public static Object longSearch(@In({257, 258}) int n) { String s = " ".repeat(n); return List.of(s.indexOf('x'), s.lastIndexOf('x')); }
  public static Object longPart(@In({257, 257}) int n) { String part = "a".repeat(n), s = "b" + part + "a"; return List.of(s.indexOf(part), s.lastIndexOf(part)); }
  public static Object decodeBeyondAscii(@In({1, 2}) int n) { byte[] bytes = new byte[n]; bytes[0] = -1; return new String(bytes, StandardCharsets.UTF_8); }
  public static Object matchBeyondAscii(@In({0xC8, 0xCA}) char unit) { return ("a" + unit).equalsIgnoreCase("A\u00e9"); }
  @Concrete @Proved public static Object growth(@In({11, 20}) @Of("15") int size) { var it = new ArrayList<>(List.of(1)); it.ensureCapacity(size); return it.size(); }

  @Concrete @Proved public static Object sortBytes(@In({2, 5}) @Of("4") int n) { byte[] a = new byte[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortChars(@In({2, 5}) @Of("4") int n) { char[] a = new char[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortShorts(@In({2, 5}) @Of("4") int n) { short[] a = new short[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortInts(@In({2, 5}) @Of("4") int n) { int[] a = new int[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortLongs(@In({2, 5}) @Of("4") int n) { long[] a = new long[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortFloats(@In({2, 5}) @Of("4") int n) { float[] a = new float[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }
  @Concrete @Proved public static Object sortDoubles(@In({2, 5}) @Of("4") int n) { double[] a = new double[n]; a[0] = 9; a[1] = 3; Arrays.sort(a, 1, n); return a; }

  @Concrete @Proved public static Object codePoints(@In({-1, 3}) @Of({"2", "3"}) int n, @Of({"0x10400", "97"}) int first) { return new String(new int[] {first, 'b'}, 0, n); }
  @Concrete @Proved public static Object badCodePoint(@In({0, 2}) @Of("2") int n) { return new String(new int[] {'a', 0x110000}, 0, n); }
  public static Object codePointRange(@In({-1, 3}) int from, @In({-1, 3}) @Of("3") int n) { return new String(new int[] {'a', 0xD800}, from, n); }
  @Concrete @Proved public static Object formatWhole(@Of("-42") long n) { return String.format("%s:%05d", "a", n); }
  @Concrete @Proved public static Object formatReal(@Of("1234.5") double x) { return String.format(Locale.ROOT, "%,.2f", x); }
  @Concrete public static Object lateMismatch(@In({0, 18}) @Of("17") int at) {
    var flags = new boolean[19]; var bytes = new byte[19]; var chars = new char[19]; var shorts = new short[19]; var ints = new int[19]; var longs = new long[19];
    flags[at] = true; bytes[at] = 1; chars[at] = 1; shorts[at] = 1; ints[at] = 1; longs[at] = 1;
    return List.of(Arrays.mismatch(flags, new boolean[19]), Arrays.mismatch(bytes, 1, 19, new byte[19], 0, 18), Arrays.mismatch(chars, new char[19]), Arrays.mismatch(shorts, new short[19]), Arrays.mismatch(ints, new int[19]), Arrays.mismatch(longs, new long[19]));
  }
  public static Object joiner(@In({0, 3}) int n, @In({0, 2}) String s) { var it = new StringJoiner(s, "[", "]"); for (int i = 0; i < n; i++) it.add(i == 1 ? null : s); return List.of(it.toString(), it.length()); }
  public static Object mergedJoiners(@In({0, 2}) int n) { var it = new StringJoiner("-").setEmptyValue("none"); for (int i = 0; i < n; i++) it.add(""); return List.of(it.toString(), it.length(), new StringJoiner(",").add("a").merge(it).toString(), it.merge(it).toString()); }
}
