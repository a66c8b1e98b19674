/**
 * Kingpost's Java API for searching an index; start at {@link io.kingpost.Snapshot}. It needs no
 * Spark. This package is public; the packages below it are internal and change without notice.
 *
 * <p>{@code Snapshot} and {@code Update} call into the other packages. The rest are plain values
 * that use nothing, so every package may use them.
 */
package io.kingpost;
