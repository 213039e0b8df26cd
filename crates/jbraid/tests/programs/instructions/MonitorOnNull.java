// expect: violation java.lang.NullPointerException line 9

import org.sosy_lab.sv_benchmarks.Verifier;

/** A lock on one thread does nothing but check its object. */
public class MonitorOnNull {
  public static void main(String[] args) {
    Object lock = Verifier.nondetInt() == 5 ? null : new Object();
    synchronized (lock) {
      assert lock != null;
    }
  }
}
