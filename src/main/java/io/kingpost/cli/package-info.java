/**
 * The entry points of the {@code kingpost} command, and its list of subcommands. docs/commands.md
 * is the manual. Uses the packages below it.
 */
package io.kingpost.cli;
