package jbraid.runtime;

import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.List;
import java.util.Map;

/** Behind the URL of a resource, which can be read. Where it points to depends on the machine. */
public final class ResourceHandler extends URLStreamHandler {
  private final String name;
  private final int index;

  ResourceHandler(String name, int index) {
    this.name = name;
    this.index = index;
  }

  public static Error unlocated() {
    return Native.unsupported("the location of a resource");
  }

  public InputStream open() {
    return Resources.open(name, index);
  }

  @Override
  protected String toExternalForm(URL url) {
    return Messages.unknown();
  }

  @Override
  protected URLConnection openConnection(URL url) {
    // The program could tell that this is no JarURLConnection.
    if (Resources.isPacked(name, index) && !Members.isJdk(Members.callerOf(URL.class))) throw unlocated();
    return new Connection(url, open());
  }

  private static final class Connection extends URLConnection {
    private final InputStream content;

    Connection(URL url, InputStream content) {
      super(url);
      this.content = content;
    }

    @Override
    public void connect() {
      connected = true;
    }

    @Override
    public InputStream getInputStream() {
      connect();
      return content;
    }

    @Override
    public String getHeaderField(String key) {
      throw unlocated();
    }

    @Override
    public String getHeaderField(int place) {
      throw unlocated();
    }

    @Override
    public String getHeaderFieldKey(int place) {
      throw unlocated();
    }

    @Override
    public Map<String, List<String>> getHeaderFields() {
      throw unlocated();
    }
  }
}
