package io.kingpost.cli.serve.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Listens on a socket, and gives each connection its {@link Connection}. */
public final class HttpServer implements AutoCloseable {
  /**
   * What clients may take.
   *
   * @param requestBytes the largest body
   * @param patience how long a connection may take to receive a reply and send its next request
   */
  public record Bounds(int connections, int requestBytes, Duration patience) {}

  /** How long a stopping server waits for the replies that it owes. */
  private static final int DRAIN_SECONDS = 5;

  private final EventLoopGroup threads;
  private final ChannelGroup connections;
  private final Channel listener;

  /** Starts to listen. */
  public HttpServer(InetSocketAddress address, Bounds bounds, Service service) throws IOException {
    int count = Math.max(1, Runtime.getRuntime().availableProcessors() / 4);
    threads =
        new MultiThreadIoEventLoopGroup(
            count, new DefaultThreadFactory("kingpost-http", true), NioIoHandler.newFactory());
    ChannelGroup open = new DefaultChannelGroup(threads.next());
    connections = open;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(threads)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    open.add(channel);
                    boolean admitted = open.size() <= bounds.connections();
                    channel
                        .pipeline()
                        .addLast(new HttpServerCodec(), new Connection(service, bounds, admitted));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      threads.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly();
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    listener = bound.channel();
  }

  public int port() {
    return ((InetSocketAddress) listener.localAddress()).getPort();
  }

  /** Stops listening, lets running requests finish for a few seconds, and closes every socket. */
  @Override
  public void close() {
    listener.close().awaitUninterruptibly();
    connections.forEach(channel -> channel.pipeline().fireUserEventTriggered(Connection.DRAIN));
    connections.newCloseFuture().awaitUninterruptibly(DRAIN_SECONDS, TimeUnit.SECONDS);
    threads.shutdownGracefully(0, 0, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
