package jbraid.overlay.sun.util.locale.provider;

import java.util.Set;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.TagUnion;

/** Newer JDKs copy two sets of tags into one, which would choose the order of {@code Set.of}. */
final class FallbackLocaleProviderAdapter_ extends JRELocaleProviderAdapter_ {
  /** Null on a JDK that has none. */
  private static Set<String> AVAILABLE_LANGTAGS;

  @Replace
  @Override
  Set<String> createLanguageTagSet(String category) {
    if (AVAILABLE_LANGTAGS == null || Native.jdkVersion() < 23) return createLanguageTagSet$original(category);
    return new TagUnion(super.createLanguageTagSet(category), AVAILABLE_LANGTAGS);
  }

  native Set<String> createLanguageTagSet$original(String category);
}
