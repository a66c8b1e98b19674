/**
 * Threads for the parallel loops of one task.
 *
 * <p>Uses no other package but the public value types.
 */
package io.kingpost.parallel;
