package jbraid.overlay.java.time.zone;

import java.io.DataInputStream;
import java.time.zone.ZoneRulesProvider;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** Reads the JDK's database without the file system. */
abstract class TzdbZoneRulesProvider_ extends ZoneRulesProvider {
  private Map<String, Object> regionToRules;

  @Replace
  TzdbZoneRulesProvider_() {
    regionToRules = new ConcurrentHashMap<>(1024);
    load(Resources.zones());
  }

  native void load(DataInputStream database);
}
