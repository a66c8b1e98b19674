/**
 * One parser for each graph format other than a plain table. {@code input.plan.Format} lists them.
 *
 * <p>Uses {@code input.table} and the packages that it uses.
 */
package io.kingpost.input.formats;
