package org.dwellpoint.draft.source;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Words that hint at what a column holds, or at what one of its values means. They are less sure
 * than the names that every run knows, so a draft marks what follows from them as a guess.
 *
 * <p>Each hint has two lists, in lower case and without accents: parts that may stand anywhere in a
 * name, and words that must stand alone. An underscore stands for a space.
 */
public enum Hint {
  WAREHOUSE(
      "warehouse lagernr 仓库 倉庫 magasin entrepot almacen armazem magazzino magazijn magazyn",
      "wh whn whs whse site plant werk standort dc facility lager_nr lager_id sklad"),
  AISLE(
      "aisle gasse allee pasillo corredor corsia corridoio alejka korytarz ulicka 巷道 通路",
      "lane gang"),
  CRANE(
      "crane machine stacker asrs kran kraan regalbedien transtockeur transelevador traslo ukladnica 堆垛机 号機",
      "srm rbg rfz sc grua"),
  BAY(
      "列 連",
      "bay col column feld fach spalte x colonne travee columna coluna colonna campata kolom kolumna"),
  LEVEL("层 段", "level lvl tier layer ebene y niveau nivel livello piano poziom"),
  PORT(
      "station punkt ubergabe conveyor estacion estacao stazione stacja 站台 ステーション",
      "port dock io i_o pd p_d pnd gate poste quai baia"),
  OPERATION(
      "operation operac operaz movement mouvement movimento movimiento direction bewegung richtung auftragsart bwlvs bwart 类型 区分",
      "op typ type tipo soort kind art move mode cmd command mission missione sens"),
  STATUS("status zustand 状态 状態", "state result statut etat estado stato"),
  IDENTIFIER("nummer 号", "id no nr num number"),
  BIN("loc slot cell pos addr platz fach lgpla emplacement ubica 位 棚", "bin"),
  SOURCE("source origin origen origem quell start pickup pick_up 起 源", "src from von van"),
  DESTINATION("dest target ziel senke drop 终 目", "dst to nach naar"),
  TIME("time date datu data fecha day stamp zeit epoch 时间 日期 日時", "at ts tag hora heure ora tijd"),
  REQUEST(
      "req creat creac dispatch issue releas receiv assign start begin erstell angelegt anford debut inicio inizio 创建 下发 开始 開始",
      "bdatu bzeit"),
  COMPLETION(
      "complet finish done confirm closed fertig erledigt quitt abschlu gereed 完成 结束 完了 終了",
      "end ende ended endtime endzeit fin fine fim qdatu qzeit"),
  STORAGE(
      "putaway put_away einlager deposit stoccaggio almacenamiento armazenagem przyjecie 入库 入庫 上架",
      "ein einl input ingresso entrata opslag"),
  RETRIEVAL(
      "retriev auslager extract extraccion withdraw prelievo wydanie pobranie 出库 出庫 下架",
      "aus ausl output removal uscita saida"),
  RELOCATION("reloc umlager shuffl reubica spostamento przesuniecie 移库 移庫 倒库", "uml"),
  CANCELLED("cancel storn abort abgebr delet geloscht void annul anul 取消 作废", "cncl"),
  FAR_END("hinten arriere 后", "rear back far");

  private final Pattern pattern;

  Hint(String parts, String words) {
    String regex = parts.replace(' ', '|') + "|\\b(" + words.replace(' ', '|') + ")\\b";
    pattern = Pattern.compile(regex.replace('_', ' '));
  }

  /** Returns whether a name or a value has one of this hint's parts or words. */
  public boolean isIn(String text) {
    return pattern.matcher(words(text)).find();
  }

  /** Splits a name into plain words: "fromAllée_ID2" becomes "from allee id 2". */
  static String words(String text) {
    return StringUtils.stripAccents(text)
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})", " ")
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .toLowerCase(Locale.ROOT)
        .strip();
  }
}
