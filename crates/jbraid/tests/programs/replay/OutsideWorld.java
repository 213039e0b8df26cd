// expect: unknown unsupported
// merge: auto

/** An execution that leaves the working directory is neither proved nor replayed. */
public class OutsideWorld {
  public static void main(String[] args) {
    new java.io.File("../absent").exists();
    assert false;
  }
}
