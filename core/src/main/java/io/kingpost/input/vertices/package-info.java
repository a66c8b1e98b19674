/**
 * Reads files that list vertices, alone or with display names.
 *
 * <p>Uses {@code input.table} and the packages that it uses.
 */
package io.kingpost.input.vertices;
