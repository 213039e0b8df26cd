class EarlyReturn {
  static int[] seen = new int[2];

  static int half(int x) {
    return x >> 1;
  }

  static int check(int x) {
    if (x < 0) return 0;
    seen[x & 1] = 1;
    return half(x);
  }
}
