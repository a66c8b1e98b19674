/**
 * What all subcommands share: streams, parsing, common options, and turning a failure into a
 * message and an exit code.
 *
 * <p>Uses {@code output} and {@code index}, and the layers below.
 */
package io.kingpost.cli.common;
