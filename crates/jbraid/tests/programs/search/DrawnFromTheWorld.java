// expect: violation java.lang.AssertionError line 11
// by: fuzzing
// merge: auto
import java.io.FileInputStream;

/** No solver knows the sine, so only the fuzzer can choose the random number and the file. */
public class DrawnFromTheWorld {
  public static void main(String[] args) throws Exception {
    int angle = new java.util.Random().nextInt(1000);
    int other = new FileInputStream("angle").read();
    assert Math.sin(angle) < 0.99 || Math.cos(other) > -0.9;
  }
}
