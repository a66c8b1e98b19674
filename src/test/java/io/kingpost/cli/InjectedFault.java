package io.kingpost.cli;

import java.io.IOException;

/** Counts file operations, and fails the one of a given number. */
class InjectedFault {
  /** How it fails. */
  enum Kind {
    /** With a full disk, before it takes effect. */
    BEFORE,
    /** With a lost reply, after it has taken effect. */
    AFTER,
    /** It and all later ones have no effect, as when the process is killed. */
    DEATH
  }

  /** A file operation. */
  interface Operation<T> {
    T run() throws IOException;
  }

  private final Kind kind;
  private final int number;
  private int seen;
  private String struck = "";

  InjectedFault(Kind kind, int number) {
    this.kind = kind;
    this.number = number;
  }

  static InjectedFault none() {
    return new InjectedFault(Kind.BEFORE, Integer.MAX_VALUE);
  }

  /** Fails every operation of a name that comes before the first deletion of a data file. */
  static InjectedFault untilDataIsDeleted(String failing) {
    return new InjectedFault(Kind.BEFORE, Integer.MAX_VALUE) {
      private boolean room;

      @Override
      synchronized <T> T run(String name, Object path, Operation<T> operation) throws IOException {
        room |= name.equals("delete") && path.toString().endsWith(".parquet");
        if (!room && name.equals(failing)) {
          throw new IOException("No space left on device");
        }
        return operation.run();
      }
    };
  }

  synchronized <T> T run(String name, Object path, Operation<T> operation) throws IOException {
    seen++;
    if (seen < number || (seen > number && kind != Kind.DEATH)) {
      return operation.run();
    }
    if (seen == number) {
      struck = name + " " + path;
    }
    if (kind == Kind.AFTER) {
      operation.run();
      throw new IOException("Connection timed out");
    }
    throw new IOException("No space left on device");
  }

  synchronized boolean hasStruck() {
    return seen >= number;
  }

  @Override
  public synchronized String toString() {
    return kind + " operation " + number + ", " + struck;
  }
}
