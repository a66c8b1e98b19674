package io.kingpost.input.formats;

import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.translate.CharSequenceTranslator;
import org.apache.commons.text.translate.EntityArrays;
import org.apache.commons.text.translate.LookupTranslator;

/** Decodes the character references of HTML, by which GML and Pajek write what ASCII lacks. */
final class Entities {
  private static final CharSequenceTranslator HTML =
      StringEscapeUtils.UNESCAPE_HTML4.with(new LookupTranslator(EntityArrays.APOS_UNESCAPE));

  private Entities() {}

  /** Returns a text with its references decoded. Unknown names stay as they are. */
  static String decode(String text) {
    try {
      return text.indexOf('&') < 0 ? text : HTML.translate(text);
    } catch (IllegalArgumentException beyondUnicode) {
      return text;
    }
  }
}
