package jbraid.runtime;

import java.util.Set;
import jbraid.overlay.sun.util.cldr.CLDRLocaleProviderAdapter_;

/** A class of its own, so that it is initialized once for all paths. */
public final class LanguageTags {
  public static final Set<String> OF_CLDR = new CLDRLocaleProviderAdapter_().createLanguageTagSet$original("");

  private LanguageTags() {}
}
