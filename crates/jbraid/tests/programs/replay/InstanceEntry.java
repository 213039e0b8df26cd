// expect: violation java.lang.AssertionError line 26
// entry: InstanceEntry.check
// merge: auto
// input: x = 1
// input: first = 2
// input: second = 3

import org.sosy_lab.sv_benchmarks.Verifier;

/** The parameters come first, then the inputs of the initializer and of the constructor. */
class InstanceEntry {
  static int shared;
  int own;

  static {
    int first = Verifier.nondetInt();
    shared = first;
  }

  private InstanceEntry() {
    int second = Verifier.nondetInt();
    own = second;
  }

  void check(int x) {
    assert x != 1 || shared != 2 || own != 3;
  }
}
