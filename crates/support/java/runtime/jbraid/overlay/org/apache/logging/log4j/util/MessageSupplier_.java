package jbraid.overlay.org.apache.logging.log4j.util;

import jbraid.overlay.org.apache.logging.log4j.message.Message_;

/** Names a type of a library. */
public interface MessageSupplier_ {
  Message_ get();
}
