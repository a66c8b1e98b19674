/**
 * Checks an index: its files against the manifest, and its contents against the definitions. It
 * checks what is claimed instead of building anew, and so does not share the faults of the peeling
 * kernel or of the updates' repairs. State for each edge goes to scratch files past the budget.
 *
 * <p>Uses {@code search.maxtruss} and {@code index}, and the layers below.
 */
package io.kingpost.verify;
