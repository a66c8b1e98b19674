/** Chooses what part of an answer to draw, and where each vertex goes. Knows no file format. */
package io.kingpost.picture;
