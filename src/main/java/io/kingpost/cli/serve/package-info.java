/**
 * {@code kingpost serve}: the routes, their limits, and the explorer, whose page is among this
 * package's resources. docs/serve.md describes them.
 *
 * <p>Uses {@code cli.serve.http}, {@code cli.batch}, {@code cli.search}, {@code cli.common} and
 * {@code output}, and the layers below.
 */
package io.kingpost.cli.serve;
