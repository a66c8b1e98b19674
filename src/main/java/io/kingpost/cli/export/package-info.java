/**
 * The commands that write tables for users: {@code export} and {@code diff}.
 *
 * <p>Uses {@code cli.common} and {@code output}, and the layers below.
 */
package io.kingpost.cli.export;
