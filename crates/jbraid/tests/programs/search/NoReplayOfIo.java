// expect: unknown unsupported
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

/** A run that reaches the outside world is no candidate, whatever would follow. */
public class NoReplayOfIo {
  public static void main(String[] args) throws Exception {
    if (Math.sin(Verifier.nondetDouble()) > 0.5) {
      new java.io.FileOutputStream("../never-written").close();
      assert false;
    }
  }
}
