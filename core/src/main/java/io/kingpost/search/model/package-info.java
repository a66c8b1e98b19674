/**
 * The k-core and k-edge-connected community models of Jiang et al. (section 2.3), which the index
 * does not store. Start at {@link io.kingpost.search.model.Refinement}.
 *
 * <p>Uses {@code search.subgraph}, and the layers below.
 */
package io.kingpost.search.model;
