package jbraid.overlay.java.lang;

import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Compiled code reports an overflow in {@code Math.addExact} and its like as it does a zero divisor. */
@SuppressWarnings("serial")
final class ArithmeticException_ extends RuntimeException {
  private static final int FIRST_JDK_TO_PREALLOCATE = 25;

  @Replace
  ArithmeticException_(String message) {
    super(message);
    if (Native.jdkVersion() >= FIRST_JDK_TO_PREALLOCATE
        && getClass() == ArithmeticException_.class
        && (message == "integer overflow" || message == "long overflow")
        && Members.caller() == Math.class) {
      Raised.orPreallocated(this);
    }
  }
}
