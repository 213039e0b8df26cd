package jbraid.overlay.org.slf4j;

import jbraid.overlay.org.slf4j.helpers.BasicMarkerFactory_;
import jbraid.runtime.Replace;

/** Markers are those that SLF4J itself has for its providers. */
final class MarkerFactory_ {
  private static IMarkerFactory_ markers;

  static void closed$() {}

  static void clinit$() {
    markers = (IMarkerFactory_) (Object) new BasicMarkerFactory_();
  }

  @Replace
  static Marker_ getMarker(String name) {
    return markers.getMarker(name);
  }

  @Replace
  static Marker_ getDetachedMarker(String name) {
    return markers.getDetachedMarker(name);
  }
}
