/**
 * The closest truss community of Huang, Lakshmanan, Yu and Cheng (PVLDB 2015): a connected k-truss
 * that holds the query, with the largest k and then a small <i>query distance</i>, which is the
 * most hops within it from any of its vertices to any query vertex.
 *
 * <p>Uses {@code search.subgraph}, and the layers below.
 */
package io.kingpost.search.closest;
