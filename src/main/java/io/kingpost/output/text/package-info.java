/**
 * Writes text: a buffered stream, and the escaping that keeps a user's text from being taken for
 * markup.
 *
 * <p>Uses {@code text} and {@code graph}, and the layers below.
 */
package io.kingpost.output.text;
