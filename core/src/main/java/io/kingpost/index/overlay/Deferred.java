package io.kingpost.index.overlay;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made on first use, once. Safe to share among threads. */
final class Deferred<T> {
  private final Supplier<T> maker;
  private volatile @Nullable T value;

  Deferred(Supplier<T> maker) {
    this.maker = maker;
  }

  T get() {
    T made = value;
    return made == null ? make() : made;
  }

  private synchronized T make() {
    T made = value;
    if (made == null) {
      made = maker.get();
      value = made;
    }
    return made;
  }
}
