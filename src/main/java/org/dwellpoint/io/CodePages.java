package org.dwellpoint.io;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Guesses a legacy code page. ICU's statistics need prose, and a table may hold a single word that
 * is not ASCII. So each page is judged mainly on whether its reading looks like words of a language
 * written in it, and ICU settles close cases.
 */
public final class CodePages {
  /**
   * A code page that can be guessed.
   *
   * @param prior a bonus that orders pages that read equally well, commonest first
   * @param fit how much some words look like a language written in this page; at best 1
   */
  private record CodePage(
      String charset, String icuName, double prior, ToDoubleFunction<String> fit) {}

  private static final List<CodePage> PAGES =
      List.of(
          latin(
              "windows-1252",
              "ISO-8859-1",
              0.10,
              "äöüßé",
              "àâçéèêëîïôùûœ",
              "áéíóúñü",
              "åäöæøé",
              "ãõáàâçéêíóôú",
              "àèéìòù"),
          latin(
              "windows-1250",
              "ISO-8859-2",
              0.04,
              "ąćęłńóśźż",
              "áčďéěíňóřšťúůýžľô",
              "áéíóöőúüű",
              "ăâîşţ",
              "čćđšž"),
          latin("windows-1254", "ISO-8859-9", 0.02, "çğıİöşüâ"),
          latin("IBM850", "", -0.05, "äöüßé", "àâçéèêô", "áéíóúñ", "åäöæø"),
          latin("x-MacRoman", "", -0.08, "äöüßé", "àâçéèêô", "áéíóúñ", "åäöæø"),
          script("windows-1251", 0.05, "оеаинтсрвлкмдпуяызбгчьйхжшю", "цщэфъёіїєґ"),
          script("windows-1253", -0.05, "αοιετσνηυρπκμλςάέίόήγδω", "θχφβξζψύώ"),
          eastAsian("GB18030", "GB18030", 0.08, 0xa1a1, 0xa3fe, 0xb0a1, 0xd7f9),
          eastAsian("windows-31j", "Shift_JIS", 0.06, 0x8140, 0x8396, 0x889f, 0x9872),
          eastAsian("Big5", "Big5", 0.03, 0xa140, 0xa2fe, 0xa440, 0xc67e),
          eastAsian("EUC-KR", "EUC-KR", 0.02, 0xa1a1, 0xa3fe, 0xb0a1, 0xc8fe),
          eastAsian("EUC-JP", "EUC-JP", 0.0, 0xa1a1, 0xa5f6, 0xb0a1, 0xcfd3));

  /**
   * Words that warehouses use. East Asian pages share byte ranges, so each reads the others' text
   * as valid characters, and only a known word tells them apart.
   */
  private static final Pattern TRADE_WORDS =
      Pattern.compile(
          "(?iu)[入出移仓倉][库庫]|巷道|[货貨库庫]位|上架|下架|[早中晚夜白]班|[日夜]勤|[입출창]고"
              + "|склад|приход|расход|отбор|при[её]м|отгруз|смена");

  private static final Pattern WORD = Pattern.compile("[A-Za-z\\x{80}-\\x{10ffff}]+");
  private static final String SYMBOLS = "°²³µ€£§×–—‘’“”„«»№\u00a0";
  private static final String JOINERS = "–—’\u00a0";
  private static final int MOST_WORDS = 500;

  private CodePages() {}

  /** Returns the likeliest page of bytes that are not UTF-8. */
  public static Charset guess(byte[] sample) {
    CharsetMatch[] opinions = new CharsetDetector().setText(sample).detectAll();
    Charset best = StandardCharsets.ISO_8859_1;
    double highest = Double.NEGATIVE_INFINITY;
    for (CodePage page : PAGES) {
      String text =
          Charset.isSupported(page.charset())
              ? Encodings.decode(sample, Charset.forName(page.charset()))
              : null;
      if (text != null) {
        String words = words(text);
        double score = page.fit().applyAsDouble(words) + page.prior();
        score += TRADE_WORDS.matcher(words).find() ? 0.5 : 0;
        for (CharsetMatch opinion : opinions) {
          // Below 50, ICU has only seen that the bytes are valid, or has judged the ASCII around.
          if (opinion.getConfidence() >= 50
              && List.of(page.icuName(), page.charset()).contains(opinion.getName())) {
            score += opinion.getConfidence() / 1000.0;
          }
        }
        if (score > highest) {
          best = Charset.forName(page.charset());
          highest = score;
        }
      }
    }
    return best;
  }

  /** Returns, undecoded, the words beyond ASCII on which a {@link #guess} would rest. */
  public static Set<String> foreignWords(byte[] sample) {
    Set<String> words = new HashSet<>();
    int start = 0;
    boolean foreign = false;
    for (int at = 0; at <= sample.length; at++) {
      // The second byte of an East Asian character may be any from '@' upward.
      if (at < sample.length && (sample[at] & 0xff) >= '@') {
        foreign |= sample[at] < 0;
      } else {
        if (foreign) {
          words.add(new String(sample, start, at - start, StandardCharsets.ISO_8859_1));
        }
        start = at + 1;
        foreign = false;
      }
    }
    return words;
  }

