/** Vertex ids: their order, their hash, and lists of them. Depends on nothing else here. */
package io.kingpost.id;
