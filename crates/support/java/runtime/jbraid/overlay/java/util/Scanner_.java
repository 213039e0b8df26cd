package jbraid.overlay.java.util;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import jbraid.runtime.Replace;

/** Reads a file through a stream, where the JDK takes a channel. */
final class Scanner_ {
  /** The JDK's constructor. */
  Scanner_(Readable source) {}

  @Replace
  Scanner_(File source) throws FileNotFoundException {
    this(source, Charset.defaultCharset().newDecoder());
  }

  @Replace
  Scanner_(File source, CharsetDecoder decoder) throws FileNotFoundException {
    this(new InputStreamReader(new FileInputStream(source), decoder));
  }
}
