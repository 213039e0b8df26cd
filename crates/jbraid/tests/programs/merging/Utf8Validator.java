// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** A validator with early returns accepts no overlong or stray byte among 12. */
public class Utf8Validator {
  static int continuations(int lead) {
    if (lead < 0x80) return 0;
    if (lead < 0xC2) return -1;
    if (lead < 0xE0) return 1;
    if (lead < 0xF0) return 2;
    return lead < 0xF5 ? 3 : -1;
  }

  static boolean valid(byte[] bytes) {
    int pending = 0;
    for (byte b : bytes) {
      if (pending > 0) {
        if ((b & 0xC0) != 0x80) return false;
        pending--;
      } else {
        pending = continuations(b & 0xFF);
        if (pending < 0) return false;
      }
    }
    return pending == 0;
  }

  public static void main(String[] args) {
    byte[] bytes = new byte[12];
    for (int i = 0; i < bytes.length; i++) bytes[i] = Verifier.nondetByte();
    if (valid(bytes)) {
      for (byte b : bytes) assert (b & 0xFE) != 0xC0 && (b & 0xFF) < 0xF5;
    }
  }
}
