/**
 * The index format of docs/format.md: the folder, the manifests and the schemas of the tables.
 *
 * <p>Uses {@code parquet} and {@code store}, and the layers below.
 */
package io.kingpost.index.format;
