/**
 * The subcommands that build, change, describe or check an index.
 *
 * <p>Uses {@code cli.common}, {@code pipeline}, {@code engine}, {@code update} and {@code verify},
 * and the layers below.
 */
package io.kingpost.cli.index;
