package org.dwellpoint.io;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.dwellpoint.DwellException;
import org.dwellpoint.text.Names;

/**
 * Paths as users write them. A location is an absolute local path or, as Hadoop writes them, a
 * scheme and a path in which nothing is escaped.
 */
public final class Locations {
  /** The slash keeps {@code 06:00.csv} a file name; two letters keep {@code C:/} a drive. */
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private Locations() {}

  /** Returns the location of a path that is relative to the working directory. */
  public static String absolute(String path) {
    return resolve(Path.of("").toAbsolutePath().toString(), path);
  }

  /** Returns the location of a path that is relative to the given folder. */
  public static String resolve(String folder, String path) {
    if (path.startsWith("file:/")) {
      return fromFileUri(path);
    } else if (isRemote(path)) {
      return path;
    } else if (isRemote(folder)) {
      org.apache.hadoop.fs.Path relative = new org.apache.hadoop.fs.Path(null, null, path);
      return new org.apache.hadoop.fs.Path(hadoop(folder), relative).toString();
    } else if (path.startsWith("~/")) {
      return resolve(System.getProperty("user.home"), path.substring(2));
    }
    Path joined = local(folder).resolve(local(path));
    Path tidy = joined.normalize();
    // After a symbolic link, ".." leads elsewhere than it seems to.
    return (Files.exists(joined) && !Files.exists(tidy) ? joined : tidy).toString();
  }

  /** Returns the folder that holds a location. */
  public static String parent(String location) {
    Object parent = isRemote(location) ? hadoop(location).getParent() : local(location).getParent();
    return parent == null ? location : parent.toString();
  }

  /** Returns a location as a Hadoop path that names its file system. */
  public static org.apache.hadoop.fs.Path hadoop(String location) {
    return isRemote(location)
        ? new org.apache.hadoop.fs.Path(location)
        : new org.apache.hadoop.fs.Path(local(location).toAbsolutePath().toUri());
  }

  /**
   * Returns a form of a location that is equal for its usual spellings: with or without links, a
   * last slash, the default server or a port. It is for comparing, and not for opening.
   */
  public static String canonical(String location, Configuration conf) {
    if (!isRemote(location)) {
      try {
        return local(location).toRealPath().toString();
      } catch (IOException absent) {
        return local(location).normalize().toString();
      }
    }
    URI uri = hadoop(location).toUri();
    URI server = uri.getAuthority() == null ? FileSystem.getDefaultUri(conf) : uri;
    String host = server.getHost() != null ? server.getHost() : server.getAuthority();
    // On Azure the container stands where a user's name would.
    String container = uri.getScheme().matches("(abfs|wasb)s?") ? server.getUserInfo() : "";
    return (uri.getScheme() + "://" + container + "@" + host).toLowerCase(Locale.ROOT)
        + uri.getPath();
  }

  static boolean isRemote(String location) {
    return SCHEME.matcher(location).lookingAt();
  }

  static Path local(String path) {
    try {
      return Path.of(path);
    } catch (InvalidPathException e) {
      throw DwellException.configuration(
          Names.quote(path) + " is not a usable path: " + e.getReason() + ".",
          "Mend it. Names beyond ASCII need a UTF-8 locale, such as LC_ALL=C.UTF-8.");
    }
  }

  /** Hadoop's tools leave {@code %20} as it is and all others decode it, so both are tried. */
  private static String fromFileUri(String uri) {
    String literal = uri.replaceFirst("^file:(//(localhost)?(?=/))?", "");
    try {
      if (literal.contains("%") && !Files.exists(local(literal))) {
        return local(new URI(literal).getSchemeSpecificPart()).toString();
      }
    } catch (URISyntaxException e) {
      // Not escaped after all.
    }
    return local(literal).toString();
  }
}
