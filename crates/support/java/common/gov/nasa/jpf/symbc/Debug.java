package gov.nasa.jpf.symbc;

import jbraid.jpf.Bounds;
import jbraid.jpf.LazyObjects;
import jbraid.jpf.Platform;
import org.sosy_lab.sv_benchmarks.Verifier;

/** The calls through which a program talks to Symbolic PathFinder, for inputs and printing. */
public final class Debug {
  private Debug() {}

  public static void assume(boolean holds) {
    Verifier.assume(holds);
  }

  public static int makeSymbolicInteger(String name) {
    int value = Verifier.nondetInt();
    Bounds.apply(value, "int", name);
    return value;
  }

  public static long makeSymbolicLong(String name) {
    long value = Verifier.nondetLong();
    Bounds.apply(value, "long", name);
    return value;
  }

  public static short makeSymbolicShort(String name) {
    short value = Verifier.nondetShort();
    Bounds.apply(value, "short", name);
    return value;
  }

  public static byte makeSymbolicByte(String name) {
    byte value = Verifier.nondetByte();
    Bounds.apply(value, "byte", name);
    return value;
  }

  public static char makeSymbolicChar(String name) {
    char value = Verifier.nondetChar();
    Bounds.apply(value, "char", name);
    return value;
  }

  public static double makeSymbolicReal(String name) {
    double value = Verifier.nondetDouble();
    Bounds.apply(value, name);
    return value;
  }

  public static boolean makeSymbolicBoolean(String name) {
    return Verifier.nondetBoolean();
  }

  public static String makeSymbolicString(String name) {
    return Verifier.nondetString();
  }

  public static String makeSymbolicString(String name, int length) {
    char[] units = new char[length];
    for (int i = 0; i < length; i++) units[i] = makeSymbolicChar(Bounds.elementName(name, i));
    return new String(units);
  }

  public static int addSymbolicInt(int seed, String name) {
    return makeSymbolicInteger(name);
  }

  public static byte addSymbolicByte(byte seed, String name) {
    return makeSymbolicByte(name);
  }

  public static char addSymbolicChar(char seed, String name) {
    return makeSymbolicChar(name);
  }

  public static double addSymbolicDouble(double seed, String name) {
    return makeSymbolicReal(name);
  }

  public static boolean addSymbolicBoolean(boolean seed, String name) {
    return makeSymbolicBoolean(name);
  }

  public static boolean isSymbolicInteger(int value) {
    return Platform.anyTruth(false);
  }

  public static boolean isSymbolicLong(long value) {
    return Platform.anyTruth(false);
  }

  public static boolean isSymbolicShort(short value) {
    return Platform.anyTruth(false);
  }

  public static boolean isSymbolicByte(byte value) {
    return Platform.anyTruth(false);
  }

  public static boolean isSymbolicChar(char value) {
    return Platform.anyTruth(false);
  }

  public static Object makeSymbolicRef(String name, Object object) {
    if (Verifier.nondetBoolean()) return null;
    makeFieldsSymbolic(name, object);
    return object;
  }

  public static Object makeSymbolicNull(String name) {
    return null;
  }

  public static void makeFieldsSymbolic(String name, Object object) {
    LazyObjects.makeFields(name, object);
  }

  public static void printPC(String title) {
    Platform.printPath(title == null ? "" : title, false);
  }

  public static String getSolvedPC() {
    Platform.printPath("", true);
    return Platform.anyText();
  }

  public static String getPC_prefix_notation() {
    Platform.printPath("", false);
    return Platform.anyText();
  }

  public static String PC4Z3() {
    return getPC_prefix_notation();
  }

  public static String getSymbolicRealValue4Z3(double value) {
    return Platform.anyText();
  }

  public static String getSymbolicIntegerValue(int value) {
    return Platform.anyText();
  }

  public static String getSymbolicLongValue(long value) {
    return Platform.anyText();
  }

  public static String getSymbolicShortValue(short value) {
    return Platform.anyText();
  }

  public static String getSymbolicByteValue(byte value) {
    return Platform.anyText();
  }

  public static String getSymbolicCharValue(char value) {
    return Platform.anyText();
  }

  public static String getSymbolicRealValue(double value) {
    return Platform.anyText();
  }

  public static String getSymbolicBooleanValue(boolean value) {
    return Platform.anyText();
  }

  public static String getSymbolicStringValue(String value) {
    return Platform.anyText();
  }

  /** Whether another path had a heap of this shape. For the first that has it, none had. */
  public static boolean matchAbstractState(Object root) {
    return Platform.anyTruth(true);
  }

  // Measurements are for listeners, and outlive the path that makes them.

  public static void addCost(Object cost) {}

  public static void setLastObservedInputSize(Object size) {}

  public static void clearMeasurements() {}

  public static int getLastObservedInputSize() {
    throw Platform.unfollowed("Debug.getLastObservedInputSize");
  }

  public static double getLastMeasuredMetricValue() {
    throw Platform.unfollowed("Debug.getLastMeasuredMetricValue");
  }

  public static boolean checkAccuracy(double value, double error) {
    throw Platform.unfollowed("Debug.checkAccuracy");
  }

  /** The heap is concrete here, so the path condition says all there is. */
  public static void printHeapPC(String title) {
    printPC(title);
  }

  public static void printSymbolicRef(Object object, String title) {
    printPC(title);
  }
}
