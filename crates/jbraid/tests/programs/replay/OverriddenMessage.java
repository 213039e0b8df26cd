// expect: violation OverriddenMessage$Odd line 15
// merge: auto

/** Describing the exception runs none of the program's code: here, that would end the replay. */
public class OverriddenMessage {
  static final class Odd extends RuntimeException {
    @Override
    public String getMessage() {
      Runtime.getRuntime().halt(9);
      return "never seen";
    }
  }

  public static void main(String[] args) {
    throw new Odd();
  }
}
