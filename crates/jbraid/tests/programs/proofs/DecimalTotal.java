// expect: safe
// by: induction
// merge: auto
// entry: DecimalTotal.check
import java.math.BigDecimal;

public class DecimalTotal {
  public static BigDecimal check(int cents, int months) {
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < months; i++) total = total.add(BigDecimal.valueOf(cents, 2));
    return total.setScale(2);
  }
}
