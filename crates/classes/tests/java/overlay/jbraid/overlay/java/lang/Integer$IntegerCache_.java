package jbraid.overlay.java.lang;

class Integer$IntegerCache_ {
  static int get$high() {
    return 127;
  }
}
