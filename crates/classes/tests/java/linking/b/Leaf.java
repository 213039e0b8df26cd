package b;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;

public class Leaf extends a.Base.Middle implements Left, Right {
  char first;
  private int secret;

  void closed() {}

  @Override
  public void reopened() {}

  @Override
  public void inherited() {
    super.inherited();
  }

  Object uses(int[] numbers, MethodHandle method, VarHandle variable) throws Throwable {
    class Local {}
    variable.compareAndSet(this, 1, 2);
    method.invokeExact(3L);
    return java.sql.Date.valueOf(numbers.clone().toString());
  }

  static int extremes(int key) {
    try {
      int wide = key;
      wide += 1000;
      switch (wide) {
        case Integer.MAX_VALUE - 2: return 1;
        case Integer.MAX_VALUE - 1: return 2;
        case Integer.MAX_VALUE: return 3;
        default: return 4;
      }
    } catch (IllegalStateException unused) {
      return 5;
    }
  }

  protected record Pair(int left, String right) {
    int peek(Leaf leaf) {
      return leaf.secret;
    }
  }

  enum Colour { RED }
}

interface Top {
  Object MARK = new Object();

  default void greet() {}
}

interface Left extends Top {
  @Override
  default void greet() {}
}

interface Right extends Top {}
