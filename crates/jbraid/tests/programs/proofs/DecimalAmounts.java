// expect: safe
// by: induction
// merge: auto
// entry: DecimalAmounts.check
import java.math.BigDecimal;
import java.math.RoundingMode;

public class DecimalAmounts {
  static final BigDecimal LIMIT = BigDecimal.valueOf(1_000_000_000_000L);

  public static void check(long cents, int percent) {
    BigDecimal net = BigDecimal.valueOf(cents, 2);
    BigDecimal gross = net.add(net.multiply(BigDecimal.valueOf(percent, 2))).setScale(2, RoundingMode.HALF_EVEN);
    if (gross.abs().compareTo(LIMIT) <= 0) gross.movePointRight(2).longValueExact();
    if (gross.compareTo(net) >= 0) assert gross.subtract(net).signum() >= 0;
    assert !gross.divide(BigDecimal.TEN).toPlainString().isEmpty();
  }
}
