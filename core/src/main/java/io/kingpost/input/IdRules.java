package io.kingpost.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the bytes of a file become ids.
 *
 * @param encoding a charset's name, or null to go by the file
 * @param nulls the ids that stand for a missing value
 * @param fold whether ids are put in lower case and Unicode form NFC
 */
public record IdRules(@Nullable String encoding, List<String> nulls, boolean fold)
    implements Serializable {
  /** Keeps ids as they are written. */
  public static final IdRules DEFAULT = new IdRules(null, List.of(), false);

  public IdRules {
    nulls = List.copyOf(nulls);
  }
}
