// expect: safe
// by: induction
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

public class GrowingList {
  static class Link {
    int weight;
    Link next;
  }

  public static void main(String[] args) {
    Link head = null;
    while (Verifier.nondetBoolean()) {
      Link link = new Link();
      link.weight = 1 + (Verifier.nondetInt() & 7);
      link.next = head;
      head = link;
    }
    int share = 0;
    for (Link link = head; link != null; link = link.next) share += 100 / link.weight;
  }
}
