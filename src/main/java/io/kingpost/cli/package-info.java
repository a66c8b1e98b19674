/**
 * The {@code kingpost} command: one short class for each subcommand, which checks its options and
 * calls core or jobs. docs/commands.md is its manual.
 */
package io.kingpost.cli;
