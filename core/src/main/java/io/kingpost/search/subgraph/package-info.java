/**
 * Reads the part of a k-truss around some vertices into memory, and keeps it a k-truss while
 * vertices are deleted. The closest and the size-bounded search share it. Only its results are
 * thread-safe.
 *
 * <p>Uses {@code index.read}, and the layers below.
 */
package io.kingpost.search.subgraph;
