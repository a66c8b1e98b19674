/**
 * Measures the diameter and the clustering of a result, in memory.
 *
 * <p>Uses {@code search.subgraph}, and the layers below.
 */
package io.kingpost.search.measure;
