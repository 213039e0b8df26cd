public class Library {
  public int hidden, gone, madeStatic, madeFinal;

  public void removed() {}

  public void madePrivate() {}

  public void madeShared() {}
}

class Kind {
  static void call() {}
}

class Open {}

class Loose {
  void method() {}
}

interface Unsealed {}

interface Grows {}

interface One {
  default void both() {}
}

interface Other {}

class Client implements Grows, One, Other {
  void hidden(Library it) { it.hidden++; }
  void gone(Library it) { it.gone++; }
  void madeStatic(Library it) { it.madeStatic++; }
  void madeFinal(Library it) { it.madeFinal++; }
  void removed(Library it) { it.removed(); }
  void madePrivate(Library it) { it.madePrivate(); }
  void madeShared(Library it) { it.madeShared(); }
  void kind() { Kind.call(); }
  Runnable reference(Library it) { return it::madePrivate; }
}

class ExtendsFinal extends Open {}

class ExtendsInterface extends Kind {}

class OverridesFinal extends Loose {
  void method() {}
}

class Intruder implements Unsealed {}
