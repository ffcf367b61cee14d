package org.gsq;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.function.Function;
import org.gsq.internal.base.text.InputError;

/** Opens resources on the class path as files, so that what stands beside them can be found. */
final class Resources {
  private Resources() {}

  /** Reads a resource as a file if it is in a folder or a jar, and else as a stream. */
  static <T> T read(
      Class<?> anchor, String name, Function<Path, T> asFile, Function<InputStream, T> asStream) {
    URL url = anchor.getResource(name);
    if (url == null) {
      throw new GsqException(new InputError(name, "no such resource for " + anchor.getName()));
    }
    try {
      URI uri = url.toURI();
      String[] parts = uri.getRawSchemeSpecificPart().split("!/", -1);
      if (url.getProtocol().equals("file")) {
        return asFile.apply(Path.of(uri));
      } else if (url.getProtocol().equals("jar")
          && parts.length == 2
          && parts[0].startsWith("file:")) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(new URI(parts[0])))) {
          return asFile.apply(jar.getPath(new URI("/" + parts[1]).getPath()));
        }
      }
      try (InputStream in = url.openStream()) {
        return asStream.apply(in);
      }
    } catch (URISyntaxException e) {
      throw new GsqException(new InputError(name, "the resource has no valid address: " + url));
    } catch (IOException e) {
      throw new GsqException(InputError.of(name, e));
    }
  }
}
