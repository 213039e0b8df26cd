package jbraid.overlay.java.lang;

import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** A package has a name. What a manifest tells of it may be anything. */
final class Package_ {
  static void closed$() {}

  @Replace
  String getName() {
    return ((NamedPackage_) (Object) this).packageName();
  }

  @Replace
  @Override
  public int hashCode() {
    return getName().hashCode();
  }

  @Replace
  String getImplementationTitle() {
    return inManifest();
  }

  @Replace
  String getImplementationVersion() {
    return inManifest();
  }

  @Replace
  String getImplementationVendor() {
    return inManifest();
  }

  private static String inManifest() {
    return Native.anyBoolean() ? null : Messages.unknown();
  }
}
