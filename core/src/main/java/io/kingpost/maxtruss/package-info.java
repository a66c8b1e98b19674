/**
 * The kmax-truss, found with memory for the vertices only; after Jiang, Zhang, Li, Dai and Wang,
 * "I/O Efficient Max-Truss Computation in Large Static and Dynamic Graphs". Start at {@link
 * io.kingpost.maxtruss.MaxTrussSearch}.
 *
 * <p>The index is read only through its graph. All edge state lies in {@link
 * io.kingpost.maxtruss.Subgraph}s, in scratch files, and {@link io.kingpost.maxtruss.Budget} says
 * where every byte of memory goes.
 */
package io.kingpost.maxtruss;
