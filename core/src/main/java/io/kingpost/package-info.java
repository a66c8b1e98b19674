/**
 * Kingpost's Java API for searching an index; start at {@link io.kingpost.Snapshot}. It needs no
 * Spark. This package is public; the packages below it are internal and change without notice.
 */
package io.kingpost;
