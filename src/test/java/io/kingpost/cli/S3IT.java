package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** On a MinIO server that listens on loopback and calls nobody. */
@EnabledIfSystemProperty(named = "kingpost.minio", matches = ".+")
class S3IT extends RemoteStoreContract {
  private static final String USER = "kingpost-test";
  private static Process server;
  private static String address;

  @BeforeAll
  static void start(@TempDir Path disk) throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    Files.createDirectories(disk.resolve("data/graphs"));
    Path log = disk.resolve("log");
    ProcessBuilder minio =
        new ProcessBuilder(
            System.getProperty("kingpost.minio"),
            "server",
            "--address",
            address,
            disk.resolve("data").toString());
    minio.environment().clear();
    minio
        .environment()
        .putAll(
            Map.of(
                "HOME", disk.toString(),
                "MINIO_ROOT_USER", USER,
                "MINIO_ROOT_PASSWORD", SECRET,
                "MINIO_UPDATE", "off",
                "MINIO_CALLHOME_ENABLE", "off",
                "MINIO_BROWSER", "off",
                "MINIO_CI_CD", "on"));
    server = minio.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    for (int waited = 0; !Files.readString(log).contains("API:"); waited++) {
      assertThat(server.isAlive() && waited < 1200).as(Files.readString(log)).isTrue();
      Thread.sleep(100);
    }
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroyForcibly().waitFor();
  }

  @Override
  String root() {
    return "s3a://graphs";
  }

  /** Without an endpoint, a region and static credentials, S3A would look for them elsewhere. */
  @Override
  Map<String, String> settings() {
    return Map.of(
        "fs.s3a.endpoint", "http://" + address,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", USER,
        "fs.s3a.secret.key", SECRET,
        "fs.s3a.fast.upload.buffer", "array",
        "fs.s3a.retry.limit", "2");
  }

  @Override
  String connector() {
    return System.getProperty("kingpost.s3a") + "/*";
  }

  @Test
  void aConnectorWithNoConditionalCreateIsRefused() throws IOException {
    run(
            "build --engine jvm --conf spark.hadoop.fs.s3a.create.conditional.enabled=false",
            upload("a-b"))
        .assertFails(2, "Hadoop 3.4.2", "kingpost.single.writer");
    assertThat(IndexFiles.present(index())).isEmpty();
  }
}
