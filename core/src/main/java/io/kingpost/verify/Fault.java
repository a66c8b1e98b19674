package io.kingpost.verify;

import java.util.function.Supplier;

/** Something in a snapshot that the definitions do not allow. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  Fault(String what) {
    super(what);
  }

  static void unlessEqual(Object stored, Object expected, Supplier<String> what) {
    if (!stored.equals(expected)) {
      throw new Fault("it gives " + stored + " as " + what.get() + ", which should be " + expected);
    }
  }
}
