package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.kingpost.KingpostException;
import io.kingpost.Snapshot;
import io.kingpost.Update;
import io.kingpost.cli.common.ExitStatus;
import io.kingpost.cli.common.Failures;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.store.StoreFailure;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.hdfs.server.namenode.SafeModeException;
import org.apache.hadoop.security.AccessControlException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a command tells a scheduler whether a retry can help. */
class StatusFileTest {
  @TempDir Path folder;
  private Path index;
  private Path file;

  @BeforeEach
  void buildIndex() {
    index = Path.of(Indexes.small(folder.resolve("index")));
    file = folder.resolve("status.json");
  }

  /** Checks that the file agrees with the exit code and stderr, and returns whether to retry. */
  private boolean retryable(int code, Object location, String line, Object... more)
      throws IOException {
    Outcome outcome =
        Outcome.of(
            List.of(line.split(" ")), List.of(more), "--index", location, "--status-file", file);
    outcome.assertFails(code, "kingpost");
    ExitStatus status = ExitStatus.fromJson(Files.readAllBytes(file));
    assertThat(status.exit()).isEqualTo(code);
    assertThat(outcome.err()).isEqualTo("kingpost: " + status.message() + "\n");
    return status.retryable();
  }

  @Test
  void aSuccessReplacesAnEarlierStatus() throws IOException {
    Files.writeString(file, "old");
    Outcome.on(index, "info", "--status-file", file).text();
    assertThat(Outcome.parse(Files.readString(file)))
        .isEqualTo(Map.of("exit", 0L, "message", "", "retryable", false));
  }

  @Test
  void everyCommandWritesItEvenIfItsArgumentsAreWrong() throws IOException {
    for (Class<? extends Subcommand> command : Kingpost.COMMANDS) {
      assertThat(InterfaceTest.flags()).contains(Subcommand.nameOf(command) + " --status-file=");
      assertThat(retryable(2, index, Subcommand.nameOf(command) + " --output=nonsense")).isFalse();
      Files.delete(file);
    }
    assertThat(retryable(2, index, "nonsense")).isFalse();
  }

  @Test
  void whatIsWrongWithTheInputOrTheIndexIsFinal() throws IOException {
    Path notZipped = Files.write(folder.resolve("cut.gz"), new byte[] {0x1f, (byte) 0x8b, 8, 0});
    assertThat(retryable(2, index, "communities -k 3 -v \"nobody\"")).isFalse();
    assertThat(retryable(2, index, "build --engine jvm", folder.resolve("absent.csv"))).isFalse();
    assertThat(retryable(2, index, "build --engine jvm", notZipped)).isFalse();
    assertThat(retryable(3, folder.resolve("absent"), "info")).isFalse();
    assertThat(retryable(2, "unheard://of/index", "info")).isFalse();
    for (var data : IndexFiles.local(index).manifestOrStub(1).files()) {
      Files.write(index.resolve(data.path()), new byte[1]);
    }
    assertThat(retryable(3, index, "verify")).isFalse();
    assertThat(retryable(3, index, "communities -k 3")).isFalse();
  }

  /** The port is bound, so that nothing else has it, but nobody listens. */
  @Test
  void aStoreThatIsDownMayComeBack() throws IOException {
    try (Socket bound = new Socket()) {
      bound.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
      String down = "hdfs://127.0.0.1:" + bound.getLocalPort();
      assertThat(retryable(3, down + "/index", "info")).isTrue();
      assertThat(retryable(2, index, "build --engine jvm", down + "/edges.csv")).isTrue();
      assertThat(retryable(2, index, "update --insert", down + "/edges.csv")).isTrue();
    }
  }

  @Test
  void aLostRaceMayBeWonNextTime() {
    try (Snapshot snapshot = Snapshot.open(index.toString())) {
      Update update = snapshot.update();
      update.insert("a", "late");
      Indexes.small(index);
      assertThat(catchThrowableOfType(KingpostException.class, update::commit).retryable())
          .isTrue();
    }
  }

  @Test
  void onlyAFailureThatBlamesThePathLasts() {
    assertThat(
            List.of(
                new FileNotFoundException("x"),
                new AccessDeniedException("x"),
                new AccessControlException("x"),
                new FileSystemException("x", null, "Read-only file system")))
        .allMatch(failure -> StoreFailure.classify(failure) == failure);
    assertThat(
            List.of(
                new IOException("No space left on device"),
                new FileSystemException("x", null, "Too many open files"),
                new EOFException("the server closed the connection"),
                new SafeModeException("x")))
        .allMatch(failure -> StoreFailure.classify(failure) instanceof KingpostException.Retryable);
  }

  @Test
  void aStatusFileThatCanNeverBeWrittenIsRefusedBeforeTheWork() {
    Outcome.on(index, "compact --engine jvm", "--status-file", folder)
        .assertFails(2, "--status-file");
    assertThat(IndexFiles.local(index).newestSnapshot()).isEqualTo(1);
  }

  @Test
  void eachFailureHasItsKind() {
    Map.of(
            KingpostException.unknownVertex(""),
            "unknown_vertex",
            KingpostException.limit(""),
            "limit",
            new OutOfMemoryError(),
            "limit",
            new RuntimeException(KingpostException.badInput("")),
            "bad_request",
            KingpostException.badIndex(""),
            "index",
            new IllegalStateException(),
            "internal")
        .forEach((failure, kind) -> assertThat(Failures.kind(failure)).isEqualTo(kind));
  }
}
