package io.kingpost.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;

/** {@code submit/kingpost serve} in a process of its own, on a free port of loopback. */
final class ServerProcess implements AutoCloseable {
  private static final String LENGTH = "Content-Length: ";

  private final Process process;
  private final URI url;

  ServerProcess(Path index, String javaOptions) throws IOException {
    Path launcher = Path.of(System.getProperty("kingpost.home", ""), "submit/kingpost");
    ProcessBuilder builder =
        new ProcessBuilder(
            launcher.toString(), "serve", "--index", index.toString(), "--port", "0");
    builder.environment().put("KINGPOST_JAVA_OPTS", javaOptions);
    process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("kingpost serve ended before it printed its URL.");
    }
    url = URI.create(line);
  }

  /**
   * One kept-alive connection. It does the least that HTTP needs, as it shares the server's cores.
   */
  final class Client implements AutoCloseable {
    private final Socket socket = new Socket(url.getHost(), url.getPort());
    private final BufferedReader in =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));

    Client() throws IOException {
      socket.setTcpNoDelay(true);
    }

    /** Posts a request in ASCII, and returns the body of the reply, whatever its status. */
    String search(String request) throws IOException {
      String head = "POST /search HTTP/1.1\r\nHost: localhost\r\n" + LENGTH + request.length();
      socket.getOutputStream().write((head + "\r\n\r\n" + request).getBytes(ISO_8859_1));
      int length = 0;
      for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
        length =
            line.startsWith(LENGTH) ? Integer.parseInt(line.substring(LENGTH.length())) : length;
      }
      char[] body = new char[length];
      for (int done = 0; done < length || length == 0; ) {
        int read = length == 0 ? -1 : in.read(body, done, length - done);
        if (read < 0) {
          throw new EOFException("The server closed the connection.");
        }
        done += read;
      }
      return new String(body);
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
