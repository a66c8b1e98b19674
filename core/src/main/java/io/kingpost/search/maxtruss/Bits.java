package io.kingpost.search.maxtruss;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A set of vertices at one bit each, which can number its members. For one thread. */
final class Bits {
  private final long[] words;

  Bits(int vertexCount) {
    words = new long[wordsFor(vertexCount)];
  }

  static int wordsFor(int vertexCount) {
    return (vertexCount >>> 6) + 1;
  }

  static Bits of(int vertexCount, IntPredicate member) {
    Bits bits = new Bits(vertexCount);
    for (int v = 0; v < vertexCount; v++) {
      if (member.test(v)) {
        bits.add(v);
      }
    }
    return bits;
  }

  boolean contains(int vertex) {
    return (words[vertex >>> 6] >>> vertex & 1) != 0;
  }

  void add(int vertex) {
    words[vertex >>> 6] |= 1L << vertex;
  }

  void addAll(int[] vertices, int from, int to) {
    for (int i = from; i < to; i++) {
      add(vertices[i]);
    }
  }

  /** Empties a set that holds no other vertices than these. */
  void clear(int[] vertices, int count) {
    if (count > words.length) {
      Arrays.fill(words, 0);
    } else {
      for (int i = 0; i < count; i++) {
        words[vertices[i] >>> 6] = 0;
      }
    }
  }

  /** Returns how many of a range of vertices are members. */
  int countAmong(int[] vertices, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += (int) (words[vertices[i] >>> 6] >>> vertices[i]) & 1;
    }
    return count;
  }

  /** Returns how many members it shares with a set over the same vertices. */
  int countAmong(Bits other) {
    int count = 0;
    for (int i = 0; i < words.length; i++) {
      count += Long.bitCount(words[i] & other.words[i]);
    }
    return count;
  }

  int size() {
    return countAmong(this);
  }

  /** Lists the members in ascending order. */
  void forEach(IntConsumer visitor) {
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        visitor.accept(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
      }
    }
  }

  /** Returns the function from a member to the number of lesser ones, for the set as it now is. */
  IntUnaryOperator ranks() {
    int[] before = new int[words.length];
    for (int word = 1; word < words.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(words[word - 1]);
    }
    return vertex -> before[vertex >>> 6] + Long.bitCount(words[vertex >>> 6] & ~(-1L << vertex));
  }
}
