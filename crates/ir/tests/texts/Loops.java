class Loops {
    static int sum(int[] values, int scale) {
        int total = 0;
        for (int i = 0; i < values.length; i++) {
            total += values[i] * scale;
        }
        return total;
    }

    static int leaveBoth(int n) {
        int found = -1;
        outer:
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                if (i * j == n) {
                    found = j;
                    break outer;
                }
            }
        }
        return found;
    }

    static void forever(long count) {
        while (true) {
            count++;
        }
    }

    static int retry() {
        while (true) {
            try {
                int value = input();
                return value;
            } catch (IllegalStateException ignored) {
            }
        }
    }

    static native int input();
}
