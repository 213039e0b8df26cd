// expect: violation java.lang.ArithmeticException line 8
// merge: auto
// entry: DecimalNeedsRounding.check
import java.math.BigDecimal;

public class DecimalNeedsRounding {
  public static BigDecimal check(long cents) {
    return BigDecimal.valueOf(cents, 2).multiply(new BigDecimal("0.19")).setScale(2);
  }
}
