package org.dwellpoint.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares and shows names as people type them. */
public final class Names {
  private static final int SHOWN_CHARS = 80;

  private Names() {}

  /** Returns a name without case, spaces, underscores and punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** Returns text without padding, which includes no-break spaces and stray byte-order marks. */
  public static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Returns the candidate that the text most likely misspells, if any is close. */
  public static Optional<String> nearest(String text, Collection<String> candidates) {
    String key = key(text);
    if (key.isEmpty() || key.length() > SHOWN_CHARS) {
      return Optional.empty();
    }
    int limit = Math.max(key.length() > 3 ? 2 : 1, key.length() / 3);
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      String other = key(candidate);
      boolean part =
          Math.min(key.length(), other.length()) >= 4
              && (other.contains(key) || key.contains(other));
      if (part || Math.abs(other.length() - key.length()) <= limit) {
        int distance = edits.apply(key, other);
        if ((part || distance <= limit) && distance < least) {
          best = candidate;
          least = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns "Did you mean 'x'? " to put before a fix, or nothing if no candidate is close. */
  public static String hint(String text, Collection<String> candidates) {
    return nearest(text, candidates).map(name -> "Did you mean " + quote(name) + "? ").orElse("");
  }

  /** Returns a user's text for a message: in quotes, on one line and of bounded length. */
  public static String quote(String text) {
    String shown = text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }
}
