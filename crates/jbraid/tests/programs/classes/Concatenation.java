// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Each type of operand is printed as Java prints it. */
public class Concatenation {
  public static void main(String[] args) {
    Object nothing = null;
    char letter = 'c';
    long wide = -5_000_000_000L;
    boolean flag = Verifier.nondetBoolean();
    String text = "\u0001" + letter + wide + nothing + flag;
    System.out.println(text);
    assert text.equals(flag ? "\u0001c-5000000000nulltrue" : "\u0001c-5000000000nullfalse");
  }
}
