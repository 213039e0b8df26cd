// expect: safe
// by: exploration
// merge: auto always

import java.util.ArrayList;
import java.util.List;
import org.sosy_lab.sv_benchmarks.Verifier;

/** Branches read boxed values through the JDK list interface. */
public class WordCount {
  public static void main(String[] args) {
    List<Integer> text = new ArrayList<>();
    for (int i = 0; i < 60; i++) text.add(Verifier.nondetInt());
    int words = 0;
    boolean inWord = false;
    for (int i = 0; i < text.size(); i++) {
      if (text.get(i) == 0) {
        inWord = false;
      } else if (!inWord) {
        inWord = true;
        words++;
      }
    }
    assert words <= 30;
  }
}
