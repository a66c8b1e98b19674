/**
 * The subset of Parquet that the index uses: flat required columns in delta-encoded pages of a
 * fixed number of rows. Metadata goes through Parquet's own Thrift classes. Pages go straight from
 * and to primitive arrays, with no Hadoop, no native codec and no object for each value.
 *
 * <p>Uses {@code graph}, {@code store} and {@code parallel}, and the layers below.
 */
package io.kingpost.parquet;
