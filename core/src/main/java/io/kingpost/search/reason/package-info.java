/**
 * Explains why a search found nothing.
 *
 * <p>Uses the other packages of {@code search}, and the layers below.
 */
package io.kingpost.search.reason;