  /**
   * Returns whether a sample is valid UTF-8 only by chance, as a few Chinese words in GBK can be.
   * It then reads as a handful of unusual two-byte letters.
   */
  static boolean isAccidentalUtf8(byte[] sample, Charset given) {
    String words = words(new String(sample, StandardCharsets.UTF_8));
    return Encodings.decode(sample, given) != null
        && words.chars().allMatch(c -> c < 0x800)
        && words.chars().filter(c -> c >= 0x180).distinct().count() > 0
        && words.chars().filter(c -> c >= 0x80).distinct().count() < 4;
  }

  /** Returns the distinct words that are not ASCII, with a space around each. */
  private static String words(String text) {
    Set<String> words = new LinkedHashSet<>();
    for (Matcher word = WORD.matcher(text); words.size() < MOST_WORDS && word.find(); ) {
      if (word.group().chars().anyMatch(c -> c >= 0x80)) {
        words.add(word.group());
      }
    }
    return " " + String.join(" ", words) + " ";
  }

  /** Rates a character beyond ASCII, at best 1, given its neighbours. */
  private interface Rater {
    double rate(char before, char c, char after);
  }

  private static double mean(String words, Rater rater) {
    double sum = 0;
    int count = 0;
    for (int i = 1; i < words.length() - 1; i++) {
      if (words.charAt(i) >= 0x80) {
        sum += rater.rate(words.charAt(i - 1), words.charAt(i), words.charAt(i + 1));
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  /** A Latin page fits if its accented letters come from one alphabet, amid plain letters. */
  private static CodePage latin(String charset, String icuName, double prior, String... alphabets) {
    return new CodePage(
        charset,
        icuName,
        prior,
        words -> {
          double best = 0;
          for (String alphabet : alphabets) {
            String letters = alphabet + alphabet.toUpperCase(Locale.ROOT);
            best = Math.max(best, mean(words, (b, c, a) -> rateAccented(letters, b, c, a)));
          }
          return best;
        });
  }

  private static double rateAccented(String letters, char before, char c, char after) {
    if (SYMBOLS.indexOf(c) >= 0) {
      boolean splitsWord = isPlain(before) && isPlain(after) && JOINERS.indexOf(c) < 0;
      return before >= 0x80 || after >= 0x80 || splitsWord ? 0.3 : 0.9;
    } else if (!Character.isLetter(c) || breaksCase(before, c)) {
      return 0;
    }
    double place = isPlain(before) || isPlain(after) ? 1 : before == after ? 0.8 : 0.5;
    return place * (letters.indexOf(c) >= 0 ? 1 : 0.5);
  }

  /** A Cyrillic or Greek page fits if its words have common letters, and no Latin ones. */
  private static CodePage script(String charset, double prior, String common, String rare) {
    Rater rater =
        (before, c, after) -> {
          char lower = Character.toLowerCase(c);
          if (breaksCase(before, c)) {
            return -1; // Greek read as Russian is all letters, and shows only by this.
          } else if (isPlain(before) || isPlain(after)) {
            return 0;
          }
          double letter = common.indexOf(lower) >= 0 ? 1 : rare.indexOf(lower) >= 0 ? 0.6 : 0;
          return SYMBOLS.indexOf(c) >= 0 ? 0.5 : letter * (before == ' ' && after == ' ' ? 0.8 : 1);
        };
    return new CodePage(charset, charset, prior, words -> mean(words, rater));
  }

  /**
   * An East Asian page fits if its characters lie in two ranges of codes: that of punctuation and
   * kana, and that of the everyday characters.
   */
  private static CodePage eastAsian(
      String charset, String icuName, double prior, int signs, int signsEnd, int first, int last) {
    Rater rater =
        (before, c, after) -> {
          byte[] bytes = String.valueOf(c).getBytes(Charset.forName(charset));
          if (bytes.length != 2) {
            return c >= 0xff66 && c <= 0xff9f ? 0.4 : 0; // Half-width kana.
          }
          if (c < 0x250 && Character.isLetter(c) && (isPlain(before) || isPlain(after))) {
            return 0.9; // The accented letters of pinyin.
          }
          int code = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
          boolean everyday = (code >= signs && code <= signsEnd) || (code >= first && code <= last);
          boolean extension = charset.equals("GB18030") && (code & 0xff) < 0xa1;
          boolean inLatinWord =
              (isPlain(before) && Character.isLowerCase(before))
                  || (isPlain(after) && (Character.isLowerCase(after) || isPlain(before)));
          double rate = everyday && !extension ? (Character.isLetter(c) ? 1 : 0.7) : 0.3;
          return inLatinWord ? rate / 2 : rate;
        };
    return new CodePage(charset, icuName, prior, words -> mean(words, rater));
  }

  private static boolean breaksCase(char before, char c) {
    return Character.isLowerCase(before) && Character.isUpperCase(c);
  }

  private static boolean isPlain(char c) {
    return c < 0x80 && Character.isLetter(c);
  }
}
