// expect: safe
// by: induction
// merge: auto
// entry: ListOfWords.check
import java.util.ArrayList;
import java.util.List;

public class ListOfWords {
  static void check(String text) {
    if (text == null) return;
    List<String> words = new ArrayList<>();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == ' ') words.add(text.substring(0, i));
    }
    words.toArray(new String[0]);
  }
}
