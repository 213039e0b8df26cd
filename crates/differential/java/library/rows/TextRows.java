import java.io.*;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.regex.*;

/** Strings, builders, numbers as text, characters, readers and patterns. */
public class TextRows {
  public static Object charAt(String s, @In({-1, 7}) int i) { return s.charAt(i); }
  public static Object substring(String s, @In({-1, 4}) int from, @In({-1, 7}) int to) { return s.substring(from, to); }
  public static Object concat(String a, String b, char c) { return a + c + b.concat(a); }
  public static Object equal(@Of({"ab"}) @In({0, 4}) String a, @Of({"ab"}) @In({0, 4}) String b) { return a.equals(b); }
  public static Object compare(@In({0, 4}) String a, @In({0, 4}) String b) { return a.compareTo(b); }
  public static Object equalsIgnoreCase(@Of({"i"}) @In({0, 127}) char c) { return String.valueOf(c).equalsIgnoreCase("I"); }
  public static Object indexOf(@Of({"abab"}) @In({0, 5}) String a, @Of({"ab"}) @In({0, 2}) String b, @Of({"1"}) @In({-2, 6}) int from) { return a.indexOf(b, from); }
  public static Object lastIndexOf(@Of({"abab"}) @In({0, 5}) String a, @Of({"ab"}) @In({0, 2}) String b, @Of({"9"}) @In({-2, 9}) int from) { return a.lastIndexOf(b, from); }
  public static Object indexOfCodePoint(@Of({"a\ud83d\ude00"}) @In({0, 4}) String a, @Of({"0x1f600"}) int c) { return List.of(a.indexOf(c), a.lastIndexOf(c)); }
  public static Object affixes(@Of({"abab"}) @In({0, 5}) String a, @Of({"ab"}) @In({0, 2}) String b) { return List.of(a.startsWith(b), a.endsWith(b), a.contains(b)); }
  public static Object hash(@In({0, 4}) String s) { return s.hashCode(); }
  public static Object switchOn(@Of({"Aa", "BB"}) @In({0, 2}) String s) { return switch (s) { case "Aa" -> 1; case "BB" -> 2; default -> 0; }; }
  public static Object trim(@Of({" a\t"}) @In({0, 5}) String s) { return s.trim(); }
  public static Object strip(@Of({"\u2003a "}) @In({0, 3}) String s) { return List.of(s.strip(), s.isBlank()); }
  public static Object replaceChar(@Of({"aba"}) @In({0, 4}) String s, @Of({"a"}) char from, char to) { return s.replace(from, to); }
  public static Object replaceText(@Of({"aab", "ab"}) @In({0, 3}) String s) { return s.replace("ab", "c"); }
  public static Object split(@Of({"a,,b", ",a,,"}) @In({0, 4}) String s, @In({-1, 2}) int limit) { return s.split(",", limit); }
  public static Object repeat(@In({0, 2}) String s, @In({-1, 3}) int count) { return s.repeat(count); }
  public static Object join(String a, String b) { return String.join("-", a, b); }
  public static Object codePoints(@Of({"a\ud83d\ude00"}) @In({0, 4}) String s) { return List.of(s.codePointCount(0, s.length()), s.codePointAt(1), s.codePointBefore(2)); }
  public static Object chars(@In({0, 3}) String s) { return s.chars().sum(); }
  public static Object copy(String s, @In({-1, 3}) int offset, @In({-1, 3}) int count) { return new String(s.toCharArray(), offset, count); }
  @Approximated public static Object intern(@Of({"a"}) @In({0, 2}) String s) { return s.intern() == "a"; }
  public static Object lowerAscii(@In({0, 127}) char a, @In({0, 127}) char b) { return ("" + a + b).toLowerCase() + ("" + a).toUpperCase(Locale.ROOT); }
  @Concrete public static Object cases(@Of({"\u00df\u0130", "A\u0131"}) String s) { return List.of(s.toUpperCase(), s.toLowerCase()); }
  public static Object bytes(@Of({"\u00e9\u20ac", "\ud800"}) @In({0, 2}) String s) { return s.getBytes(StandardCharsets.UTF_8); }
  public static Object decode(byte a, byte b) { return new String(new byte[] {a, b}, StandardCharsets.UTF_8); }
  @Concrete public static Object encodeUrl(String s) { return URLEncoder.encode(s, StandardCharsets.UTF_8); }

