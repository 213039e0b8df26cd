import java.util.*;
import java.util.function.*;

/** Each {@code check} fails after some calls. Most take 40 ticks first, so that no sample shows it. */
public class Main {
  public static class Late {
    int ticks;

    public void tick() { ticks++; }
  }

  public static class Leaks extends Late {
    public static class Shape { int sides() { return 1; } }
    public static class Circle extends Shape { int sides() { return 0; } }
    private final List<Shape> all = new ArrayList<>();
    public List<Shape> all() { return all; }
    public void add() { all.add(new Shape()); }
    public void check() { if (ticks == 40 && !all.isEmpty()) assert all.get(0).sides() == 1; }
  }

  public static class HasHelper extends Late {
    private final List<String> names = new ArrayList<>();
    public void add() { names.add("a"); }
    public void pad() { Part.pad(names); }
    public void check() { if (ticks == 40 && !names.isEmpty()) names.get(0).length(); }
  }

  public static class PassesNull extends Late {
    private final Part part = new Part(null, () -> {});
    public void check() { if (ticks == 40) part.name().length(); }
  }

  public static class PassesLambda extends Late {
    private final Part part = new Part("a", () -> { assert false; });
    public void check() { if (ticks == 40) part.run(); }
  }

  public static class WritesPart extends Late {
    private final Part part = new Part("a", () -> {});
    public void reset() { part.label = null; }
    public void check() { if (ticks == 40) part.label.length(); }
  }

  public static class HoldsArrays extends Late {
    private final List<String[]> rows = new ArrayList<>();
    public void add() { rows.add(new String[2]); }
    public void check() { if (ticks == 40 && !rows.isEmpty() && rows.get(0) != null) for (String it : rows.get(0)) it.length(); }
  }

  public static class ReadsEarly extends Late {
    private String copy, original;
    public ReadsEarly() { copy(); original = "a"; }
    private void copy() { copy = original; }
    public void check() { if (ticks == 40) copy.length(); }
  }

  public static class Numbered extends Late {
    private static int next;
    private final int id = next++;
    public void check() { if (ticks == 40) assert id == 0; }
  }

  public static class Shares extends Late {
    private int[] data = new int[1];
    public static void share(Shares[] all) { int[] one = new int[1]; for (Shares it : all) it.data = one; }
    public void check(Shares other) {
      if (ticks != 40 || other == this || data.length == 0 || other.data.length == 0) return;
      data[0] = 1;
      other.data[0] = 2;
      assert data[0] == 1;
    }
  }

  public static class Iterates extends Late {
    public void check(Iterator<String> a, Iterator<String> b) { if (ticks == 40 && a.hasNext() && b.hasNext()) { a.next(); b.next(); } }
  }

  public static class LeaksEntry extends Late {
    private final Map<String, Leaks.Shape> shapes = new HashMap<>();
    public void put() { shapes.put("a", new Leaks.Shape()); }
    public Map.Entry<String, Leaks.Shape> first() { return shapes.entrySet().iterator().next(); }
    public void check() { if (ticks == 40 && shapes.containsKey("a")) assert shapes.get("a").sides() == 1; }
  }

  public record MakesNull(String name) {
    public static MakesNull anonymous() { return new MakesNull(null); }
    public void check() { name.length(); }
  }

  public static class Sorts extends Late {
    private final Set<java.time.Period> periods = new TreeSet<>();
    public void check(java.time.Period period) { if (ticks == 40) periods.add(period); }
  }
}

class Part {
  public String label = "a";
  private final String name;
  private final Runnable task;

  public Part(String name, Runnable task) { this.name = name; this.task = task; }

  public static void pad(List<String> names) { names.add(null); }

  public String name() { return name; }

  public void run() { task.run(); }
}
