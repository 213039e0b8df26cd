import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** Classes to mutate. Between them they use every kind of instruction that javac writes. */
class Numbers {
    static final long LIMIT = 1L << 40;
    static double total;

    static long mix(int a, long b, float c, double d) {
        for (int i = 0; i < a && b < LIMIT; i += 300) {
            b = c > d ? b << i ^ a : -b / (a | 1) % 7;
            c = (float) (d * b - c);
            total += d = (char) a + (byte) b + (short) c;
        }
        switch (a) {
            case 1: b++;
            case 2: return b >>> 1;
            case 3: break;
            default: a = -a;
        }
        switch (a) {
            case -1000: return 0;
            case 1000: return (long) d;
        }
        return b & a;
    }

    static Object arrays(int n, boolean[] flags, char[] chars, long[] longs) {
        Number[][] grid = new Integer[n][2];
        double[] doubles = {1.5, n};
        Object either = flags[n] ? grid : new Long[1][];
        grid[0][chars[0]++] = longs[n] += (long) doubles[1]--;
        return either instanceof Object[] ? ((Object[]) either)[chars.length] : longs.clone();
    }
}

class Objects extends AbstractList<String> implements Cloneable {
    private long size;
    private final List<String> items;

    Objects(boolean empty) {
        this(empty ? null : new ArrayList<>(empty ? 0 : 4), 0);
    }

    Objects(List<String> items, long size) {
        this.items = items;
        this.size = size;
    }

    @Override
    public String get(int index) {
        synchronized (items) {
            try {
                return items.get(index).trim();
            } catch (IllegalStateException | IndexOutOfBoundsException e) {
                throw new IllegalArgumentException("index", e);
            } finally {
                modCount++;
            }
        }
    }

    @Override
    public int size() {
        return (int) size++ + super.hashCode();
    }

    Object copy(Objects other) throws CloneNotSupportedException {
        CharSequence text = other == this ? "same" : new StringBuilder();
        Number number = text.length() > 0 ? (Number) Integer.valueOf(1) : (Number) Long.valueOf(2);
        return number.intValue() > other.modCount ? other.clone() : Objects.class;
    }

    class Inner {
        int count = size();
    }
}

interface Shape {
    int SIDES = Integer.parseInt("4");

    default IntSupplier area(int scale) {
        return () -> ("x" + scale).length() * SIDES;
    }
}

record Square(int side, @Deprecated String name) implements Shape {
    @Override
    public IntSupplier area(int scale) {
        assert scale > 0 : name;
        return Shape.super.area(scale * side);
    }
}

enum Colour { RED, GREEN }
