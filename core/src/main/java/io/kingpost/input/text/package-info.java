/**
 * Turns bytes into lines, fields, numbers and strings, without allocating on the usual paths.
 *
 * <p>Uses {@code input}.
 */
package io.kingpost.input.text;
