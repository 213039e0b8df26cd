package jbraid.overlay.java.security;

import java.security.DigestException;

/** Lets {@link jbraid.runtime.Digest} call the protected methods. */
public abstract class MessageDigestSpi_ {
  public abstract int engineGetDigestLength();

  public abstract void engineUpdate(byte[] input, int offset, int length);

  public abstract byte[] engineDigest();

  public abstract int engineDigest(byte[] output, int offset, int length) throws DigestException;

  public abstract void engineReset();

  @Override
  public abstract Object clone() throws CloneNotSupportedException;
}
