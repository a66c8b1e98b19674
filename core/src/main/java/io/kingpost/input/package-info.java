/**
 * Reads edges from files, which it touches only through {@code io.kingpost.store}. docs/input.md
 * has the rules.
 *
 * <p>{@link io.kingpost.input.EdgeFiles} is the door, and the work has three steps:
 *
 * <ol>
 *   <li>Plan. {@code FilePlanner}, {@code InputPaths} and {@code InputFile} find the files and
 *       unwrap them. From each file's {@code Head}, {@code Format} makes an {@code EdgeParser}; for
 *       delimited text {@code TableSniffer} works out the dialect, header and columns.
 *   <li>Read. A task reads a {@code FileSplit}. Every parser hands its edges to {@code Intake},
 *       which holds the one copy of the rules for ids, weights and bad lines.
 *   <li>Check. {@code FileSource} compares the plan's {@code Guesses} with the {@code Findings} of
 *       all splits, and asks for another read if one was wrong.
 * </ol>
 */
package io.kingpost.input;
