import kinds.Kinds.Node;
import kinds.Kinds.Oops;
import org.sosy_lab.sv_benchmarks.Verifier;

/**
 * Ties a program's inputs to one of four trials, and compares its result with the JVM's.
 *
 * <p>The same bytecode runs on both sides. Nothing here branches or constrains an input before
 * {@link #pin}, so up to there the engine sees the program on all of its inputs.
 */
public final class Trial {
  /** The bits of the input that is being drawn. Only the JVM's Verifier reads them. */
  public static long chosen;

  private static int trial;
  private static int miss;
  private static int checksum;
  private static int denied = -1;

  private Trial() {}

  public static void begin() {
    trial = Verifier.nondetByte() & 3;
    miss = 0;
    checksum = 0;
  }

  /** Makes {@link #compare} assert that the last trial's result is not the JVM's plus the offset. */
  public static void deny(int offset) {
    denied = offset;
  }

  private static int choose(int first, int second, int third, int fourth) {
    int odd = trial << 31 >> 31;
    int late = trial << 30 >> 31;
    return (first & ~odd | second & odd) & ~late | (third & ~odd | fourth & odd) & late;
  }

  private static int want(int first, int second, int third, int fourth) {
    int value = choose(first, second, third, fourth);
    chosen = value;
    return value;
  }

  private static long want(long first, long second, long third, long fourth) {
    long low = choose((int) first, (int) second, (int) third, (int) fourth) & 0xFFFFFFFFL;
    long high = choose(high(first), high(second), high(third), high(fourth));
    return chosen = high << 32 | low;
  }

  private static int high(long value) {
    return (int) (value >> 32);
  }

  private static void note(long difference) {
    miss |= (int) difference | high(difference);
  }

  public static boolean inputBoolean(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    boolean value = Verifier.nondetBoolean();
    miss |= wanted ^ (value ? 1 : 0);
    return value;
  }

  public static byte inputByte(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    byte value = Verifier.nondetByte();
    miss |= (byte) wanted ^ value;
    return value;
  }

  public static char inputChar(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    char value = Verifier.nondetChar();
    miss |= (char) wanted ^ value;
    return value;
  }

  public static short inputShort(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    short value = Verifier.nondetShort();
    miss |= (short) wanted ^ value;
    return value;
  }

  public static int inputInt(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    int value = Verifier.nondetInt();
    miss |= wanted ^ value;
    return value;
  }

  public static long inputLong(long first, long second, long third, long fourth) {
    long wanted = want(first, second, third, fourth);
    long value = Verifier.nondetLong();
    note(wanted ^ value);
    return value;
  }

  public static float inputFloat(int first, int second, int third, int fourth) {
    int wanted = want(first, second, third, fourth);
    float value = Verifier.nondetFloat();
    miss |= wanted ^ Float.floatToIntBits(value);
    return value;
  }

  public static double inputDouble(long first, long second, long third, long fourth) {
    long wanted = want(first, second, third, fourth);
    double value = Verifier.nondetDouble();
    note(wanted ^ Double.doubleToLongBits(value));
    return value;
  }

  /** Keeps only the executions in which every input had its trial's value. */
  public static void pin() {
    Verifier.assume(miss == 0);
  }

  /** Ends the execution in an error whose class tells how it went. */
  public static void compare(int result, int first, int second, int third, int fourth) {
    if (denied >= 0 && trial == 3 && result == fourth + denied) {
      throw new AssertionError();
    }
    if (result != choose(first, second, third, fourth)) {
      throw new OtherResult();
    }
    switch (trial) {
      case 0: throw new Reached0();
      case 1: throw new Reached1();
      case 2: throw new Reached2();
      default: throw new Reached3();
    }
  }

  public static int checksum() {
    return checksum;
  }

  /** Uses no carries, which keeps the solver's work small. */
  public static void mix(int value) {
    checksum = (checksum << 7 | checksum >>> 25) ^ value;
  }

  public static void mix(boolean value) {
    mix(value ? 1 : 0);
  }

  public static void mix(long value) {
    mix((int) value);
    mix(high(value));
  }

  public static void mix(float value) {
    mix(Float.floatToIntBits(value));
  }

  public static void mix(double value) {
    mix(Double.doubleToLongBits(value));
  }

  public static void mix(Node node) {
    for (int depth = 0; node != null && depth < 2; depth++, node = node.next) {
      mix(node.name);
      mix(node.value);
      mix(node.small);
      mix(node.big);
    }
  }

  public static void mix(int[] array) {
    mix(array.length);
    for (int element : array) {
      mix(element);
    }
  }

  public static void mix(Object[] array) {
    for (Object element : array) {
      if (element instanceof int[] numbers) {
        mix(numbers);
      } else {
        mix(element == null ? -1 : ((Node) element).name ^ ((Node) element).value << 8);
      }
    }
  }

  public static void mix(CharSequence text) {
    mix(text.length());
    for (int index = 0; index < text.length(); index++) {
      mix(text.charAt(index));
    }
  }

  /** A different number for each class that a program can throw. */
  public static int code(Throwable thrown) {
    Class<?> type = thrown.getClass();
    if (thrown instanceof Oops oops) return oops.code << 5 | (type == Oops.class ? 1 : 2);
    if (type == NullPointerException.class) return 3;
    if (type == ArrayIndexOutOfBoundsException.class) return 4;
    if (type == ArithmeticException.class) return 5;
    if (type == ClassCastException.class) return 6;
    if (type == IllegalStateException.class) return 7;
    if (type == ArrayStoreException.class) return 8;
    if (type == NegativeArraySizeException.class) return 9;
    if (type == IndexOutOfBoundsException.class) return 10;
    if (type == StringIndexOutOfBoundsException.class) return 11;
    if (type == ExceptionInInitializerError.class) return 12;
    if (type == NoClassDefFoundError.class) return 13;
    if (type == java.util.ConcurrentModificationException.class) return 14;
    throw new UnlistedException(thrown);
  }
}

final class OtherResult extends Error {}

final class UnlistedException extends Error {
  UnlistedException(Throwable cause) {
    super(null, cause);
  }
}

final class Reached0 extends Error {}

final class Reached1 extends Error {}

final class Reached2 extends Error {}

final class Reached3 extends Error {}
