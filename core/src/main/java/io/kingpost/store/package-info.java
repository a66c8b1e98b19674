/**
 * Files on the local disk or on a Hadoop file system, behind one interface. Only {@code
 * HadoopStore} and {@code HadoopSettings} touch Hadoop, so that local work never loads it.
 */
package io.kingpost.store;
