package jbraid.overlay.org.slf4j;

/** Names a type of a library. */
public interface IMarkerFactory_ {
  Marker_ getMarker(String name);

  Marker_ getDetachedMarker(String name);
}
