/**
 * Writes answers as graphs to look at: SVG, HTML and GraphML.
 *
 * <p>Uses {@code output}, and the layers below.
 */
package io.kingpost.output.picture;
