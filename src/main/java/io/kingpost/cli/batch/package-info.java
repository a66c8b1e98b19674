/**
 * Answers search requests that come as JSON.
 *
 * <p>Uses {@code cli.search}, {@code cli.common} and {@code output}, and the layers below.
 */
package io.kingpost.cli.batch;
