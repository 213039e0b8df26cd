package jbraid.overlay.java.net;

import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLStreamHandler;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.ResourceHandler;

/** That of a resource has only a protocol and a {@link ResourceHandler}. */
public final class URL_ {
  private String protocol;
  private String authority;
  private String host;
  private String file;
  private String path;
  private int port;
  private int hashCode;
  private URLStreamHandler handler;

  public static URL of$(String protocol, ResourceHandler handler) {
    URL_ url = (URL_) Native.allocate(URL.class);
    url.protocol = protocol;
    url.handler = handler;
    url.port = url.hashCode = -1;
    return (URL) (Object) url;
  }

  String get$authority() {
    return located(authority);
  }

  String get$host() {
    return located(host);
  }

  String get$file() {
    return located(file);
  }

  String get$path() {
    return located(path);
  }

  @Replace
  URI toURI() {
    located(null);
    return toURI$original();
  }

  native URI toURI$original();

  @Replace
  InputStream openStream() {
    return handler instanceof ResourceHandler resource ? resource.open() : openStream$original();
  }

  native InputStream openStream$original();

  private String located(String part) {
    if (handler instanceof ResourceHandler) throw ResourceHandler.unlocated();
    return part;
  }
}
