package a;

public class Base {
  public static final int LIMIT = 7;
  public static final String TEXT = "\0\u00e9\u20ac\ud83d\ude00\ud800";
  protected long first;

  void closed() {}

  void reopened() {}

  public void inherited() {}

  public static class Middle extends Base {
    byte second;
    static Object shared;

    @Override
    public void reopened() {}
  }
}
