package jbraid.overlay.java.util;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** Reads the JDK's table without the file system. */
final class Currency_ {
  /** A magic number and two versions. */
  private static final int HEADER_BYTES = 12;

  private static final int COUNTRIES = 26 * 26;

  private static int[] mainTable;
  private static List<?> specialCasesList;
  private static List<?> otherCurrenciesList;

  @Replace
  static void initStatic() throws IOException {
    Assumptions.systemProperties();
    if (Resources.ofJdk("currency.properties") != null) throw Native.unsupported("a JDK with lib/currency.properties");
    DataInputStream table = new DataInputStream(new ByteArrayInputStream(Resources.ofModule("java.base", "java/util/currency.data")));
    table.skipBytes(HEADER_BYTES);
    mainTable = readIntArray(table, COUNTRIES);
    specialCasesList = readSpecialCases(table, table.readInt());
    otherCurrenciesList = readOtherCurrencies(table, table.readInt());
  }

  static native int[] readIntArray(DataInputStream table, int count);

  static native List<?> readSpecialCases(DataInputStream table, int count);

  static native List<?> readOtherCurrencies(DataInputStream table, int count);
}
