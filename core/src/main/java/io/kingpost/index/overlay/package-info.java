/**
 * The changes that updates have published, merged with the base tables as they are read. The
 * <i>base</i> is what the last build wrote. A <i>stored number</i> names a vertex in the tables and
 * never changes, while readers see the vertices numbered without gaps in id order.
 *
 * <p>Uses {@code index.format} and {@code index.read}, and the layers below.
 */
package io.kingpost.index.overlay;
