package jbraid.overlay.sun.util.cldr;

import java.util.Set;
import jbraid.runtime.LanguageTags;
import jbraid.runtime.Replace;

/** The JDK splits its list of a thousand locales anew for each category, with the same result. */
public final class CLDRLocaleProviderAdapter_ {
  @Replace
  Set<String> createLanguageTagSet(String category) {
    return LanguageTags.OF_CLDR;
  }

  public native Set<String> createLanguageTagSet$original(String category);
}
