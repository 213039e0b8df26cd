// expect: violation java.lang.AssertionError line 14
// input: length = 77777
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** The failure needs an array longer than any small candidate length. */
public class LargeArray {
  public static void main(String[] args) {
    int length = Verifier.nondetInt();
    Verifier.assume(length > 0 && length < 100000);
    int[] data = new int[length];
    data[length - 1] = 5;
    assert length < 70000 || data[77776 % length] == 0;
  }
}
