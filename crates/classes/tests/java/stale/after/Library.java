public class Library {
  private int hidden;
  public static int madeStatic;
  public final int madeFinal = Integer.valueOf(0);

  private void madePrivate() {}

  public static void madeShared() {}
}

interface Kind {
  static void call() {}
}

final class Open {}

class Loose {
  final void method() {}
}

sealed interface Unsealed permits Invited {}

final class Invited implements Unsealed {}

interface Grows {
  void added();
}

interface Other {
  default void both() {}
}
