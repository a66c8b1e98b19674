package io.kingpost.graph;

import java.text.Normalizer;
import java.util.Locale;

/** Makes one id of the spellings that differ only in letter case or Unicode form. */
public final class IdFolding {
  private IdFolding() {}

  /** Returns an id in lower case and normal form NFC. Folding it again changes nothing. */
  public static String fold(String id) {
    return Normalizer.normalize(id.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }
}
