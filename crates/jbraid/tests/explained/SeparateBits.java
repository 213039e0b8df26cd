class SeparateBits {
  /** Gathers the set bits at the top. The branch sits in a loop and calls the JDK. */
  static int separate(int bits) {
    int packed = 0;
    while (bits != 0) {
      if ((bits & 1) == 0) {
        bits >>>= Integer.numberOfTrailingZeros(bits);
      } else {
        packed = (packed >>> 1) ^ Integer.reverse(1);
        bits >>>= 1;
      }
    }
    return packed;
  }

  /** Three bits keep the account short. */
  static void check(int input) {
    int gaps = ~separate(input & 7);
    assert (gaps & (gaps + 1)) == 0;
  }
}
