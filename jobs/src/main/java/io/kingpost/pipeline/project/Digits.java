package io.kingpost.pipeline.project;

/** Spells integers in decimal, one at a time, without making a string. For one thread. */
final class Digits {
  /** The last integer ends this array. */
  final byte[] bytes = new byte[20];

  /** Spells an integer, and returns where it starts. */
  int spell(long integer) {
    int start = bytes.length;
    long rest = integer;
    do {
      bytes[--start] = (byte) ('0' + Math.abs(rest % 10));
      rest /= 10;
    } while (rest != 0);
    if (integer < 0) {
      bytes[--start] = '-';
    }
    return start;
  }
}
