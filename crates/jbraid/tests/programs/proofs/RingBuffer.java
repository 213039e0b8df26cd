// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** A ring index stays in range for any number of steps. */
public class RingBuffer {
  public static void main(String[] args) {
    int[] ring = new int[16];
    int head = 0;
    while (Verifier.nondetBoolean()) {
      ring[head] = Verifier.nondetInt();
      head = head == ring.length - 1 ? 0 : head + 1;
    }
    assert head < 16;
  }
}
