/**
 * Tables with one edge to a row: finds their delimiter, header and endpoint columns from a sample,
 * and reads them. Start at {@link io.kingpost.input.table.TableSniffer}.
 *
 * <p>Uses {@code input.edges} and the packages that it uses.
 */
package io.kingpost.input.table;
