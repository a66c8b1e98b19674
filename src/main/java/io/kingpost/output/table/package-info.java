/**
 * Writes answers and summaries as rows and fields: tables, JSON, TSV, CSV and Parquet. All of it
 * streams.
 *
 * <p>Uses {@code output} and {@code parquet}, and the layers below.
 */
package io.kingpost.output.table;
