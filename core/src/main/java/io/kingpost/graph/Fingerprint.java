package io.kingpost.graph;

/**
 * The hashes whose sum is a community's fingerprint. They are part of the index format, and depend
 * on ids alone, so an edge set has the same fingerprint in every index.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** Returns the mixed 64-bit FNV-1a hash of an id's UTF-8. */
  public static long ofId(byte[] id, int from, int to) {
    long hash = 0xcbf29ce484222325L;
    for (int i = from; i < to; i++) {
      hash = (hash ^ (id[i] & 0xff)) * 0x100000001b3L;
    }
    return mix(hash);
  }

  /** Returns the hash of an edge from those of its ends, in either order. */
  public static long ofEdge(long sourceHash, long targetHash) {
    return mix(sourceHash + targetHash);
  }

  /** The finalizer of SplitMix64. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
