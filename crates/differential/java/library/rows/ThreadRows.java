import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.security.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.LockSupport;

/** The one thread, threads that never start, and what else calls back into the program. */
public class ThreadRows {
  static class Broken { static int value = 1 / Integer.parseInt("0"); }

  static class Budget extends InheritableThreadLocal<Integer> {
    final List<Integer> log;
    Budget(List<Integer> log, int value) { this.log = log; set(value); }
    @Override protected Integer childValue(Integer parent) { log.add(100 / parent); return parent; }
  }

  static List<Integer> inherit(int... values) {
    List<Integer> log = new ArrayList<>();
    List<Budget> budgets = new ArrayList<>();
    for (int value : values) budgets.add(new Budget(log, value));
    try { new Thread("child"); return log; } finally { budgets.forEach(Budget::remove); }
  }

  public static Object childValue(@Of("0") int a) { return inherit(a); }
  @Approximated public static Object childValueOrder() { return inherit(1, 2, 4); }
  public static Object positiveId() { return Thread.currentThread().getId() > 0 && new Thread().getId() > 0; }
  @Approximated public static Object id() { return Thread.currentThread().getId(); }
  public static Object renamed(boolean isNull) { var it = new Thread(() -> {}); it.setName(isNull ? null : "a"); return it.getName(); }
  public static Object daemon(boolean isMain) { var it = isMain ? Thread.currentThread() : new Thread("t"); it.setDaemon(true); return it.isDaemon(); }
  public static Object interruptedOther() { var it = new Thread("t"); it.interrupt(); return List.of(it.isInterrupted(), Thread.currentThread().isInterrupted()); }
  public static Object shortSleep(@Of({"-1", "1000000"}) @In({-1, 1000000}) int nanoseconds) throws Exception { Thread.sleep(0, nanoseconds); return 0; }
  public static Object hints() { Thread.yield(); Thread.onSpinWait(); LockSupport.unpark(new Thread("t")); return 0; }
  public static Object fences() { VarHandle.fullFence(); VarHandle.acquireFence(); VarHandle.releaseFence(); VarHandle.loadLoadFence(); VarHandle.storeStoreFence(); return 0; }
  public static Object removed(int a) { var it = ThreadLocal.withInitial(() -> a); it.set(1); it.remove(); return it.get(); }
  public static Object commonPool() { return ForkJoinPool.commonPool() == ForkJoinPool.commonPool(); }
  public static Object weak(boolean clears) { var held = new Object(); var it = new WeakReference<>(held); if (clears) it.clear(); return List.of(it.refersTo(held), it.get() == held); }
  public static Object privileged(int a) { return AccessController.doPrivileged((PrivilegedAction<Integer>) () -> 10 / a); }
  public static Object privilegedChecked(@In({0, 2}) int a) throws Exception { return AccessController.doPrivileged((PrivilegedExceptionAction<Integer>) () -> { if (a == 1) throw new Exception("a"); return 10 / a; }); }
  public static Object ownSecureRandom(byte a) { return new SecureRandom() { @Override public void nextBytes(byte[] bytes) { Arrays.fill(bytes, a); } }.nextInt(); }
  @Approximated public static Object failedInitializer() { try { return Broken.value; } catch (Error first) { } try { return Broken.value; } catch (NoClassDefFoundError again) { return Arrays.asList(again.getMessage(), Check.className(again.getCause())); } }
}
