package jbraid.overlay.java.time.zone;

import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneOffsetTransitionRule;
import jbraid.runtime.Replace;

/** Has no cache by year, in which a symbolic year would be a key. */
final class ZoneRules_ {
  private ZoneOffsetTransitionRule[] lastRules;

  @Replace
  ZoneOffsetTransition[] findTransitionArray(int year) {
    ZoneOffsetTransition[] transitions = new ZoneOffsetTransition[lastRules.length];
    for (int i = 0; i < transitions.length; i++) transitions[i] = lastRules[i].createTransition(year);
    return transitions;
  }
}
