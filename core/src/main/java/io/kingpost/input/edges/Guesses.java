package io.kingpost.input.edges;

import java.io.Serializable;

/**
 * What is assumed of a file until all of it has been read. Each assumption can be given up only
 * once, so the file is read a bounded number of times.
 *
 * @param splits that no quoted field runs from one split into the next
 * @param integerIds that every id is an integer, so that 12.0 is 12 and NA is a missing value
 * @param encodingOpen that the ids may yet show the encoding to be UTF-8 in place of Windows-1252,
 *     or the reverse
 */
public record Guesses(boolean splits, boolean integerIds, boolean encodingOpen)
    implements Serializable {}
