/**
 * Writes answers and summaries for people and for programs. Everything streams, and users' text
 * passes through {@link io.kingpost.output.Escaping}. docs/outputs.md has the formats.
 */
package io.kingpost.output;
