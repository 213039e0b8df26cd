package jbraid.overlay.java.util;

import jbraid.runtime.Replace;

class AbstractList_ {
  static Object added = new Object();
  int modCount;

  static void clinit$() {
    clinit$original();
  }

  static native void clinit$original();

  int get$modCount() {
    return modCount;
  }

  void set$modCount(int value) {}

  @Replace
  private void clear() {
    clear$original();
  }

  native void clear$original();

  @Replace
  native int indexOf(Object element);

  @Replace
  void absent() {}

  int lastIndexOf(Object alias) {
    return 0;
  }

  AbstractList_[] wrap(AbstractList_ list) {
    return new AbstractList_[] {list};
  }
}
