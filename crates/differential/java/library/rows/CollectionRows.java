import java.util.*;
import java.util.concurrent.*;

/** The JDK's collections, and the helpers in Arrays, Collections and Objects. */
public class CollectionRows {
  enum Suit { CLUBS, DIAMONDS, HEARTS, SPADES }

  static Object fill(Map<Integer, Integer> map, int a, int b, int c) {
    map.put(a, 1);
    map.merge(b, 2, Integer::sum);
    return new Object[] {map.size(), map.get(c), map.remove(a), map.getOrDefault(b, -1)};
  }

  static Object drain(Queue<Integer> queue, int a, int b, int c) {
    Collections.addAll(queue, a, b, c);
    return new Object[] {queue.poll(), queue.remove((Object) c), queue.peek(), queue.size()};
  }

  static List<Integer> list(Integer... items) { return new ArrayList<>(Arrays.asList(items)); }

  public static Object hashMap(int a, int b, int c) { return fill(new HashMap<>(), a, b, c); }
  public static Object linkedHashMap(int a, int b) { return fill(new LinkedHashMap<>(), a, b, 0); }
  public static Object treeMap(int a, int b, int c) { return fill(new TreeMap<>(), a, b, c); }
  public static Object hashtable(int a, int b) { return fill(new Hashtable<>(), a, b, 0); }
  public static Object weakHashMap(byte a) { return fill(new WeakHashMap<>(), a, 1, 0); }
  public static Object concurrentHashMap(int a, int b) { return fill(new ConcurrentHashMap<>(), a, b, 0); }
  public static Object skipListMap(int a, int b) { return fill(new ConcurrentSkipListMap<>(), a, b, 0); }
  public static Object hashOrder(int a, int b) { return new ArrayList<>(new HashSet<>(list(a, b))); }

  public static Object linkedList(int a, int b, int c) { return drain(new LinkedList<>(), a, b, c); }
  public static Object arrayDeque(int a, int b, int c) { return drain(new ArrayDeque<>(), a, b, c); }
  public static Object priorityQueue(int a, int b, int c) { return drain(new PriorityQueue<>(), a, b, c); }
  public static Object linkedQueue(int a, int b, int c) { return drain(new ConcurrentLinkedQueue<>(), a, b, c); }
  public static Object linkedDeque(int a, int b, int c) { return drain(new ConcurrentLinkedDeque<>(), a, b, c); }
  public static Object arrayBlocking(int a, int b, int c) { return drain(new ArrayBlockingQueue<>(3), a, b, c); }
  public static Object linkedBlocking(int a, int b, int c) { return drain(new LinkedBlockingQueue<>(), a, b, c); }
  public static Object priorityBlocking(int a, int b, int c) { return drain(new PriorityBlockingQueue<>(), a, b, c); }

  public static Object listGet(int index) { return list(4, 5, 6).get(index); }
  public static Object listInsert(int index, int a) { var it = list(4, 5); it.add(index, a); return it; }
  public static Object listRemove(int index) { var it = list(4, 5, 6); it.remove(index); return it; }
  public static Object subList(int from, int to) { return list(4, 5, 6).subList(from, to); }
  public static Object copyOnWrite(int a, int b) { var it = new CopyOnWriteArrayList<>(list(a)); it.addIfAbsent(b); return it; }
  public static Object sortList(int a, int b, int c) { var it = list(a, b, c); it.sort(Comparator.reverseOrder()); return it; }
  public static Object listOf(int a, int b) { return List.of(a, 1, 2).indexOf(b); }
  public static Object setOf(int a, int b) { return Set.of(a, 1, 2).contains(b); }
  public static Object mapOf(int a) { return Map.of(1, "one", 2, "two").get(a); }
  public static Object sumOfSet() { int sum = 0; for (int it : Set.of(1, 2, 4)) sum += it; return sum; }
  @Approximated public static Object orderOfSet() { return new ArrayList<>(Set.of(1, 2, 4)); }
  public static Object bitSet(@In({-1, 130}) int a) { var it = new BitSet(); it.set(a); return it.nextSetBit(1); }
  public static Object enumSet(int a) { return EnumSet.complementOf(EnumSet.of(Suit.values()[a])); }
  public static Object enumMap(int a) { return new EnumMap<>(Map.of(Suit.HEARTS, 1)).get(Suit.values()[a]); }
  public static Object enumByName(@Of({"CLUBS", "clubs"}) @In({0, 5}) String name) { return Suit.valueOf(name).ordinal(); }

  public static Object sortInts(int a, int b, int c) { int[] it = {a, b, c}; Arrays.sort(it); return it; }
  public static Object sortLongs(long a, long b) { long[] it = {a, 0, b}; Arrays.sort(it); return it; }
  public static Object sortDoubles(double a, double b) { double[] it = {a, b}; Arrays.sort(it); return it; }
  public static Object search(int a) { return Arrays.binarySearch(new int[] {-1, 2, 10, 64}, a); }
  public static Object copyRange(int from, @In({-2, 6}) int to) { return Arrays.copyOfRange(new int[] {4, 5, 6}, from, to); }
  public static Object arraycopy(int from, int to, int count) { int[] it = {1, 2, 3, 4}; System.arraycopy(it, from, it, to, count); return it; }
  public static Object fillRange(int from, int to) { long[] it = new long[3]; Arrays.fill(it, from, to, 7); return it; }
  public static Object compareArrays(byte a, byte b) { return Arrays.compare(new byte[] {a, 1}, new byte[] {b, 2}); }
  public static Object mismatch(float a, float b) { return Arrays.mismatch(new float[] {1, a}, new float[] {1, b}); }
  public static Object hashes(int a, long b) { return List.of(Arrays.hashCode(new int[] {a, 1}), Objects.hash(a, b, null)); }
  public static Object checkSpan(int from, int size, int length) { return Objects.checkFromIndexSize(from, size, length); }

  @Concrete public static Object growth(int seed) {
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    new Random(seed).ints(60).forEach(it -> map.put(it & ~0x3F003F, it));
    return new ArrayList<>(map.values()).hashCode();
  }

  @Concrete public static Object longSort(long seed) {
    int[] numbers = new Random(seed).ints(300).toArray();
    Arrays.sort(numbers);
    return Arrays.hashCode(numbers);
  }

  public static Object collidingKeys() {
    Map<Long, Long> map = new HashMap<>();
    for (long i = 0; i < 40; i++) map.put(i << 32 | i, i);
    return List.of(map.size(), map.get(7L << 32 | 7));
  }
}
