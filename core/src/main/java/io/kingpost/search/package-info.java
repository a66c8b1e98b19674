/**
 * The semi-external searches. They read an index only through {@code Graph} and {@code
 * CommunityTree}, and hold O(vertices) beyond the work space that the index grants them.
 */
package io.kingpost.search;
