import java.lang.invoke.MethodHandles;
import java.lang.reflect.*;
import java.nio.charset.Charset;
import java.util.*;

/** Reflection, and what the program can ask about its surroundings. */
public class ReflectionRows {
  sealed interface Animal permits Cat, Dog {}

  record Cat(int lives, String name) implements Animal {}

  enum Dog implements Animal { PUG { }, COLLIE }

  abstract static class Base {
    public long total;
    public int twice(int value) { return 2 * value; }
  }

  static class Derived extends Base implements Cloneable {
    static char mark = 'm';
    private short small;
    final Integer fixed = 1;

    public Derived() {}
    Derived(int divisor) { total = 10 / divisor; }
    @Override public int twice(int value) { return 3 * value; }
    private static double mix(long whole, float part, boolean negates) { return negates ? -whole : part; }
  }

  public static class Kinds {
    public boolean z; public byte b; public char c; public short s; public int i; public long j; public float f; public double d;
    public long asLong() { return j; }
    public float asFloat() { return f; }
    public String asText() { return "text"; }
  }

  static Field kind(int which) throws Exception { return Kinds.class.getField("zbcsijfd".substring(which, which + 1)); }

  static Object value(int which) { return new Object[] {null, true, (byte) 1, 'c', (short) 3, 4, 5L, 6f, 7d, "text"}[which]; }

  static Class<?> type(int which) {
    class Local {}
    return new Class<?>[] {int.class, void.class, String.class, Map.Entry.class, int[][].class, Animal.class, Cat.class, Dog.class,
        Dog.PUG.getClass(), Derived[].class, Derived.class, Local.class, new Object() {}.getClass()}[which];
  }

  static Object array(int which) { return new Object[] {null, "text", new int[2], new double[2], new char[2], new boolean[2], new String[2]}[which]; }

  public static Object names(@In({0, 12}) int which) { var it = type(which); return Arrays.asList(it, it.getSimpleName(), it.getCanonicalName(), it.getTypeName(), it.getPackageName()); }
  public static Object kinds(@In({0, 12}) int which) { var it = type(which); return List.of(it.getModifiers(), it.isEnum(), it.isRecord(), it.isSealed(), it.isLocalClass(), it.isAnonymousClass(), it.isMemberClass()); }
  public static Object relatives(@In({0, 12}) int which) { var it = type(which); return new Object[] {it.getSuperclass(), it.getInterfaces(), it.getEnclosingClass(), it.getDeclaringClass(), it.getPermittedSubclasses(), it.getEnumConstants(), it.getClassLoader() == null}; }
  public static Object cast(@In({0, 9}) int which) { return Number.class.cast(value(which)); }
  public static Object forName() throws Exception { return List.of(Class.forName("ReflectionRows$Cat"), Class.forName("[Ljava.util.List;")); }
  public static Object fields() { return List.of(Derived.class.getDeclaredFields(), Derived.class.getFields()); }
  public static Object components(int lives) throws Exception { return Cat.class.getRecordComponents()[0].getAccessor().invoke(new Cat(lives, "")); }
  public static Object methodCount() { return List.of(Derived.class.getMethods().length, Derived.class.getDeclaredConstructors().length); }

  public static Object dispatch(int a) throws Exception { return Base.class.getMethod("twice", int.class).invoke(new Derived(), a); }
  public static Object widening(@In({0, 9}) int which, boolean negates) throws Exception { return Derived.class.getDeclaredMethod("mix", long.class, float.class, boolean.class).invoke(null, value(which), value(which), negates); }
  public static Object receiver(@In({0, 9}) int which) throws Exception { return String.class.getMethod("length").invoke(value(which)); }
  public static Object noSuchMethod() throws Exception { return Base.class.getMethod("twice", long.class); }
  public static Object construct(int a) throws Exception { return Derived.class.getDeclaredConstructor(int.class).newInstance(a).total; }
  public static Object constructJdk() throws Exception { return ArrayList.class.getDeclaredConstructor().newInstance(); }
  public static Object constructAbstract() throws Exception { return Base.class.getDeclaredConstructor().newInstance(); }
  public static Object newInstance() throws Exception { return Derived.class.newInstance().total; }
  public static Object constructEnum() throws Exception { var it = Dog.class.getDeclaredConstructor(String.class, int.class); it.setAccessible(true); return it.newInstance("", 0); }

