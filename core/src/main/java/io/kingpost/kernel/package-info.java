/**
 * The graph algorithms, over primitive arrays. They do no I/O, and every engine calls this one
 * copy.
 */
package io.kingpost.kernel;
