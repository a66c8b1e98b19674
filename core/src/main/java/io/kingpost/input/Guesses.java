package io.kingpost.input;

import java.io.Serializable;

/**
 * What is assumed of a file until all of it has been read. Each can be given up once, so reading
 * again comes to an end.
 *
 * @param splits that no quoted field runs from one split into the next
 * @param integerIds that every id is an integer, so that 12.0 is 12 and NA is a missing value
 * @param encodingOpen that the ids may yet show the encoding to be the other narrow one
 */
record Guesses(boolean splits, boolean integerIds, boolean encodingOpen) implements Serializable {}
