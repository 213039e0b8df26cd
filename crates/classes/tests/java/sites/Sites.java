import java.io.Serializable;
import java.util.List;
import java.util.function.*;

class Sites {
  interface Marker {}
  interface General { Object get(); }
  interface Narrow { String get(); }
  interface Both extends General, Narrow {}
  record Point(int x, double y, Object tag, long id) {}

  static long twice(long value) { return 2 * value; }
  static <T> T any() { return null; }

  Runnable plain() { return () -> {}; }
  IntSupplier capturing(long wide, int narrow) { return () -> hashCode() + (int) wide + narrow; }
  Function<Integer, Object> boxing() { return Sites::twice; }
  ToLongFunction<Character> character() { return Sites::twice; }
  IntConsumer discarding() { return Sites::twice; }
  IntSupplier generic() { return Sites::<Integer>any; }
  Function<String, StringBuilder> constructing() { return StringBuilder::new; }
  ToIntFunction<List<?>> unbound() { return List::size; }
  Object options() { return (Both & Marker & Serializable) () -> ""; }

  String text(byte small, String name, char unit) { return "a" + small + name + "\1" + unit; }
  String alone(boolean flag) { return "" + flag; }
  String maybeEmpty(String left, String right) { return left + right; }
}
