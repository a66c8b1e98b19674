package io.kingpost.input;

import java.io.Serializable;
import java.util.function.Predicate;

/** Says by its path whether a file is read. A file that it refuses is never opened. */
public interface PathFilter extends Predicate<String>, Serializable {
  /** Lets every file be read. */
  PathFilter ALL = path -> true;
}
