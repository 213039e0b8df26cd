// expect: safe

import java.util.Random;

public class UnseededRandom {
  public static void main(String[] args) {
    int roll = new Random().nextInt(6);
    assert roll >= 0 && roll < 6;
  }
}