  public static Object insert(String s, @In({-1, 7}) int at, String part) { return new StringBuilder(s).insert(at, part).toString(); }
  public static Object delete(String s, @In({-1, 4}) int from, @In({-1, 9}) int to) { return new StringBuffer(s).delete(from, to).toString(); }
  public static Object replaceRange(String s, @In({-1, 4}) int from, @In({-1, 9}) int to, String part) { return new StringBuilder(s).replace(from, to, part).toString(); }
  public static Object setLength(String s, @In({-1, 9}) int length) { StringBuilder b = new StringBuilder(s); b.setLength(1); b.setLength(length); return b.toString(); }
  public static Object reverse(@Of({"a\ud83d\ude00"}) @In({0, 4}) String s) { return new StringBuilder(s).reverse().toString(); }
  @Approximated public static Object capacity(String s, @In({0, 60}) int least) { StringBuilder b = new StringBuilder().append(s); b.ensureCapacity(least); return b.capacity(); }

  public static Object printInt(int n) { return "" + n; }
  public static Object printRadix(int n) { return List.of(Integer.toHexString(n), Integer.toBinaryString(n & 0xFF)); }
  @Concrete public static Object printWide(long n, double d, float f) { return n + " " + d + " " + f; }
  public static Object parseInt(@Of({"-8", "+7", "-", "1x"}) @In({0, 2}) String s) { return Integer.parseInt(s); }
  public static Object roundTrip(int n) { return Byte.parseByte(Integer.toString(n)); }
  @Concrete public static Object parseWide(@Of({"9223372036854775807", "9223372036854775808", "\u0663"}) String s) { return Long.parseLong(s); }
  @Concrete public static Object parseDouble(@Of({"1e-3", " 0x1p2f", "NaN", "-.5"}) String s) { return Double.parseDouble(s); }
  public static Object parseBoolean(@Of({"U"}) @In({0, 127}) char c) { return Boolean.parseBoolean("Tr" + c + "e"); }
  @Concrete public static Object format(int n, double d, String s) { return String.format("%05d|%x|%.2f|%-4s|%n", n, n, d, s); }

  public static Object classify(char c) { return List.of(Character.isLetter(c), Character.isDigit(c), Character.isWhitespace(c)); }
  public static Object mapCharacter(char c) { return List.of(Character.toUpperCase(c), Character.digit(c, 16)); }

  public static Object tokens(@Of({" a b"}) @In({0, 4}) String s) { StringTokenizer t = new StringTokenizer(s); return List.of(t.countTokens(), t.nextToken()); }
  public static Object readLine(@Of({"a\r\nb"}) @In({0, 4}) String s) throws IOException { BufferedReader r = new BufferedReader(new StringReader(s)); return Arrays.asList(r.readLine(), r.readLine()); }
  public static Object matches(@Of({"ab1", "a"}) @In({0, 4}) String s) { return s.matches("[a-c]+\\d?|-"); }
  public static Object find(@Of({"-12a"}) @In({0, 4}) String s) { Matcher m = Pattern.compile("\\d+").matcher(s); return m.find() ? m.start() + m.group() : ""; }
  public static Object replaceAll(@Of({"a  "}) @In({0, 3}) String s) { return s.replaceAll("\\s+", "_"); }

