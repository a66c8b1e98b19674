/**
 * Writes answers as graphs to look at: SVG, HTML and GraphML. A {@code Sketch} chooses what is
 * drawn, and a {@code Scene} gives it places and colours. {@code Drawing} writes the scene as SVG;
 * the scripts among this package's resources show it in a browser.
 *
 * <p>Uses {@code output}, and the layers below.
 */
package io.kingpost.output.picture;
