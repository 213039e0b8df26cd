package jbraid.overlay.java.util;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Members;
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
  private static ConcurrentMap<String, Currency_> instances;

  /** Older JDKs have no {@code initStatic}, and no other state to set up. */
  static void clinit$() throws IOException {
    if (hasInitStatic()) {
      clinit$original();
    } else {
      instances = new ConcurrentHashMap<>();
      load();
    }
  }

  static native void clinit$original();

  private static boolean hasInitStatic() {
    for (int method : Members.methods(Currency_.class)) {
      if (Members.methodName(method) == "initStatic") return true;
    }
    return false;
  }

  @Replace
  static void initStatic() throws IOException {
    load();
  }

  private static void load() throws IOException {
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
