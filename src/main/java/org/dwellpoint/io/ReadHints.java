package org.dwellpoint.io;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the user has said about a text file. Whatever is null is detected. */
public record ReadHints(@Nullable String encoding, @Nullable Character separator)
    implements Serializable {
  public static final ReadHints NONE = new ReadHints(null, null);
}
