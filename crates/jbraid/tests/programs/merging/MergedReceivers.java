// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** The receiver of each call and field write depends on an input. */
public class MergedReceivers {
  static class Account {
    int balance;

    int deposit() {
      balance++;
      return 1;
    }
  }

  static final class Capped extends Account {
    @Override
    int deposit() {
      return balance < 5 ? super.deposit() : 0;
    }
  }

  public static void main(String[] args) {
    Account first = new Account(), second = new Capped();
    int paid = 0;
    for (int i = 0; i < 24; i++) {
      Account chosen = Verifier.nondetBoolean() ? first : second;
      paid += chosen.deposit();
    }
    assert second.balance <= 5 && first.balance + second.balance == paid;
  }
}
