package jbraid.overlay.java.util.spi;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jbraid.overlay.sun.util.locale.provider.AvailableLanguageTags_;
import jbraid.overlay.sun.util.locale.provider.LocaleProviderAdapter_;
import jbraid.runtime.Replace;
import jbraid.runtime.TagUnion;

/** The JDK's providers would make a locale of each of a thousand tags, to look for one. */
final class LocaleServiceProvider_ {
  @Replace
  boolean isSupportedLocale(Locale locale) {
    if (!((Object) this instanceof AvailableLanguageTags_ provider)) return isSupportedLocale$original(locale);
    Locale sought = locale.stripExtensions();
    Set<String> tags = provider.getAvailableLanguageTags();
    String own = sought.toLanguageTag();
    if (standsFor(tags.contains(own) ? Collections.singleton(own) : Collections.emptySet(), sought)) return true;
    // A tag starts with its locale's language, unless that has had two codes.
    String language = sought.getLanguage();
    String start = List.of("he", "iw", "id", "in", "yi", "ji").contains(language) ? "" : language;
    for (Object tag : TagUnion.inSomeOrder(tags)) {
      if (tag instanceof String it && it.startsWith(start) && standsFor(Collections.singleton(it), sought)) return true;
    }
    return false;
  }

  native boolean isSupportedLocale$original(Locale locale);

  private static boolean standsFor(Set<String> tags, Locale sought) {
    for (Locale locale : LocaleProviderAdapter_.toLocaleArray(tags)) {
      if (sought.equals(locale.stripExtensions())) return true;
    }
    return false;
  }
}
