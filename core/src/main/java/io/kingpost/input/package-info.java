/**
 * What the readers of input share with their callers: the options, the source and sink of edges,
 * and the faults and limits of files. docs/input.md has the rules.
 *
 * <p>The packages below, of which each may use only the later ones, are {@code plan} (start there)
 * and {@code vertices}, {@code formats} and {@code columnar}, {@code table}, {@code edges}, {@code
 * files} and {@code text}. This package uses only {@code store} and the public values.
 */
package io.kingpost.input;
