/**
 * Arrays and queues that overflow from a memory budget into temporary files. Each is for one
 * thread.
 *
 * <p>Uses no other package but the public value types.
 */
package io.kingpost.spill;
