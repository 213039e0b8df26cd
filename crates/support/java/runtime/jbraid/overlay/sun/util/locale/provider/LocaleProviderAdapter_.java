package jbraid.overlay.sun.util.locale.provider;

import java.util.Locale;
import java.util.Set;

/** Names a type that the JDK does not export. */
public final class LocaleProviderAdapter_ {
  public static native Locale[] toLocaleArray(Set<String> tags);
}
