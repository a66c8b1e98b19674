package io.kingpost.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes the character references of HTML, by which GML and Pajek write what ASCII lacks. */
final class Entities {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{2,6}));");
  private static final List<String> MARKUP = List.of("quot", "amp", "apos", "lt", "gt");

  /** The names of U+00A0 to U+00FF. */
  private static final List<String> LATIN_1 =
      List.of(
          """
          nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
          deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
          Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml
          ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
          agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
          eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml
          """
              .split("\\s"));

  private Entities() {}

  /** Returns a text with its references decoded. What is no known reference stays as it is. */
  static String decode(String text) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    return REFERENCE
        .matcher(text)
        .replaceAll(
            reference -> {
              int code = code(reference.group(1), reference.group(2), reference.group(3));
              return Matcher.quoteReplacement(
                  Character.isValidCodePoint(code) ? Character.toString(code) : reference.group());
            });
  }

  private static int code(@Nullable String decimal, @Nullable String hex, @Nullable String name) {
    if (name == null) {
      return decimal != null ? Integer.parseInt(decimal) : Integer.parseInt(hex, 16);
    } else if (MARKUP.contains(name)) {
      return "\"&'<>".charAt(MARKUP.indexOf(name));
    }
    return LATIN_1.contains(name) ? 0xa0 + LATIN_1.indexOf(name) : -1;
  }
}
