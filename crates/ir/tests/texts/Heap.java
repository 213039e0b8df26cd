class Heap {
    static byte small;
    long wide;
    boolean flag;

    static int[] table() {
        return new int[] {4, 5};
    }

    static Object[][] grid(int rows, Object value) {
        Object[][] grid = new String[rows][2][];
        grid[0][1] = (Comparable<?>) value;
        return grid;
    }

    long update(Heap other, long[] longs) {
        longs[0] = other.wide = other.wide++ % wide;
        return longs[0] <<= 3;
    }

    void narrow(boolean given, Object object, byte[] bytes) {
        flag = given;
        flag &= object instanceof Heap;
        small = bytes[0];
        small++;
    }

    static Runnable calls(float x) {
        String text = new String("a\n");
        int length = text.length() + (int) -x;
        return () -> Heap.class.hashCode();
    }
}
