/**
 * Finds the files that an input stands for, and opens their text through any archive, compression
 * and encoding.
 *
 * <p>Uses {@code input.text} and {@code store}.
 */
package io.kingpost.input.files;