  public static Object setField(@In({0, 9}) int which) throws Exception { var it = new Derived(); Derived.class.getField("total").set(it, value(which)); return it.total; }
  public static Object typedField(byte a) throws Exception { var it = new Derived(); Field small = Derived.class.getDeclaredField("small"); small.setByte(it, a); return small.getLong(it); }
  @Concrete public static Object eachSetter(byte a) throws Exception { var it = new Kinds(); kind(0).setBoolean(it, a > 0); kind(1).setByte(it, a); kind(2).setChar(it, (char) a); kind(3).setShort(it, a); kind(4).setInt(it, a); kind(5).setLong(it, a); kind(6).setFloat(it, a); kind(7).setDouble(it, a); return List.of(kind(0).getBoolean(it), kind(1).getByte(it), kind(2).getChar(it), kind(3).getShort(it), kind(4).getInt(it), kind(5).getLong(it), kind(6).getFloat(it), kind(7).getDouble(it)); }
  public static Object setAcrossKinds(@In({0, 7}) int which, boolean isFinal) throws Exception { var it = new Kinds(); (isFinal ? Derived.class.getDeclaredField("fixed") : kind(which)).setChar(isFinal ? new Derived() : it, 'a'); return kind(which).get(it); }
  public static Object boxOfField(@In({0, 7}) int which) throws Exception { var it = new Kinds(); return kind(which).get(it) == kind(which).get(it); }
  public static Object eachResult(long a) throws Exception { var it = new Kinds(); it.j = a; return List.of(Kinds.class.getMethod("asLong").invoke(it), Kinds.class.getMethod("asFloat").invoke(it), Kinds.class.getMethod("asText").invoke(it)); }
  public static Object nestMate() throws Exception { return Stranger.Inner.secretOf(new Stranger()); }
  public static Object ownLookup() throws Exception { return MethodHandles.privateLookupIn(Derived.class, MethodHandles.lookup()).ensureInitialized(Derived.class); }
  public static Object narrowingField() throws Exception { return Base.class.getField("total").getInt(new Derived()); }
  public static Object staticField() throws Exception { return Derived.class.getDeclaredField("mark").get(null); }
  public static Object finalField(boolean opens) throws Exception { var it = new Derived(); Field fixed = Derived.class.getDeclaredField("fixed"); fixed.setAccessible(opens); fixed.set(it, 2); return it.fixed; }
  public static Object privateField(boolean opens) throws Exception { Field it = Stranger.class.getDeclaredField("secret"); it.setAccessible(opens); return it.get(new Stranger()); }

  public static Object arrayGet(@In({0, 6}) int which, @In({-1, 2}) int index) { return Array.get(array(which), index); }
  public static Object arrayGetLong(@In({0, 6}) int which, @In({1, 2}) int index) { return Array.getLong(array(which), index); }
  public static Object arraySet(@In({0, 6}) int which, @In({0, 9}) int value, @In({1, 2}) int index) { Object it = array(which); Array.set(it, index, value(value)); return it; }
  public static Object arrayOfArrays(@In({-1, 2}) int rows, @In({-1, 2}) int columns) { return Array.newInstance(int.class, rows, columns); }

  public static Object defaults() { return List.of(Locale.getDefault(), Locale.getDefault(Locale.Category.FORMAT), Charset.defaultCharset(), System.lineSeparator()); }
  public static Object ownProperty() { System.setProperty("row", "a"); return Arrays.asList(System.clearProperty("row"), System.getProperty("row")); }
  @Approximated public static Object machine() { return Arrays.asList(System.getProperty("os.name"), System.getProperty("absent"), System.getenv("PATH"), Runtime.getRuntime().availableProcessors()); }
  public static Object steadyEnvironment() { return Objects.equals(System.getenv("HOME"), System.getenv().get("HOME")); }
}

class Stranger {
  private int secret = 7;

  static class Inner {
    static Object secretOf(Stranger it) throws Exception { return Stranger.class.getDeclaredField("secret").get(it); }
  }
}
