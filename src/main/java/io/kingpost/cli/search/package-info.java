/**
 * The subcommands that search an index. Each turns its options into a query of the public API.
 *
 * <p>Uses {@code cli.common} and {@code output}, and the layers below.
 */
package io.kingpost.cli.search;
