package jbraid.runtime;

import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.security.MessageDigestSpi_;

/** The JDK's own algorithm on known bytes. The digest of symbolic ones is any of its length. */
public final class Digest extends MessageDigest implements Cloneable {
  /** A class in sun.security.provider, and the names of its algorithm. */
  private static final String[][] ALGORITHMS = {
    {"MD2", "MD2"},
    {"MD5", "MD5"},
    {"SHA", "SHA-1", "SHA1", "SHA"},
    {"SHA2$SHA224", "SHA-224", "SHA224"},
    {"SHA2$SHA256", "SHA-256", "SHA256"},
    {"SHA5$SHA384", "SHA-384", "SHA384"},
    {"SHA5$SHA512", "SHA-512", "SHA512"},
    {"SHA5$SHA512_224", "SHA-512/224", "SHA512/224"},
    {"SHA5$SHA512_256", "SHA-512/256", "SHA512/256"},
    {"SHA3$SHA224", "SHA3-224"},
    {"SHA3$SHA256", "SHA3-256"},
    {"SHA3$SHA384", "SHA3-384"},
    {"SHA3$SHA512", "SHA3-512"}
  };

  private MessageDigestSpi_ engine;

  /** Whether the engine has missed some input since it was reset. */
  private boolean isOpen;

  private Digest(String algorithm, MessageDigestSpi_ engine) {
    super(algorithm);
    this.engine = engine;
  }

  public static MessageDigest of(String algorithm) throws ReflectiveOperationException, NoSuchAlgorithmException {
    String name = normalize(algorithm);
    for (String[] names : ALGORITHMS) {
      for (int i = 1; i < names.length; i++) {
        if (!name.equals(names[i])) continue;
        return new Digest(algorithm, (MessageDigestSpi_) engine("sun.security.provider." + names[0]));
      }
    }
    // Each algorithm is also known by an object identifier, and later JDKs have more of them.
    if (name.contains(".") || name.startsWith("SHAKE")) throw Native.unsupported("this algorithm of a digest");
    throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
  }

  /** Algorithms are named in any case. */
  public static String normalize(String algorithm) {
    if (!Native.isConcrete(String_.charsOf(algorithm))) throw Native.unsupported("an algorithm that depends on input");
    return algorithm.toUpperCase(Locale.ENGLISH);
  }

  /** A new object of a class of one of the JDK's providers. */
  public static Object engine(String className) throws ReflectiveOperationException {
    Assumptions.systemProperties();
    return Reflective.plainConstructor(Members.forName(className)).newInstance(null);
  }

  @Override
  protected int engineGetDigestLength() {
    return engine.engineGetDigestLength();
  }

  @Override
  protected void engineUpdate(byte input) {
    engineUpdate(new byte[] {input}, 0, 1);
  }

  @Override
  protected void engineUpdate(byte[] input, int offset, int length) {
    if (length == 0) return;
    if (Ranges.isBadSpan(offset, length, input.length)) throw Raised.reworded(new ArrayIndexOutOfBoundsException());
    if (Native.isConcrete(isOpen) & Native.isConcrete(offset) & Native.isConcrete(length) & Native.isConcrete(input)) {
      engine.engineUpdate(input, offset, length);
    } else {
      isOpen = true;
    }
  }

  @Override
  protected byte[] engineDigest() {
    byte[] output = engine.engineDigest();
    finish(output, 0, output.length);
    return output;
  }

  @Override
  protected int engineDigest(byte[] output, int offset, int length) throws DigestException {
    int written = engine.engineDigest(output, offset, length);
    finish(output, offset, written);
    return written;
  }

  private void finish(byte[] output, int offset, int length) {
    if (!isOpen) return;
    isOpen = false;
    char[] any = Native.anyChars(length);
    byte[] bytes = new byte[length];
    Native.define(bytes, Native.peek(any, Native.everyIndex()));
    Native.copy(bytes, 0, output, offset, length);
  }

  @Override
  protected void engineReset() {
    isOpen = false;
    engine.engineReset();
  }

  @Override
  public Object clone() throws CloneNotSupportedException {
    Digest copy = (Digest) super.clone();
    copy.engine = (MessageDigestSpi_) engine.clone();
    return copy;
  }
}