  @Concrete @Proved public static Object splitAtEmptyMatches(@Of("ab") String s) { return s.split(".?", -1).length; }
  @Concrete @Proved public static Object splitAtLetters(@Of("aa") String s) { return Pattern.compile("[a-z]").split(s, -1).length; }
  @Concrete @Proved public static Object splitAtComma(@Of("a,,b,") String s) { return s.split(","); }
  @Concrete @Proved public static Object removeSpaces(@Of("a \u00e9") String s) { return List.of(s.replaceAll("\\s", ""), s.replace(" ", "--")); }
  @Concrete @Proved public static Object groupsBeyondAscii(@Of("\u00e9a") String s) { Matcher m = Pattern.compile("(.)(b)?").matcher(s); return List.of(m.find(), m.end(1), m.start(2)); }
  @Concrete @Proved public static Object occurrence(@Of("abcab") String s, @Of("ca") String part) { return List.of(s.indexOf(part), s.lastIndexOf(part), s.hashCode()); }
  @Concrete @Proved public static Object caseBeyondAscii(@Of("\u00df\u00e9") String s) { return List.of(s.toUpperCase(Locale.ROOT), s.equalsIgnoreCase("\u00df\u00c9"), s.compareToIgnoreCase("\u00e0")); }
  @Concrete @Proved public static Object encodedBeyondAscii(@Of("\u00e9\ud83d\ude00") String s) { return List.of(new String(s.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8), URLEncoder.encode(s, StandardCharsets.UTF_8), s.codePointCount(0, s.length())); }
  @Concrete @Proved public static Object numbersBeyondAscii(@Of("\u0663") String whole, @Of("1e3") String real) { return List.of(Integer.parseInt(whole), Double.parseDouble(real)); }
  @Concrete @Proved public static Object properties(@Of("0x3a3") int basic, @Of("0x10400") int beyond) { return List.of(Character.isLetter(basic), Character.isAlphabetic(basic), Character.isLetter(beyond), Character.isIdeographic(beyond)); }
  @Concrete public static Object backReference(@Of("a\ud83d\ude00\ud83d\ude00") String s) { return s.replaceAll("(?i)(.)\\1", ""); }
  @Approximated public static Object specialFloats(@Of({"NaN", "Infinity", "0"}) double d) { return List.of(Double.toString(d) == "NaN", Float.toHexString((float) d) == "NaN"); }
  public static Object skippedPipeline(@Of("ab") @In({0, 2}) String s) { return Uses.visited(s.codePoints()); }

  public static Object printsAs(int a) { return List.of(Integer.toString(a).equals("10"), "-1".equals(Integer.toString(a, 16))); }
  @Approximated public static Object floatPrintsAs(@Of("1.5") double d) { return Double.toString(d).equals("1.5"); }
  public static Object beforeLastBreak(@Of({"a\n", "a\r\n"}) @In({0, 3}) String s) { return Pattern.compile("a$").matcher(s).find(); }
  public static Object repeatedGroup(@Of("abab") @In({0, 4}) String s) { Matcher m = Pattern.compile("(ab){1,2}(?:c|de)*").matcher(s); return m.matches() ? m.start(1) : -2; }
  @Concrete public static Object afterMatch(@Of("ab") String s) { Matcher m = Pattern.compile("a").matcher(s); return List.of(m.find(), m.usePattern(Pattern.compile("b$")).find(), m.hitEnd(), m.requireEnd()); }
  @Concrete public static Object appendedWhileRead(@Of("ab") @In({0, 3}) String s) { return Uses.editedWhileRead(new StringBuilder(s), 0, false); }
  public static Object halved(@In({0, 3}) String s) { Spliterator<Integer> it = s.chars().spliterator(); var seen = new ArrayList<Object>(List.of(it.characteristics())); Spliterator<Integer> first = it.trySplit(); if (first != null) first.forEachRemaining(seen::add); seen.add(it.estimateSize()); seen.add(it.tryAdvance(seen::add)); return seen; }
  @Concrete public static Object stepped(@Of("ab") String s) { Spliterator<Integer> it = new StringBuilder(s).chars().spliterator(); var seen = new ArrayList<Object>(List.of(it.characteristics())); it.tryAdvance(seen::add); return seen; }
  public static Object nullAppended() { return new StringBuilder().append((StringBuffer) null).toString(); }
  public static Object discarded(int a) { System.out.printf("%03d %-4s%n", a, a).write(a); return System.out.checkError(); }
}
