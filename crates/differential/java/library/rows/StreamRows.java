import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Optional, streams, lambdas and records. */
public class StreamRows {
  record Point(int x, long y, double weight, String label) {}

  record Pair<T>(T first, T second) {}

  sealed interface Shape permits Dot, Square {}

  record Dot() implements Shape {}

  record Square(int side) implements Shape {}

  public static Object optional(int a) { return Optional.of(a).filter(it -> it > 0).map(it -> it * 2).orElseThrow(); }
  public static Object optionalInt(int a) { return IntStream.of(a).filter(it -> it < 9).findFirst().orElse(-1); }
  public static Object sum(@In({-1, 10}) int count) { return IntStream.range(0, count).map(it -> it * it).sum(); }
  public static Object toList(int a, int b) { return Stream.of(a, b, 3).filter(it -> it % 2 != 0).toList(); }
  public static Object sorted(int a, int b) { return Stream.of(a, b, 3).sorted().limit(2).collect(Collectors.toList()); }
  public static Object distinct(int a, int b) { return IntStream.of(a, b, 1).distinct().count(); }
  public static Object flatMap(int a) { return Stream.of(a, 2).flatMap(it -> Stream.of(it, -it)).reduce(0, Math::max); }
  public static Object statistics(long a, long b) { return LongStream.of(a, b).summaryStatistics().getMax(); }
  public static Object iterate(int a) { return Stream.iterate(a, it -> it + 1).skip(1).limit(3).anyMatch(it -> it == 2); }
  public static Object takeWhile(int a) { return IntStream.of(1, 2, 10).takeWhile(it -> it < a).toArray(); }
  public static Object grouping(int a) { return Stream.of(a, 1, 2).collect(Collectors.groupingBy(it -> it & 1, Collectors.counting())).get(0); }
  public static Object partition(int a) { return Stream.of(a, 1).collect(Collectors.partitioningBy(it -> it > 0)).get(true); }
  public static Object toMap(int a) { return Stream.of(a, 1).collect(Collectors.toMap(it -> it, it -> -it)).get(1); }
  public static Object joining(boolean a) { return Stream.of(a, true).map(String::valueOf).collect(Collectors.joining(",")); }
  @Concrete public static Object average(double a, double b) { return DoubleStream.of(a, b, 0.1).average().getAsDouble(); }
  public static Object composed(int a) { return ((LongUnaryOperator) Math::negateExact).andThen(Long::signum).applyAsLong(a); }
  public static Object comparing(int a, int b) { return Comparator.comparing(Square::side).reversed().compare(new Square(a), new Square(b)); }

  public static Object recordEquals(int x, double a, double b) { return new Point(x, 1, a, "").equals(new Point(0, 1, b, "")); }
  public static Object recordHash(int x, long y) { return new Point(x, y, 0.5, "a").hashCode(); }
  @Concrete public static Object recordText(int x, double weight) { return new Pair<>(new Point(x, 1, weight, null), new Dot()); }
  public static Object recordKey(int a) { return new HashSet<>(List.of(new Square(1), new Square(2))).contains(new Square(a)); }
  public static Object sealed(int a) { Shape it = a > 0 ? new Square(a) : new Dot(); return it instanceof Square square ? square.side() : -1; }
}
