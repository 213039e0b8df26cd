abstract class Counting extends java.util.AbstractList<Object> {
  void count() {
    modCount++;
  }
}
