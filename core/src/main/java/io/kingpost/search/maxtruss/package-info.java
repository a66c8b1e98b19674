/**
 * The kmax-truss, found with memory for the vertices only; after Jiang, Zhang, Li, Dai and Wang,
 * "I/O Efficient Max-Truss Computation in Large Static and Dynamic Graphs". Start at {@link
 * io.kingpost.search.maxtruss.MaxTrussSearch}.
 *
 * <p>The index is read only through its graph. All edge state lies in {@link
 * io.kingpost.search.maxtruss.PagedSubgraph}s, in scratch files, and {@link
 * io.kingpost.search.maxtruss.MemoryPlan} says where every byte of memory goes.
 *
 * <p>Uses {@code search.community}, {@code index.commit} and {@code truss.peel}, and the layers
 * below.
 */
package io.kingpost.search.maxtruss;
