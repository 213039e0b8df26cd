class Handlers {
    int count;

    static int progress(int a, int b) {
        int step = 0;
        try {
            a /= b;
            step = 1;
            b /= a;
        } catch (ArithmeticException e) {
            return step;
        } catch (Throwable any) {
            return -1;
        }
        return b;
    }

    static int fallback(int a, int b, int otherwise) {
        try {
            return a % b;
        } catch (ArithmeticException e) {
            return otherwise;
        }
    }

    static int nothingThrows(int a) {
        try {
            a /= 2;
        } catch (RuntimeException e) {
            a = 0;
        }
        return a;
    }

    static void rethrow(Error error) {
        try {
            throw error;
        } finally {
            Thread.yield();
        }
    }

    void locked(Object lock) {
        synchronized (lock) {
            count = 1;
        }
    }
}
