package jbraid.overlay.sun.util.locale.provider;

import java.util.Set;

/** Names a type that the JDK does not export. */
public interface AvailableLanguageTags_ {
  Set<String> getAvailableLanguageTags();
}
