/**
 * Files on the local disk or on a Hadoop file system, behind one interface. Only the classes named
 * Hadoop touch Hadoop, so that local work never loads it.
 *
 * <p>Uses no other package but the public value types.
 */
package io.kingpost.store;
