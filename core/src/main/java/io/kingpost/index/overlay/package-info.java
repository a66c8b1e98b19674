/**
 * The changes that updates have published, merged with the base tables as they are read.
 *
 * <p>Uses {@code index.format} and {@code index.read}, and the layers below.
 */
package io.kingpost.index.overlay;
