package io.kingpost.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** On an HDFS mini-cluster, whose servers all listen on loopback. */
class HdfsIT extends RemoteStoreContract {
  private static MiniDFSCluster cluster;

  @BeforeAll
  static void start(@TempDir Path disk) throws IOException {
    Configuration configuration = new Configuration();
    configuration.setInt("dfs.replication", 1);
    cluster = new MiniDFSCluster.Builder(configuration, disk.toFile()).numDataNodes(1).build();
    cluster.waitActive();
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  /** Has no authority, so nothing works where fs.defaultFS does not arrive. */
  @Override
  String root() {
    return "hdfs:///kingpost";
  }

  @Override
  Map<String, String> settings() {
    return Map.of(
        "fs.defaultFS",
        "hdfs://127.0.0.1:" + cluster.getNameNodePort(),
        "dfs.replication",
        "1",
        "ssl.client.keystore.password",
        SECRET);
  }

  @Override
  String connector() {
    return "";
  }
}
