// expect: violation java.lang.AssertionError line 17
// input: input1 = 148933
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** Thirty million concrete steps come before the only input. */
public class ConcreteWork {
  public static void main(String[] args) {
    boolean[] composite = new boolean[2000000];
    int primes = 0;
    for (int i = 2; i < composite.length; i++) {
      if (composite[i]) continue;
      primes++;
      for (int j = 2 * i; j < composite.length; j += i) composite[j] = true;
    }
    assert Verifier.nondetInt() != primes;
  }
}
