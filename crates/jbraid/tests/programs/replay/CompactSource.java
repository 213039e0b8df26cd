// expect: violation java.lang.AssertionError line 11
// java: 25
// merge: auto
// input: x = 5

import org.sosy_lab.sv_benchmarks.Verifier;

/** An instance main without parameters, in a class without a declaration. */
void main() {
  int x = Verifier.nondetInt();
  assert x != 5;
}
