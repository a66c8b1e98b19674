/**
 * The size-bounded search of Liu, Zhang, Zhang, Lin and Zhang (ICDE 2021): a triangle-connected
 * k-truss of at most so many vertices that holds the query. The problem is NP-hard and the search
 * is exact. Effort is counted in steps and never in time, so a query always gets the same answers.
 *
 * <p>Uses {@code search.community} and {@code search.subgraph}, and the layers below.
 */
package io.kingpost.search.bounded;
