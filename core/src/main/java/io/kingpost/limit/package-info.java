/**
 * The time and the memory that one search or update may take.
 *
 * <p>Uses {@code text}, and the layers below.
 */
package io.kingpost.limit;
