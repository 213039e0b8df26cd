import java.io.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** What rests on Unsafe and on variable handles: atomics, locks and buffers. */
public class MemoryRows {
  static class Cell {
    static long shared;
    volatile int number;
    volatile String text;
    byte small;
    float real;
    boolean flag;
    final int fixed = 3;
  }

  static VarHandle field(String name, Class<?> type) throws Exception { return MethodHandles.lookup().findVarHandle(Cell.class, name, type); }
  static VarHandle view(Class<?> type, boolean big) { return MethodHandles.byteArrayViewVarHandle(type, order(big)); }
  static ByteOrder order(boolean big) { return big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN; }
  static ByteBuffer buffer(boolean big) { return ByteBuffer.wrap(new byte[] {1, -2, 3, -4, 5, -6, 7, -8, 9, -10}).order(order(big)); }

  public static Object atomicInteger(int a, int b) { var it = new AtomicInteger(a); return List.of(it.compareAndSet(b, 5), it.addAndGet(b), it.getAndUpdate(n -> -n), it.get()); }
  public static Object atomicLong(long a, long b) { var it = new AtomicLong(a); return List.of(it.compareAndExchange(b, 5), it.getAndSet(b), it.decrementAndGet()); }
  public static Object atomicBoolean(boolean a, boolean b) { var it = new AtomicBoolean(a); return List.of(it.compareAndSet(b, !b), it.getAndSet(b), it.get()); }
  public static Object atomicArray(int index, int a) { var it = new AtomicIntegerArray(3); it.addAndGet(index, a); return it.get(1); }
  public static Object atomicReferences(int index) { var it = new AtomicReferenceArray<String>(2); it.compareAndSet(index, null, "a"); return it.get(0); }
  public static Object stamped(int a) { return new AtomicStampedReference<>("a", 1).compareAndSet("a", "b", a, 2); }
  public static Object adder(long a) { var it = new LongAdder(); it.add(a); it.increment(); return it.sum(); }
  public static Object intUpdater(int a) { return AtomicIntegerFieldUpdater.newUpdater(Cell.class, "number").addAndGet(new Cell(), a); }
  public static Object textUpdater() { return AtomicReferenceFieldUpdater.newUpdater(Cell.class, String.class, "text").updateAndGet(new Cell(), it -> it + "a"); }

  public static Object lock(boolean twice) { var it = new ReentrantLock(); it.lock(); if (twice) it.lock(); it.unlock(); it.unlock(); return it.isLocked(); }
  public static Object readWriteLock(boolean reads) { var it = new ReentrantReadWriteLock(); if (reads) it.readLock().lock(); return it.writeLock().tryLock(); }
  public static Object stampedLock(boolean writes) { var it = new StampedLock(); long stamp = it.tryOptimisticRead(); if (writes) it.writeLock(); return it.validate(stamp); }
  public static Object semaphore(int permits, int wanted) { return new Semaphore(permits).tryAcquire(wanted); }
  public static Object latch(int count) { var it = new CountDownLatch(count); it.countDown(); return it.getCount(); }
  public static Object future(int a) { return CompletableFuture.completedFuture(a).thenApply(it -> 10 / it).join(); }
  public static Object task(int a) throws Exception { var it = new FutureTask<>(() -> 10 / a); it.run(); return it.get(); }
  public static Object threadLocal(int a) { var it = ThreadLocal.withInitial(() -> a); it.set(it.get() + 1); return it.get(); }
  public static Object unstarted(int a) { int[] seen = {0}; var it = new Thread(() -> seen[0] = a, "t"); it.run(); return List.of(seen[0], it.getName(), it.isAlive()); }
  public static Object sleep(@In({-1, 1}) long time, boolean interrupts) throws Exception {
    if (interrupts) Thread.currentThread().interrupt();
    try { Thread.sleep(time); return 0; } finally { Thread.interrupted(); }
  }

  public static Object addToByte(byte a, byte b) throws Exception { var it = new Cell(); it.small = a; return List.of((int) field("small", byte.class).getAndAdd(it, b), it.small); }
  public static Object bitwise(int a, int b) throws Exception {
    var it = new Cell();
    VarHandle number = field("number", int.class);
    return List.of(number.getAndBitwiseOr(it, a), number.getAndBitwiseXorAcquire(it, b), (long) number.getAndBitwiseAnd(it, a), it.number);
  }
  public static Object flag(boolean a) throws Exception { var it = new Cell(); field("flag", boolean.class).getAndBitwiseXor(it, a); return it.flag; }
  public static Object swapFloat(@Of({"-0.0", "0"}) float a) throws Exception { return field("real", float.class).compareAndSet(new Cell(), a, 1); }
  public static Object finalField(boolean writes) throws Exception { var it = field("fixed", int.class); if (writes) it.set(new Cell(), 1); return it.get(new Cell()); }
  public static Object nullHolder() throws Exception { return field("text", String.class).getVolatile((Cell) null); }
  public static Object missingField() throws Exception { return field("absent", int.class); }
  public static Object staticField(int a) throws Exception { MethodHandles.lookup().findStaticVarHandle(Cell.class, "shared", long.class).setRelease(a); return Cell.shared; }
  public static Object storeCheck() { MethodHandles.arrayElementVarHandle(Object[].class).set(new String[1], 0, 1); return 0; }
  public static Object readView(int index, boolean big) { return (int) view(int[].class, big).get(buffer(big).array(), index); }
  public static Object writeView(short a, boolean big) { byte[] it = new byte[3]; view(short[].class, big).set(it, 1, a); return it; }

  public static Object getShort(int index, boolean big) { return buffer(big).getShort(index); }
  public static Object getChar(int index, boolean big) { return buffer(big).getChar(index); }
  public static Object getLong(int index, boolean big) { return buffer(big).getLong(index); }
  public static Object getFloat(int index, boolean big) { return buffer(big).getFloat(index); }
  public static Object putInt(int index, int a, boolean big) { return buffer(big).putInt(index, a).array(); }
  public static Object putLong(long a, boolean big) { return buffer(big).put((byte) 0).putLong(a).array(); }
  public static Object putDouble(@In({-9, 9}) double a) { return buffer(true).putDouble(a).flip().getDouble(); }
  public static Object slice(int from) { return buffer(true).position(from).slice().getShort(); }
  public static Object compact(@In({0, 10}) int from) { return buffer(true).position(from).compact().array(); }
  public static Object bulkBytes(int a) { return buffer(true).put(ByteBuffer.allocate(8).putInt(a).flip()).array(); }
  public static Object bulkInts(int a, boolean big) { var it = ByteBuffer.allocate(32).order(order(big)); it.asIntBuffer().put(new int[] {a, 1, 2, 3, 4, 5, 6, 7}); return it.array(); }
  public static Object bulkShorts(boolean big) { short[] it = new short[5]; buffer(big).asShortBuffer().get(it); return it; }
  public static Object compareBuffers(long a) { return buffer(true).putLong(1, a).compareTo(buffer(true)); }
  public static Object readOnly(byte a) { return buffer(true).asReadOnlyBuffer().put(a); }
  public static Object dataStreams(long a) throws IOException {
    var bytes = new ByteArrayOutputStream();
    new DataOutputStream(bytes).writeLong(a);
    var in = new DataInputStream(new BufferedInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    return List.of(in.readShort(), in.readInt(), in.read());
  }
}
