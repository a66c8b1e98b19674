package io.kingpost.cli.serve.http;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request that has been read whole. */
public final class Call {
  private final long arrival = System.nanoTime();
  private final HttpRequest head;
  private final QueryStringDecoder target;
  private final byte[] body;

  Call(HttpRequest head, byte[] body) {
    this.head = head;
    this.body = body;
    target = new QueryStringDecoder(head.uri());
  }

  /** Returns the method. HEAD counts as GET, and its reply is sent without the body. */
  public String method() {
    return head.method().equals(HttpMethod.HEAD) ? "GET" : head.method().name();
  }

  /** Returns the path as it was sent, with no escape undone. */
  public String path() {
    return target.rawPath();
  }

  /**
   * Returns the first value of a query parameter.
   *
   * @throws IllegalArgumentException if the query has a malformed escape
   */
  public @Nullable String parameter(String name) {
    List<String> values = target.parameters().get(name);
    return values == null ? null : values.get(0);
  }

  public @Nullable String header(String name) {
    return head.headers().get(name);
  }

  public byte[] body() {
    return body;
  }

  public long nanosSinceArrival() {
    return System.nanoTime() - arrival;
  }
}
