// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** Each branch may allocate a node; the list is as long as the count says. */
public class AllocateInBranch {
  static final class Node {
    final int value;
    final Node next;

    Node(int value, Node next) {
      this.value = value;
      this.next = next;
    }
  }

  public static void main(String[] args) {
    Node head = null;
    int pushed = 0;
    for (int i = 0; i < 20; i++) {
      int value = Verifier.nondetInt();
      if (value > 0) {
        head = new Node(value, head);
        pushed++;
      }
    }
    int seen = 0;
    for (Node node = head; node != null; node = node.next) {
      assert node.value > 0;
      seen++;
    }
    assert seen == pushed;
  }
}
