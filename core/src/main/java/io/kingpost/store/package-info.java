/**
 * Files on the local disk or on a Hadoop file system, behind one interface. Only {@code
 * HadoopStore} touches Hadoop, so that local work never loads it.
 */
package io.kingpost.store;
