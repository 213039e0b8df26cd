// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** A switch with fall-through and continue in a loop over 24 chars. */
public class SwitchLexer {
  public static void main(String[] args) {
    int depth = 0, tokens = 0;
    boolean quoted = false;
    for (int i = 0; i < 24; i++) {
      char c = Verifier.nondetChar();
      if (quoted && c != '"') continue;
      switch (c) {
        case '"':
          quoted = !quoted;
          if (quoted) tokens++;
          break;
        case '(':
        case '[':
          depth++; // falls through
        case ',':
          tokens++;
          break;
        case ')':
        case ']':
          if (depth > 0) depth--;
          break;
        default:
      }
    }
    assert 0 <= depth && depth <= tokens;
  }
}
