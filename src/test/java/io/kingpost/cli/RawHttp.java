package io.kingpost.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One connection to a port of 127.0.0.1. Unlike the JDK's client, it sends any header it is given.
 */
final class RawHttp implements AutoCloseable {
  /** What came back. */
  record Response(int status, Map<String, String> headers, String body) {
    Map<String, Object> json() {
      return Outcome.parse(body);
    }

    Map<String, Object> ok() {
      assertThat(status).as(body).isEqualTo(200);
      return json();
    }

    void assertFails(int expected, String kind, String part) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(json()).containsEntry("status", "error").containsEntry("kind", kind);
      assertThat((String) json().get("message")).contains(part);
    }
  }

  private final Socket socket = new Socket();
  private final InputStream in;

  RawHttp(int port) throws IOException {
    socket.setReceiveBufferSize(1 << 16);
    socket.connect(new InetSocketAddress("127.0.0.1", port));
    socket.setSoTimeout(60_000);
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Sends a request. Single quotes in its body stand for double ones. */
  RawHttp send(String methodAndPath, String body, String... headers) throws IOException {
    StringBuilder text = new StringBuilder(methodAndPath + " HTTP/1.1\r\n");
    if (Stream.of(headers).noneMatch(header -> header.startsWith("Host:"))) {
      text.append("Host: 127.0.0.1:" + socket.getPort() + "\r\n");
    }
    Stream.of(headers).forEach(header -> text.append(header + "\r\n"));
    text.append("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n");
    return write(text + body.replace('\'', '"'));
  }

  RawHttp write(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return this;
  }

  Response read() throws IOException {
    int status = Integer.parseInt(line().split(" ")[1]);
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(); !line.isEmpty(); line = line()) {
      headers.put(line.split(": ", 2)[0], line.split(": ", 2)[1]);
    }
    byte[] body = in.readNBytes(Integer.parseInt(headers.getOrDefault("Content-Length", "0")));
    return new Response(status, headers, new String(body, UTF_8));
  }

  /** Waits for more bytes, and returns whether the server closed the connection instead. */
  boolean isClosedByServer() throws IOException {
    return in.read() < 0;
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        throw new EOFException("The server closed the connection");
      }
      line.append((char) b);
    }
    return line.toString().strip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
