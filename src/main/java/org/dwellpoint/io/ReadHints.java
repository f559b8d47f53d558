package org.dwellpoint.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a text file. Whatever is null is detected.
 *
 * @param quoted false if the file never quotes, so that a quote is an ordinary character
 */
public record ReadHints(@Nullable String encoding, @Nullable Character separator, boolean quoted)
    implements Serializable {
  public static final ReadHints NONE = new ReadHints(null, null);

  public ReadHints(@Nullable String encoding, @Nullable Character separator) {
    this(encoding, separator, true);
  }
}
