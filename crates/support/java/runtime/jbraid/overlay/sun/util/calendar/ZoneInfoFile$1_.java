package jbraid.overlay.sun.util.calendar;

import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** The privileged action in which older JDKs open their database of zones. */
final class ZoneInfoFile$1_ {
  @Replace
  Void run() {
    ZoneInfoFile_.load(Resources.zones());
    return null;
  }
}
