// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;

/** Captures, method references, and the conversions that a call site adds. */
public class Lambdas {
  final int base;

  Lambdas(int base) {
    this.base = base;
  }

  int base() {
    return base;
  }

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    boolean adds = Verifier.nondetBoolean();
    IntUnaryOperator step = adds ? y -> y + x : Math::negateExact;
    assert step.andThen(y -> y * 2).applyAsInt(3) == (adds ? 2 * x + 6 : -6);
    Function<Integer, Lambdas> create = Lambdas::new;
    LongSupplier widened = create.apply(-4)::base;
    assert widened.getAsLong() == -4L;
  }
}
