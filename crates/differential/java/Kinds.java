package kinds;

/** The classes that generated programs work on. They keep no static state between trials. */
public final class Kinds {
  private Kinds() {}

  public static class Node implements Action {
    /** Stands for the object's identity in the checksum. */
    public final int name;

    public int value;
    public byte small;
    public long big;
    public Node next = this;

    public Node(int name, int value) {
      this.name = name;
      this.value = value;
    }

    public static int checked(int argument) {
      if (argument < 0) {
        throw new Oops(argument);
      }
      return argument + 1;
    }

    public int kind() {
      return 1;
    }

    @Override
    public int apply(int argument) {
      return value + argument;
    }
  }

  public static class Leaf extends Node {
    public Leaf(int name, int value) {
      super(name, value);
    }

    @Override
    public int kind() {
      return 2;
    }

    @Override
    public int apply(int argument) {
      int before = value;
      value = argument;
      return before;
    }
  }

  public static final class Twig extends Leaf {
    public Twig(int name, int value) {
      super(name, value);
    }

    @Override
    public int apply(int argument) {
      next.value ^= 1;
      return super.apply(argument) - 1;
    }

    @Override
    public int twice(int argument) {
      return ~argument;
    }
  }

  public interface Action {
    public int apply(int argument);

    default int twice(int argument) {
      return apply(apply(argument));
    }
  }

  public record Pair(int number, boolean mark) {}

  public record Resource(Node node) implements AutoCloseable {
    @Override
    public void close() {
      node.value = Node.checked(node.value);
    }
  }

  public enum Color {
    RED,
    GREEN
  }

  public static class Oops extends RuntimeException {
    public final int code;

    public Oops(int code) {
      this.code = code;
    }
  }

  public static final class Worse extends Oops {
    public Worse(int code) {
      super(code);
    }
  }
}
