// expect: safe
// by: induction
// merge: auto
// entry: ArrayOfObjects.check
public class ArrayOfObjects {
  static class Counter {
    int count;
  }

  static void check(int size) {
    if (size < 0) return;
    Counter[] counters = new Counter[size];
    for (int i = 0; i < size; i++) counters[i] = new Counter();
    for (Counter counter : counters) counter.count++;
  }
}
