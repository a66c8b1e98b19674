/**
 * Compares the communities of two snapshots, and carries lasting keys from one to the other.
 *
 * <p>Uses {@code export}, {@code index} and {@code input}, and the layers below.
 */
package io.kingpost.diff;
