public class Main {
  public static int ratio(int a, int b) { return a / b; }
  public static char first(String text, long[] marks) { return text.charAt(marks.length); }
  public static int count(int n) { int i = 0; while (i < n) i++; assert i >= 0; return i; }
  public static String home() { return System.lineSeparator(); }
  public static void spawn() { new Thread().start(); }
}
