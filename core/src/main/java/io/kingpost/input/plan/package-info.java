/**
 * Turns inputs into splits that tasks read. Start at {@link io.kingpost.input.plan.EdgeFiles}.
 *
 * <ol>
 *   <li>Plan. {@code FilePlanner} finds the files, and {@code Format} makes a parser from the start
 *       of each.
 *   <li>Read. A task reads a {@code FileSplit}.
 *   <li>Check. {@code FileSource} compares what the plan assumed with what the splits held, and
 *       asks for another read if an assumption was wrong.
 * </ol>
 *
 * <p>Uses {@code input.formats}, {@code input.columnar} and the packages that they use.
 */
package io.kingpost.input.plan;
