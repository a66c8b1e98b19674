/**
 * What the closest and the size-bounded search share: reading the part of a k-truss around some
 * vertices into memory, and keeping it a k-truss while vertices go. Nothing here is thread-safe
 * except the results.
 */
package io.kingpost.subgraph;
