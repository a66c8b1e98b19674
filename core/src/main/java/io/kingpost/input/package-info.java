/**
 * Reads edges from files. {@link io.kingpost.input.EdgeFiles} works out from the start of each file
 * what it is, and tasks then read its splits. Touches files only through {@code io.kingpost.store}.
 */
package io.kingpost.input;
