// expect: violation java.lang.AssertionError line 14
// by: fuzzing
// merge: auto
import java.io.FileInputStream;

/** As in Collatz, but the fuzzer has to choose a random number and a file. */
public class DrawnFromTheWorld {
  public static void main(String[] args) throws Exception {
    int first = new FileInputStream("mode").read();
    long n = new java.util.Random().nextInt();
    int steps = 0;
    if (first != 'x') return;
    for (; n > 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    assert steps < 480;
  }
}
