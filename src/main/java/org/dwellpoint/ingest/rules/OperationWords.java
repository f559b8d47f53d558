package org.dwellpoint.ingest.rules;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dwellpoint.site.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The usual words for each operation. Numbers and single letters differ by site, so none is here.
 */
public final class OperationWords {
  private static final Map<String, Operation> WORDS = new HashMap<>();

  static {
    add(
        Operation.STORAGE,
        "storage store stored storing putaway put inbound in stockin infeed receipt receive receiving "
            + "goodsreceipt einlagerung einlagern wareneingang inslag stockage entrée entrada "
            + "入库 入庫 上架 입고");
    add(
        Operation.RETRIEVAL,
        "retrieval retrieve retrieved retrieving pick picking outbound out stockout outfeed "
            + "goodsissue stockremoval auslagerung auslagern warenausgang kommissionierung uitslag "
            + "déstockage prélèvement sortie salida 出库 出庫 下架 拣货 출고");
    add(
        Operation.RELOCATION,
        "relocation relocate relocated reshuffle shuffle rearrangement umlagerung umlagern "
            + "移库 移庫 倒库");
  }

  private OperationWords() {}

  /** Returns the operation that a word names, whatever its case, accents, spaces and hyphens. */
  public static @Nullable Operation of(String word) {
    return WORDS.get(plain(word));
  }

  private static void add(Operation operation, String words) {
    for (String word : words.split(" ", -1)) {
      WORDS.put(plain(word), operation);
    }
  }

  private static String plain(String word) {
    StringBuilder plain = new StringBuilder();
    for (char c :
        Normalizer.normalize(word, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        plain.append(c);
      }
    }
    return plain.toString();
  }
}
