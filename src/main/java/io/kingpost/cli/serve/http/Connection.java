package io.kingpost.cli.serve.http;

import io.kingpost.text.Sizes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One client's socket. It answers one request at a time, in order, and keeps reading meanwhile, so
 * that it sees the client leave. All methods run on the socket's own thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns a future from every write and close.
final class Connection extends SimpleChannelInboundHandler<HttpObject> {
  /** The event that asks a connection to close once it owes no reply. */
  static final Object DRAIN = new Object();

  /** How many requests a client may send ahead of their replies. */
  private static final int MOST_AHEAD = 16;

  /** A request whose turn has not come. */
  private record Waiting(Supplier<CompletableFuture<Reply>> start, int bytes, boolean keepAlive) {}

  private final Service service;
  private final HttpServer.Bounds bounds;
  private final boolean admitted;
  private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();

  /** The request being read, or null between requests and while one is being skipped. */
  private @Nullable HttpRequest head;

  private ByteArrayOutputStream body = new ByteArrayOutputStream();

  /** The reply being worked out or sent. */
  private @Nullable CompletableFuture<Reply> owed;

  private boolean closing;
  private long lastReply = System.nanoTime();
  private @Nullable Future<?> watch;

  Connection(Service service, HttpServer.Bounds bounds, boolean admitted) {
    this.service = service;
    this.bounds = bounds;
    this.admitted = admitted;
  }

  @Override
  public void channelActive(ChannelHandlerContext socket) {
    long patience = bounds.patience().toNanos();
    Runnable check =
        () -> {
          if ((owed == null || owed.isDone()) && System.nanoTime() - lastReply > patience) {
            socket.close();
          }
        };
    watch =
        socket.executor().scheduleAtFixedRate(check, patience, patience / 8, TimeUnit.NANOSECONDS);
    if (!admitted) {
      refuse(
          socket, 503, "The limit of " + bounds.connections() + " connections is reached.", false);
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext socket, HttpObject part) {
    if (closing) {
      return;
    }
    if (part.decoderResult().isFailure()) {
      boolean tooLong = part.decoderResult().cause() instanceof TooLongFrameException;
      String why = tooLong ? "The request's address or headers are too long." : "This is not HTTP.";
      refuse(socket, tooLong ? 413 : 400, why, false);
      return;
    }
    if (part instanceof HttpRequest request) {
      begin(socket, request);
    }
    if (part instanceof HttpContent content && head != null) {
      add(socket, head, content);
    }
  }

  private void begin(ChannelHandlerContext socket, HttpRequest request) {
    head = request;
    body = new ByteArrayOutputStream();
    boolean asksFirst = HttpUtil.is100ContinueExpected(request);
    if (HttpUtil.getContentLength(request, 0L) > bounds.requestBytes()) {
      refuseAsTooLarge(socket, !asksFirst && HttpUtil.isKeepAlive(request));
    } else if (asksFirst && owed == null) {
      socket.writeAndFlush(
          new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
  }

  private void add(ChannelHandlerContext socket, HttpRequest request, HttpContent content) {
    if (body.size() + content.content().readableBytes() > bounds.requestBytes()) {
      refuseAsTooLarge(socket, HttpUtil.isKeepAlive(request));
      return;
    }
    body.writeBytes(ByteBufUtil.getBytes(content.content()));
    if (content instanceof LastHttpContent) {
      Call call = new Call(request, body.toByteArray());
      boolean keepAlive = HttpUtil.isKeepAlive(request);
      enqueue(socket, new Waiting(() -> service.answer(call), call.body().length, keepAlive));
    }
  }

  private void refuseAsTooLarge(ChannelHandlerContext socket, boolean keepAlive) {
    String limit = Sizes.format(bounds.requestBytes());
    refuse(socket, 413, "The request is longer than the limit of " + limit + ".", keepAlive);
  }

  private void refuse(ChannelHandlerContext socket, int status, String why, boolean keepAlive) {
    enqueue(
        socket,
        new Waiting(
            () -> CompletableFuture.completedFuture(service.refusal(status, why)), 0, keepAlive));
  }

  private void enqueue(ChannelHandlerContext socket, Waiting request) {
    head = null;
    int bytes = request.bytes() + waiting.stream().mapToInt(Waiting::bytes).sum();
    if (request.keepAlive() && (waiting.size() >= MOST_AHEAD || bytes > bounds.requestBytes())) {
      refuse(socket, 429, "Too many requests were sent ahead of their replies.", false);
      return;
    }
    closing = !request.keepAlive();
    waiting.add(request);
    startNext(socket);
  }

  private void startNext(ChannelHandlerContext socket) {
    if (owed == null && !waiting.isEmpty()) {
      owed = waiting.remove().start().get();
      owed.thenAcceptAsync(reply -> send(socket, reply), socket.executor());
    }
  }

  private void send(ChannelHandlerContext socket, Reply reply) {
    boolean last = closing && waiting.isEmpty();
    ByteBuf content = Unpooled.wrappedBuffer(reply.body().toArray(new byte[0][]));
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(reply.status()), content);
    response
        .headers()
        .setInt("Content-Length", content.readableBytes())
        .set("Connection", last ? "close" : "keep-alive")
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set("Cross-Origin-Resource-Policy", "same-origin");
    reply.headers().forEach(response.headers()::set);
    lastReply = System.nanoTime();
    socket
        .writeAndFlush(response)
        .addListener(
            written -> {
              reply.release().run();
              owed = null;
              if (!written.isSuccess() || (closing && waiting.isEmpty())) {
                socket.close();
              } else {
                startNext(socket);
              }
            });
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext socket, Object event) {
    if (DRAIN.equals(event)) {
      closing = true;
      if (owed == null) {
        socket.close();
      }
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext socket) {
    waiting.clear();
    if (watch != null) {
      watch.cancel(false);
    }
    if (owed != null) {
      owed.cancel(true);
    }
  }

  /** What arrives here is a socket that its client has reset. */
  @Override
  public void exceptionCaught(ChannelHandlerContext socket, Throwable failure) {
    socket.close();
  }
}
