package gov.nasa.jpf.symbc;

import jbraid.jpf.Platform;
import jbraid.jpf.Symbolic;
import org.sosy_lab.sv_benchmarks.Verifier;

/** The calls through which a program talks to Symbolic PathFinder, as inputs and remarks. */
public final class Debug {
  private Debug() {}

  public static void assume(boolean holds) {
    Verifier.assume(holds);
  }

  public static int makeSymbolicInteger(String name) {
    int value = Verifier.nondetInt();
    Symbolic.bound(value, "int", name);
    return value;
  }

  public static long makeSymbolicLong(String name) {
    long value = Verifier.nondetLong();
    Symbolic.bound(value, "long", name);
    return value;
  }

  public static short makeSymbolicShort(String name) {
    short value = Verifier.nondetShort();
    Symbolic.bound(value, "short", name);
    return value;
  }

  public static byte makeSymbolicByte(String name) {
    byte value = Verifier.nondetByte();
    Symbolic.bound(value, "byte", name);
    return value;
  }

  public static char makeSymbolicChar(String name) {
    char value = Verifier.nondetChar();
    Symbolic.bound(value, "char", name);
    return value;
  }

  public static double makeSymbolicReal(String name) {
    double value = Verifier.nondetDouble();
    Symbolic.bound(value, name);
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
    for (int i = 0; i < length; i++) units[i] = makeSymbolicChar(name);
    return new String(units);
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
    Symbolic.fields(name, object);
  }

  public static void printPC(String title) {
    Platform.remark(title == null ? "" : title, false);
  }

  public static String getSolvedPC() {
    Platform.remark("", true);
    return Platform.anyText();
  }

  public static String getPC_prefix_notation() {
    Platform.remark("", false);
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

  /** The heap is concrete here, so the path condition says all there is. */
  public static void printHeapPC(String title) {
    printPC(title);
  }

  public static void printSymbolicRef(Object object, String title) {
    printPC(title);
  }
}
