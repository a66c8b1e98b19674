/**
 * Arrays and queues that overflow from a memory budget into temporary files. Each is for one
 * thread.
 *
 * <p>Uses {@code store}, and the public value types.
 */
package io.kingpost.spill;
