/**
 * What a search hands to a writer, and what every writer does. docs/outputs.md has the formats.
 *
 * <p>Uses {@code output.text}, and the layers below.
 */
package io.kingpost.output;
