/**
 * Finds the communities that hold some vertices, from the tree or by walking the forests. It holds
 * O(vertices) beyond the work space that the index grants it. Start at {@link
 * io.kingpost.search.community.CommunitySearch}.
 *
 * <p>Uses {@code search.model}, {@code search.subgraph}, {@code index} and {@code truss.forest},
 * and the layers below.
 */
package io.kingpost.search.community;
