package jbraid.overlay.sun.util.locale.provider;

import java.util.Set;

/** Names a type that the JDK does not export. */
class JRELocaleProviderAdapter_ {
  native Set<String> createLanguageTagSet(String category);
}
