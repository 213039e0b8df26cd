package jbraid.overlay.java.lang;

import jbraid.runtime.Replace;

/**
 * The engine runs the originals on concrete arguments. On symbolic ones each is an unknown function
 * that obeys its specification, because no solver gets through their polynomials.
 */
final class StrictMath_ {
  @Replace
  static native double sin(double x);

  @Replace
  static native double cos(double x);

  @Replace
  static native double tan(double x);

  @Replace
  static native double asin(double x);

  @Replace
  static native double acos(double x);

  @Replace
  static native double atan(double x);

  @Replace
  static native double sinh(double x);

  @Replace
  static native double cosh(double x);

  @Replace
  static native double tanh(double x);

  @Replace
  static native double exp(double x);

  @Replace
  static native double expm1(double x);

  @Replace
  static native double log(double x);

  @Replace
  static native double log10(double x);

  @Replace
  static native double log1p(double x);

  @Replace
  static native double cbrt(double x);

  @Replace
  static native double atan2(double x, double y);

  @Replace
  static native double pow(double x, double y);

  @Replace
  static native double hypot(double x, double y);

  @Replace
  static native double IEEEremainder(double x, double y);
}
