/**
 * HTTP/1.1 on Netty, with limits on connections and requests. It knows nothing of searches, and is
 * the only package that knows Netty.
 *
 * <p>Uses {@code text}, and the layers below.
 */
package io.kingpost.cli.serve.http;
